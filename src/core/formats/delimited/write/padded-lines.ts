// In a table that is padded to line up, a change touches the spaces around it, and a new column every line.
import type { Revision } from '../../../table/changes';
import type { SetAside } from '../../../table/reading';
import type { DelimitedTable } from '../delimited-table';
import { countCharacters } from '../scan/lines';
import type { Copier } from './copier';
import { fieldBytes, fieldMaker } from './field-bytes';

export interface Content {
  /** In characters. */
  length: number;
  write(): void;
}

/** A line of the table, with what is new in it. */
export interface PaddedLine {
  record: number;
  isRule: boolean;
  /** By column. */
  fills: Map<number, Content>;
  added: Content[];
}

const TABLE_LINES: SetAside['kind'][] = ['rule', 'units', 'totals', 'repeated header'];

/** By line, those that are no rows but have the table's columns. */
export function linesOfTable({ reading }: DelimitedTable): Map<number, SetAside['kind']> {
  const kinds = new Map<number, SetAside['kind']>();
  for (const { kind, firstLine, lastLine } of reading.setAside.filter(({ kind }) => TABLE_LINES.includes(kind))) {
    for (let line = firstLine; line <= lastLine; line++) kinds.set(line, kind);
  }
  return kinds;
}

/** The header, rules, rows and totals, from the top. Rows with nothing new are left out, unless `isWidened`. */
export function* paddedLines(
  table: DelimitedTable,
  { edits, added }: Revision,
  copier: Copier,
  isWidened = false,
): Generator<PaddedLine> {
  const { fields, records, headerRecords } = table.cells;
  const content = (bytes: Uint8Array, edited?: [column: number, index: number]): Content => ({
    length: countCharacters(bytes, fields.encoding),
    write: () => (edited ? copier.writeEdited(bytes, ...edited) : copier.writer.bytes(bytes)),
  });
  const kinds = linesOfTable(table);
  const names = added.map(({ name }) => content(fieldBytes(table, name)));
  const blanks = added.map(() => content(new Uint8Array()));
  const makers = edits.map(({ column }) => fieldMaker(table, table.columns[column]));
  const cursors = new Int32Array(edits.length);
  const isEdited = (row: number): boolean => edits.some(({ rows }, e) => rows[cursors[e]] === row);

  for (let record = 0, row = 0; record < fields.records.count; record++) {
    const isAsItWas = added.length === 0 && !isWidened && !isEdited(row);
    if (records[row] === record && (isAsItWas || copier.isLeftOut(record))) {
      row++;
      continue;
    }
    const fills = new Map<number, Content>();
    if (records[row] !== record) {
      const kind = kinds.get(fields.line(record));
      if ((!kind && !headerRecords.includes(record)) || copier.isLeftOut(record)) continue;
      const isNamed = kind === 'repeated header' || record === headerRecords.at(-1);
      yield { record, isRule: kind === 'rule', fills, added: isNamed ? names : blanks };
      continue;
    }
    edits.forEach((edit, e) => {
      if (edit.rows[cursors[e]] !== row) return;
      const index = cursors[e]++;
      fills.set(edit.column, content(makers[e](edit.cellAt(index)), [edit.column, index]));
    });
    yield {
      record,
      isRule: false,
      fills,
      added: added.map((column) => content(fieldBytes(table, column.textAt(row) ?? ''))),
    };
    row++;
  }
}

/** The length of the longest fill of each column, and of the longest cell of each added one. */
export function longestContents(lines: Iterable<PaddedLine>): { fills: Map<number, number>; added: number[] } {
  const longest = { fills: new Map<number, number>(), added: [] as number[] };
  for (const { fills, added } of lines) {
    for (const [column, { length }] of fills)
      longest.fills.set(column, Math.max(length, longest.fills.get(column) ?? 0));
    added.forEach(({ length }, index) => (longest.added[index] = Math.max(length, longest.added[index] ?? 0)));
  }
  return longest;
}
