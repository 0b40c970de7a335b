import { InputError } from '../../base/errors';
import { option } from '../../base/option-names';
import { listedNames } from '../../base/wording';
import { codeInName, keyInName } from '../../names/hints';
import { isQuantity, namesRows } from '../../structure/roles/role';
import { structureOf } from '../../structure/structure';
import { labelsOf } from '../../table/labels';
import type { Column, DateColumn, Labels, NumberColumn, Table } from '../../table/types';
import { ItemNames } from '../item-names';
import { groupRows } from './group-rows';
import type { LaidOut } from './types';

const USUAL_BINS = 4;
/** So few different numbers are grades or codes, and are kept as they are unless bins are asked for. */
const MOST_GRADES = 10;

/** The layout in which every cell is an item, `column=value`. A hole is no item. */
export function tableLayout(table: Table, keys: Column[], chosen?: Column[], bins?: number): LaidOut {
  const others = table.columns.filter((column) => !keys.includes(column));
  const columns = chosen ?? others.filter((column) => column.type !== 'text' && !isRowNumber(table, column));
  if (columns.length === 0) {
    throw new InputError(
      `No column of ${table.name} has values that repeat. Set ${option('columns')}, or another ${option('layout')}.`,
    );
  }
  const items = new ItemNames();
  const itemsByColumn = columns.map((column) => {
    const { codes, levels } =
      'values' in column && isQuantity(structureOf(table).roleOf(column))
        ? binned(column, bins)
        : labelsOf(table, column);
    const ids = levels.map((level) => items.idOf(`${column.name}=${level}`));
    return codes.map((code) => (code < 0 ? -1 : ids[code]));
  });
  const grouped = groupRows(table, keys, items.names, (row, basket) => {
    for (const column of itemsByColumn) if (column[row] >= 0) basket.push(column[row]);
  });
  grouped.details.push('each cell an item');
  const leftOut = chosen ? [] : others.filter((column) => !columns.includes(column));
  if (leftOut.length > 0) grouped.details.push(`${listedNames(leftOut)} left out as free text or identifiers`);
  return {
    ...grouped,
    layout: 'table',
    named: [...keys, ...columns],
    valued: columns.filter((column) => !isCode(table, column)),
  };
}

function isCode(table: Table, column: Column): boolean {
  return (
    codeInName(column.name) !== undefined ||
    keyInName(column.name) === 'sure' ||
    structureOf(table).roleOf(column) === 'code'
  );
}

function isRowNumber(table: Table, column: Column): boolean {
  return column.type === 'number' && table.rowCount > 2 && namesRows(structureOf(table).roleOf(column));
}

/** Bins of about equal counts, each named by its lowest and highest value. Equal values are never parted. */
function binned({ type, values }: NumberColumn | DateColumn, given?: number): Labels {
  const sorted = values.filter((value) => !Number.isNaN(value)).sort();
  const runEnds: number[] = [];
  for (let end = 1; end <= sorted.length; end++) if (sorted[end] !== sorted[end - 1]) runEnds.push(end);
  const bins = given ?? USUAL_BINS;
  const keepsValues = runEnds.length <= (given ?? (sorted.length >= 2 * runEnds.length ? MOST_GRADES : USUAL_BINS));

  const ends: number[] = [];
  runEnds.forEach((end, run) => {
    const start = ends.at(-1) ?? 0;
    const target = start + (sorted.length - start) / (bins - ends.length);
    const next = runEnds.at(run + 1);
    if (keepsValues || next === undefined || next - target > target - end) ends.push(end);
  });
  const format = (value: number): string =>
    type === 'date' ? new Date(value).toISOString().replace(/(T00:00:00)?\.000Z$/, '') : String(value);
  const highs = ends.map((end) => sorted[end - 1]);
  const levels = highs.map((high, bin) => {
    const low = sorted[bin === 0 ? 0 : ends[bin - 1]];
    return low === high ? format(low) : `${format(low)}..${format(high)}`;
  });
  return { levels, codes: Int32Array.from(values, (value) => highs.findIndex((high) => value <= high)) };
}
