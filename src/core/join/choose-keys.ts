// Which columns to join on.
import { InputError } from '../base/errors';
import { option } from '../base/option-names';
import { listed, quoted } from '../base/wording';
import { folded } from '../check/cells/spelling';
import { cutsAt } from '../clean/entries';
import { structureOf } from '../structure/structure';
import { columnCalled, findColumn } from '../table/find-column';
import type { Column, Table } from '../table/types';
import { combined, countMatches, isUnique, pairOf, type KeyPair, type Sides } from './keys';

/** Columns of different names are taken for one key if this share of the rows match. */
const LEAST_SHARE = 0.8;
const MOST_COLUMNS_TRIED = 12;

/** Each entry is a name in both tables, or LEFT=RIGHT. */
export function namedKeys(tables: Sides<Table>, entries: readonly string[]): KeyPair[] {
  const { left, right } = tables;
  return entries.map((entry) => {
    const cuts = [[entry, entry], ...cutsAt('=', entry)];
    const [own, other] =
      cuts.find(([one, two]) => columnCalled(left, one) && columnCalled(right, two)) ?? cuts[cuts.length - 1];
    return pairOf(tables, findColumn(left, own), findColumn(right, other));
  });
}

export function entryOf({ left, right }: KeyPair): string {
  return left.name === right.name ? left.name : `${left.name}=${right.name}`;
}

/** The namesakes that have values in common; without any, the one pair of labels that clearly is a key. */
export function detectKeys(tables: Sides<Table>): KeyPair[] {
  const { left, right } = tables;
  const namesakes = left.columns.flatMap((column) => {
    const twin =
      right.columns.find(({ name }) => name === column.name) ??
      right.columns.find(({ name }) => folded(name) === folded(column.name));
    return twin ? pairOf(tables, column, twin) : [];
  });
  // A time stays even if it never matches: last year's targets are not this year's.
  const shared = namesakes.filter(
    (pair) => countMatches(pair.codes) > 0 || structureOf(left).roleOf(pair.left) === 'time',
  );
  const naming = shared.filter((pair) => !isAmount(left, pair.left) || !isAmount(right, pair.right));
  const whole = shared.filter(
    (pair) => naming.includes(pair) || (pair.left.type === 'number' && !pair.left.values.some((value) => value % 1)),
  );
  const pairs = naming.length > 0 && isUnique(combined(naming)) ? naming : whole;
  if (pairs.length > 0 && countMatches(combined(pairs)) > 0) return pairs;
  const byValues = pairs.length > 0 ? [] : pairsByValues(tables);
  if (byValues.length === 1) return byValues;
  // Its keys may be near matches, which are worth reporting.
  if (byValues.length === 0 && namesakes.length === 1 && !isAmount(left, namesakes[0].left)) return namesakes;
  const rivals = [...byValues, ...namesakes].map((pair) => quoted(entryOf(pair)));
  throw new InputError(
    `It is not clear what joins ${left.name} and ${right.name}. Set ${option('on')}, as COLUMN or LEFT=RIGHT.` +
      (rivals.length > 0 ? ` Candidates: ${listed(rivals)}.` : ''),
  );
}

function isAmount(table: Table, column: Column): boolean {
  return column.type === 'number' && ['measure', 'count'].includes(structureOf(table).roleOf(column));
}

/** Numbers and answers of yes or no agree by chance too easily. */
function pairsByValues(tables: Sides<Table>): KeyPair[] {
  const labelsIn = ({ columns }: Table): Column[] =>
    columns.filter(({ type }) => ['label', 'text', 'date'].includes(type)).slice(0, MOST_COLUMNS_TRIED);
  const mayBeKey = (column: Column): boolean =>
    !('levels' in column) || column.levels.length + column.holes.length === tables.right.rowCount;
  const fits = ({ left, codes }: KeyPair): boolean =>
    isUnique(codes) && countMatches(codes) >= LEAST_SHARE * (tables.left.rowCount - left.holes.length);
  return labelsIn(tables.right)
    .filter(mayBeKey)
    .flatMap((right) => labelsIn(tables.left).flatMap((left) => [pairOf(tables, left, right)].filter(fits)));
}
