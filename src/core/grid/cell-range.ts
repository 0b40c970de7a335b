import { DelimitedCells } from '../formats/delimited/delimited-table';
import { decode } from '../io/encoding';
import type { Table } from '../table/types';

/** As a text editor counts: from 0, and in UTF-16 units. */
export type TextRange = [line: number, character: number, endLine: number, endCharacter: number];

const [LF, CR] = [0x0a, 0x0d];
const LINE_END = 2 ** 30;

/**
 * Where a cell stands in its file's text, with its quotes. Without a column it is the whole row, and without a row
 * the column's name. Only in delimited text is more known than the line.
 */
export function cellRange({ cells, origin }: Table, row?: number, column?: number): TextRange {
  const isDelimited = origin.format === 'delimited' && cells instanceof DelimitedCells;
  const record = !isDelimited ? undefined : row === undefined ? cells.headerRecords.at(-1) : cells.records[row];
  if (!isDelimited || record === undefined) {
    const line = row === undefined || origin.unit !== 'line' ? 0 : cells.line(row) - 1;
    return [line, 0, line, LINE_END];
  }
  const { fields } = cells;
  const { original, encoding } = fields;
  let lineStart = fields.bound(record, 0);
  while (lineStart > 0 && original[lineStart - 1] !== LF && original[lineStart - 1] !== CR) lineStart--;
  const positionOf = (offset: number): [number, number] => {
    const before = decode(original.subarray(Math.max(lineStart, encoding.bomLength), offset), encoding);
    const lines = before.split(/\r\n?|\n/);
    return [fields.line(record) - 2 + lines.length, lines[lines.length - 1].length];
  };
  fields.locate(record, column ?? 0);
  const start = positionOf(fields.outerStart);
  fields.locate(record, column ?? fields.width(record) - 1);
  return [...start, ...positionOf(fields.outerEnd)];
}
