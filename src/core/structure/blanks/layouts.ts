// Blanks that the layout of a block of like columns leaves: a triangle, a diagonal, so many in each row.
import { counted } from '../../base/wording';
import { isBlank } from '../../table/holes';
import type { Column, Table } from '../../table/types';
import { spreadRows } from '../sample';
import type { Rival } from './meaning';

const FEWEST_COLUMNS = 4;
/** Log odds: beforehand, and from each column or row that keeps to the layout. */
const WEIGHTS = { prior: -6, column: 2.5, row: 1 };
const SAMPLED = 200;

export function findLayouts(table: Table): Map<Column, Rival> {
  const found = new Map<Column, Rival>();
  const blocks: Column[][] = [[]];
  for (const column of table.columns) {
    const block = blocks[blocks.length - 1];
    const fits = column.holes.length > 0 && column.type !== 'empty';
    if (fits && (block.length === 0 || (block[0].type === 'number') === (column.type === 'number'))) block.push(column);
    else blocks.push(fits ? [column] : []);
  }
  for (const block of blocks.filter(({ length }) => length >= FEWEST_COLUMNS)) {
    const rival = asTriangle(table, block) ?? asDiagonal(table, block) ?? asChoiceOfSome(table, block);
    if (rival) for (const column of block) found.set(column, rival);
  }
  return found;
}

const scoreOfColumns = ({ length }: Column[]): number => WEIGHTS.prior + length * WEIGHTS.column;

/** Half of a table of distances, or the years that younger cohorts have not reached. */
function asTriangle({ rowCount }: Table, block: Column[]): Rival | undefined {
  const step = block[1].holes.length - block[0].holes.length;
  const isStair = block.every(({ holes }, i) => holes.length === block[0].holes.length + i * step);
  const isAtTop = block.every(({ holes }) => holes[holes.length - 1] === holes.length - 1);
  const isAtFoot = block.every(({ holes }) => holes[0] === rowCount - holes.length);
  if (Math.abs(step) !== 1 || !isStair || !(isAtTop || isAtFoot)) return undefined;
  return { meaning: 'nothing-to-say', score: scoreOfColumns(block), evidence: 'the blanks form a triangle' };
}

/** No team plays itself. */
function asDiagonal({ cells, columns }: Table, block: Column[]): Rival | undefined {
  const [names] = columns;
  const isOwnRow = ({ holes, name }: Column): boolean =>
    holes.length === 1 && cells.text(holes[0], names.index).trim() === name;
  if (!block.every(isOwnRow)) return undefined;
  return { meaning: 'nothing-to-say', score: scoreOfColumns(block), evidence: 'a row meets its own column there' };
}

/** "Rank your top three", or five shifts in seven days. */
function asChoiceOfSome(table: Table, block: Column[]): Rival | undefined {
  const rows = spreadRows(table.rowCount, SAMPLED);
  const filledIn = (row: number): Column[] => block.filter((column) => !isBlank(column, row));
  const count = filledIn(rows[0]).length;
  const areRanks = (row: number): boolean => {
    const values = filledIn(row).map((column) => ('values' in column ? column.values[row] : NaN));
    return values.toSorted((a, b) => a - b).every((value, i) => value === i + 1);
  };
  const [first] = block;
  const shareLabels = block.every(
    (column) => 'levels' in column && 'levels' in first && column.levels.some((level) => first.levels.includes(level)),
  );
  const isKept = (row: number): boolean => (shareLabels ? filledIn(row).length === count : areRanks(row));
  if (count < 2 || (shareLabels && block.length - count < 2) || !rows.every(isKept)) return undefined;
  const evidence = shareLabels
    ? `each row fills just ${count} of ${counted(block.length, 'like column')}`
    : 'each row ranks only some of the columns';
  return { meaning: 'nothing-to-say', score: WEIGHTS.prior + rows.length * WEIGHTS.row, evidence };
}
