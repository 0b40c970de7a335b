// A table's cells as the values that a program expects, which are those of its export to JSON.
import { range } from '../../math/random';
import type { Column, Table } from '../../table/types';
import { exportedColumns, storedKindsIn, type ExportedColumn } from '../typed/exported-columns';
import { JSON_CAPACITY, typedJson } from './write-json';

/** Numbers with NaN where there is none, or each distinct value once. A list or an object is kept as its JSON. */
export type PlainColumn = { name: string } & (
  { numbers: Float64Array } | { codes: Int32Array; values: (string | number | boolean | null | { json: string })[] }
);

export function plainColumns(table: Table): PlainColumn[] {
  const [rows, storedKind] = [range(table.rowCount), storedKindsIn(table)];
  const capacity = { ...JSON_CAPACITY, hasInfinity: true };
  return exportedColumns({ table, rows, columns: table.columns }, capacity, () => {}).map((column, index) => {
    const [{ name }, own] = [column, table.columns[index]];
    if (column.kind === 'number' && own.type === 'number' && own.strays.length === 0 && isExact(own))
      return { name, numbers: own.values };
    const [codeOfText, values] = [
      new Map<string | null, number>(),
      [] as Extract<PlainColumn, { codes: unknown }>['values'],
    ];
    const codes = rows.map((row) => {
      const text = column.textAt(row);
      if (text !== null && /^[[{]/.test(text) && storedKind(row, index) === 'json')
        return values.push({ json: text }) - 1;
      // Free text seldom repeats.
      if (own.type === 'text') return values.push(text) - 1;
      if (!codeOfText.has(text))
        codeOfText.set(text, values.push(text === null ? null : valueOf(column, row, text)) - 1);
      return codeOfText.get(text) as number;
    });
    return { name, codes, values };
  });
}

function isExact({ min, max }: Extract<Column, { type: 'number' }>): boolean {
  return Math.max(-min, max) <= Number.MAX_SAFE_INTEGER;
}

/** A whole number that a double would round, such as a long identifier, stays its digits. */
function valueOf(column: ExportedColumn, row: number, text: string): string | number | boolean {
  const json = typedJson(column, row, text);
  if (json === undefined) return text;
  if (column.kind !== 'number') return JSON.parse(json) as string | boolean;
  return /^-?\d{16,}$/.test(json) && !Number.isSafeInteger(Number(json)) ? json : Number(json);
}
