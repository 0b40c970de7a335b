// Rows in which one date is before another that it otherwise follows, and those that break an order that the user gave.
import { formatCount, quoted } from '../../base/wording';
import { range } from '../../math/random';
import { givenInequalities, type Inequality } from '../../structure/relations/inequalities';
import { structureOf } from '../../structure/structure';
import type { DateColumn, Table } from '../../table/types';
import type { Findings } from '../findings';

const MOST_EXCEPTIONS = 0.03;
const MOST_DATES = 12;
/** How many rows would break the order if the dates were unrelated: at least so many, and ten times the exceptions. */
const FEWEST_BY_CHANCE = 15;

export function findBrokenOrders(findings: Findings, table: Table): void {
  const { given, isOff } = givenInequalities(table, structureOf(table).options.inequalities);
  const dates = table.columns
    .filter((column): column is DateColumn => column.type === 'date' && !column.style.isTimeOfDay)
    .slice(0, MOST_DATES);
  const pairs = (isOff ? [] : dates).flatMap((lower) =>
    dates
      .filter((upper) => upper !== lower && upper.style.unit === lower.style.unit)
      .map((upper): Inequality => ({ lower, upper, isStrict: false, isProven: false })),
  );
  for (const { lower, upper, isStrict, isProven } of [...pairs, ...given]) {
    const rows = range(table.rowCount).filter((row) => !Number.isNaN(lower.values[row] + upper.values[row]));
    const breaks = (row: number, other = row): boolean =>
      lower.values[row] > upper.values[other] || (isStrict && lower.values[row] === upper.values[other]);
    const broken = rows.filter((row) => breaks(row));
    const byChance = rows.filter((row, i) => breaks(row, rows[(i + (rows.length >> 1)) % rows.length])).length;
    if (
      !isProven &&
      (broken.length > MOST_EXCEPTIONS * rows.length || byChance < Math.max(FEWEST_BY_CHANCE, 10 * broken.length))
    )
      continue;
    for (const row of broken.filter((own) => !findings.at(own, lower.index) && !findings.at(own, upper.index))) {
      const other = `${quoted(lower.name)} (${table.cells.text(row, lower.index).trim()})`;
      const reason = `It is ${upper.type === 'date' ? 'not after' : 'not above'} ${other}, unlike in ${formatCount(rows.length - broken.length)} other rows, so one of the two is wrong.`;
      const score = isProven ? 4 : Math.log(byChance / broken.length / 8) / 1.5;
      findings.add({ kind: 'formula', row, column: upper.index, score, needsJudgement: true, reason });
    }
  }
}
