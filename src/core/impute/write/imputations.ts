import { InputError } from '../../base/errors';
import { option } from '../../base/option-names';
import { quoted } from '../../base/wording';
import type { ByteWriter } from '../../io/byte-writer';
import { csvCell, csvNumber } from '../../io/csv-writer';
import { indexIn } from '../../math/sorted';
import type { AddedColumn } from '../../table/changes';
import { COPY_COLUMN, ROW_COLUMN } from '../../table/imputations';
import type { Column, Table } from '../../table/types';
import { constantNumber } from '../constants';
import type { ColumnFill } from '../filling';
import type { Tables } from '../model-columns';
import { editFor, type Precision } from './write-fills';

const INDEXES = [COPY_COLUMN, ROW_COLUMN];
const DIGITS = 15;

export function refuseIndexNames({ columns, name }: Table): void {
  const taken = columns.find((column) => INDEXES.includes(column.name));
  if (taken)
    throw new InputError(
      `${name} already has a column ${quoted(taken.name)}, which ${option('imputations')} would add.`,
    );
}

/**
 * The long layout of R's mice: the table as it was, and then once for each draw. It is for programs, so numbers are
 * plain, whatever their column's style. A missing label is NA, since R would take an empty one for a label.
 */
export function writeImputations(
  tables: Tables,
  fills: ColumnFill[],
  { count, precisionOf, added }: { count: number; precisionOf(fill: ColumnFill): Precision; added: AddedColumn[] },
  output: ByteWriter,
): void {
  const { table } = tables;
  const header = [...INDEXES, ...[...table.columns, ...added].map(({ name }) => name)];
  output.text(`${header.map(csvCell).join(',')}\n`);
  for (let copy = 0; copy <= count; copy++) {
    const writers = table.columns.map((column) => {
      const fill = copy > 0 ? fills.find((one) => one.column === column) : undefined;
      const filled = fill && filledCells(tables, fill, precisionOf(fill), copy - 1);
      return (row: number): string => {
        const index = fill ? indexIn(fill.rows, row) : -1;
        return filled && index >= 0 ? filled(index) : knownCell(table, column, row);
      };
    });
    for (let row = 0; row < table.rowCount; row++) {
      const cells = [...writers.map((write) => write(row)), ...added.map(({ textAt }) => textAt(row))];
      output.text(`${copy},${row + 1},${cells.join(',')}\n`);
    }
  }
}

function knownCell({ cells }: Table, column: Column, row: number): string {
  if (column.type === 'number' && !Number.isNaN(column.values[row])) return csvNumber(column.values[row], DIGITS);
  if (indexIn(column.holes, row) < 0) return csvCell(cells.text(row, column.index).trim());
  return column.type === 'number' ? '' : 'NA';
}

function filledCells(tables: Tables, fill: ColumnFill, precision: Precision, draw: number): (index: number) => string {
  const { column } = fill;
  if (column.type === 'number' && 'constant' in fill)
    return () => csvNumber(constantNumber(fill.constant) ?? NaN, DIGITS);
  if ('values' in fill && fill.model.type === 'number' && !fill.exampleRows) {
    const values = fill.draws?.[draw] ?? fill.values;
    const decimals =
      typeof precision === 'number' ? precision : precision === 'column' ? fill.model.style.decimals : 20;
    return (index) => csvNumber(Number(values[index].toFixed(Math.min(20, decimals))), DIGITS);
  }
  const { cellAt } = editFor(tables, fill, precision, draw);
  return (index) => {
    if ('draws' in fill && Number.isNaN(fill.draws?.[draw][index])) return 'NA';
    const cell = cellAt(index);
    return typeof cell === 'string' ? csvCell(cell) : knownCell(tables.table, column, cell.copyOf);
  };
}
