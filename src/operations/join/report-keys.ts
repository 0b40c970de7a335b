import { option } from '../../core/base/option-names';
import type { Reporter } from '../../core/base/reporter';
import { counted, formatCount, listed, listedNames, quoted } from '../../core/base/wording';
import type { Join } from '../../core/join/join';
import type { Sides } from '../../core/join/keys';
import { nearMatches } from '../../core/join/near-matches';
import { range } from '../../core/math/random';
import { firstRowsOf, sizesOf } from '../../core/structure/grouping';
import type { Table } from '../../core/table/types';
import { formatValue } from '../check-options';
import { cleanParameters } from '../clean/parameters';

const MOST = { keys: 5, recodes: 20 };

/** Says which keys are repeated, unmatched, nearly matched, blank or unused. */
export function reportKeys(tables: Sides<Table>, { pairs, codes, added }: Join, { warn, note }: Reporter): void {
  const { left, right } = tables;
  const { known, count } = codes;
  const [inLeft, inRight] = [codes.left, codes.right].map((own) => sizesOf({ codes: own, count }));
  const rowsWith = (keys: Int32Array): number => keys.reduce((sum, code) => sum + inLeft[code], 0);
  const named = (side: 'left' | 'right', keys: Int32Array): string => {
    const rows = firstRowsOf({ codes: codes[side], count });
    const textOf = (code: number): string =>
      quoted(pairs.map((pair) => tables[side].cells.text(rows[code], pair[side].index).trim()).join(', '));
    return listed(Array.from(keys.subarray(0, MOST.keys), textOf), MOST.keys, keys.length);
  };

  const isDisputed = new Set(added.flatMap(({ disputed }) => disputed));
  const repeated = range(known).filter((code) => inRight[code] > 1 && inLeft[code] > 0);
  const [disputed, agreed] = [true, false].map((is) => repeated.filter((code) => isDisputed.has(code) === is));
  if (disputed.length > 0) {
    const columns = added.filter((own) => own.disputed.some((code) => inLeft[code] > 0));
    warn(
      `${right.name} repeats ${counted(disputed.length, 'key')} with different values: ${named('right', disputed)}. ` +
        `Where they differ, in ${listedNames(columns)}, ` +
        `the cells of ${counted(rowsWith(disputed), 'row')} were left empty.`,
    );
  }
  if (agreed.length > 0)
    note(`${right.name} repeats ${counted(agreed.length, 'key')} with the same values: ${named('right', agreed)}.`);

  const unmatched = range(count).subarray(known);
  if (unmatched.length > 0)
    warn(
      `${right.name} lacks ${counted(unmatched.length, 'key')}, of ${counted(rowsWith(unmatched), 'row')}: ` +
        `${named('left', unmatched)}.`,
    );
  const near = pairs.flatMap((pair) => nearMatches(tables, pair));
  if (near.length > 0) {
    const entries = near.slice(0, MOST.recodes).map(({ column, own, other }) => `${column}:${own}=${other}`);
    const which = near.length > entries.length ? `the first ${formatCount(entries.length)}` : 'them';
    warn(
      `${counted(near.length, 'key')} nearly matched, and ${near.length > 1 ? 'were' : 'was'} not joined. ` +
        `To join ${near.length > 1 ? which : 'it'}, clean ${left.name} with ${option('recode')} ${formatValue(cleanParameters.recode, entries)}`,
    );
  }
  const blank = left.rowCount - rowsWith(range(count));
  if (blank > 0) warn(`A blank key matches nothing, and ${left.name} has ${counted(blank, 'row')} with one.`);
  const unused = range(known).filter((code) => inLeft[code] === 0);
  if (unused.length > 0)
    note(`No row matched ${counted(unused.length, 'key')} of ${right.name}: ${named('right', unused)}.`);
}
