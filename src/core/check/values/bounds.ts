// Values past a bound that their column otherwise keeps: zero, 100 per cent, or the poles.
import { formatCount } from '../../base/wording';
import { sortFinite } from '../../math/sort-finite';
import { lastAtMost } from '../../math/sorted';
import { coordinateInName, nameSuggests } from '../../names/hints';
import { structureOf } from '../../structure/structure';
import type { NumberColumn, Table } from '../../table/types';
import type { Findings } from '../findings';
import { asCell } from '../wording';
import { quantileOf } from './scales';

const FEWEST_VALUES = 30;
/** More values past a bound than this are refunds, losses or frost. */
const MOST_BEYOND = { share: 0.01, count: 12 };
/** In widths of the column's bulk: a value nearer to the bound may be the end of its tail. */
const LEAST_DISTANCE = 0.15;

export function findOutOfBounds(findings: Findings, table: Table): void {
  for (const column of structureOf(table).measures()) {
    const values = findings.trusted(column);
    const sorted = sortFinite(values);
    if (sorted.length < FEWEST_VALUES) continue;
    const [low, high] = [0.05, 0.95].map((share) => quantileOf(sorted, share));
    for (const [side, bound] of boundsOf(column)) {
      const isBeyond = (value: number): boolean => side * (value - bound) > 0;
      const count = side < 0 ? lastAtMost(sorted, bound - 1e-12) + 1 : sorted.length - 1 - lastAtMost(sorted, bound);
      if (count === 0 || count > Math.min(MOST_BEYOND.count, Math.max(1, MOST_BEYOND.share * sorted.length))) continue;
      const nearest = side < 0 ? sorted[count - 1] : sorted[sorted.length - count];
      if (bound === 0 && -nearest < LEAST_DISTANCE * Math.min(high - low, 2 * quantileOf(sorted, 0.5))) continue;
      const reason = `${formatCount(sorted.length - count)} other values of this column are ${bound} or ${side < 0 ? 'more' : 'less'}.`;
      values.forEach((value, row) => {
        if (!isBeyond(value)) return;
        const suggestion = bound === 0 && -value >= low && -value <= high ? asCell(-value, column) : undefined;
        findings.add({
          kind: 'implausible',
          row,
          column: column.index,
          score: 1.5 - Math.log(count) / 2,
          suggestion,
          reason,
        });
      });
    }
  }
}

function boundsOf({ name, style }: NumberColumn): [side: number, bound: number][] {
  const coordinate = coordinateInName(name);
  if (coordinate)
    return coordinate === 'latitude'
      ? [
          [-1, -90],
          [1, 90],
        ]
      : [
          [-1, -180],
          [1, 360],
        ];
  return style.suffix.includes('%') || name.includes('%') || nameSuggests(name, 'percent')
    ? [
        [-1, 0],
        [1, 100],
      ]
    : [[-1, 0]];
}
