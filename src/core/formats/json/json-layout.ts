import type { EditedCell, Patch } from '../typed/patches';
import type { JsonNode, JsonParser } from './json-parser';

export interface JsonColumn {
  name: string;
  /** Of its values, null aside. */
  kinds: Set<JsonNode['kind']>;
  /** By row, with gaps. */
  texts: (string | undefined)[];
}

/** A new value for the cell that `cell` names. */
export interface JsonFill {
  json: string;
  cell: EditedCell;
}

/** How a table lies in a JSON file. Rows are the file's, from 0. */
export interface JsonLayout {
  columns: JsonColumn[];
  /** Where each row starts in the bytes. */
  starts: number[];
  isLines?: boolean;
  /** Follows "JSON" where the reading is described. */
  detail?: string;
  /** Each row is a JSON value that stands for itself. */
  hasRecords?: boolean;
  /** The file is nothing but arrays of cells. */
  hasArrays?: boolean;
  isByColumn?: boolean;
  /** Set if the first column holds the keys of the rows, which cannot be filled. */
  hasKeys?: boolean;
  /** Undefined if the cell is absent. */
  nodeAt(row: number, column: number): JsonNode | undefined;
  /** What puts these fills, by row, and these columns into the file. The columns' `textAt` gives JSON, or nothing for a row without a cell. */
  patchesFor(fills: Map<number, JsonFill[]>, added: { name: string; textAt(row: number): string }[]): Patch[];
}

export function newColumn(name: string): JsonColumn {
  return { name, kinds: new Set(), texts: [] };
}

export function putCell(parser: JsonParser, column: JsonColumn, row: number, node: JsonNode): void {
  if (node.kind !== 'null') column.kinds.add(node.kind);
  column.texts[row] = parser.textOf(node);
}

/** The keys of the rows as a column, unless they only count from 0 as pandas' default index does. */
export function keyColumns(keys: string[]): JsonColumn[] {
  if (keys.every((key, row) => key === String(row))) return [];
  return [
    {
      name: 'index',
      kinds: new Set(keys.every((key) => /^-?(0|[1-9]\d*)(\.\d+)?$/.test(key)) ? ['number'] : ['string']),
      texts: keys,
    },
  ];
}

export function insertion(at: number, content: string): Patch {
  return { start: at, end: at, content };
}

/** For layouts in which every cell is present. */
export function replacements(layout: Pick<JsonLayout, 'nodeAt'>, fills: Map<number, JsonFill[]>): Patch[] {
  return [...fills].flatMap(([row, own]) =>
    own.flatMap(({ json, cell }) => {
      const node = layout.nodeAt(row, cell.edit.column);
      return node ? { start: node.start, end: node.end, content: json, cell } : [];
    }),
  );
}
