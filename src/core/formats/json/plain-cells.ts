// A table's cells as the values that a program expects, which are those of its export to JSON.
import { range } from '../../math/random';
import type { Column, Table } from '../../table/types';
import { exportedColumns, storedKindsIn, type ExportedColumn } from '../typed/exported-columns';
import { JSON_CAPACITY, typedJson } from './write-json';

/** A list or an object is kept as its JSON. */
export type PlainValue = string | number | boolean | null | { json: string };

/** Numbers with NaN where there is none, or values that rows may share. */
export type PlainColumn = { name: string } & ({ numbers: Float64Array } | { codes: Int32Array; values: PlainValue[] });

const JSON_LITERAL = /^(true|false|-?(0|[1-9]\d{0,14})(\.\d+)?([eE][-+]?\d+)?)$/;

export function plainColumns(table: Table): PlainColumn[] {
  const [rows, storedKind] = [range(table.rowCount), storedKindsIn(table)];
  const isJson = table.origin.format === 'json' || table.origin.format === 'jsonl';
  const capacity = { ...JSON_CAPACITY, hasInfinity: true };
  return exportedColumns({ table, rows, columns: table.columns }, capacity, () => {}).map((column, index) => {
    const [{ name }, own] = [column, table.columns[index]];
    const isNumbers = column.kind === 'number' && own.type === 'number' && own.mistyped.length === 0 && isExact(own);
    if (isNumbers && !(table.origin.storedKind && rows.some((row) => storedKind(row, index))))
      return { name, numbers: own.values };
    const [codeOf, values] = [new Map<PlainValue, number>(), [] as PlainValue[]];
    const valueAt = (row: number): PlainValue => {
      const text = column.textAt(row);
      if (text === null) return null;
      // What the file calls a string stays that string, whatever it was read as.
      const kind = storedKind(row, index);
      if (kind) return kind === 'json' && /^[[{]/.test(text) ? { json: text } : text;
      return isJson && JSON_LITERAL.test(text) ? (JSON.parse(text) as number | boolean) : valueOf(column, row, text);
    };
    const codes = rows.map((row) => {
      const value = valueAt(row);
      // Free text seldom repeats.
      if (own.type === 'text') return values.push(value) - 1;
      if (!codeOf.has(value)) codeOf.set(value, values.push(value) - 1);
      return codeOf.get(value) as number;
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
