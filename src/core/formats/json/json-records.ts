import { refuseManyCells } from '../limits';
import { newColumn, putCell, type JsonColumn, type JsonLayout } from './json-layout';
import type { JsonNode, JsonParser } from './json-parser';
import { recordPatches } from './splice-records';

interface Branch {
  /** The keys that lead to it; none where the rows are arrays. */
  path: string[];
  column?: JsonColumn;
  children: Map<string, Branch>;
}

/** Calls back with each row, in the order of the file. */
export type EachRow = (visit: (row: JsonNode) => void) => void;

/** Rows that are objects, or arrays of items. `leading` are columns that stand outside the rows. */
export function recordLayout(
  parser: JsonParser,
  name: string,
  eachRow: EachRow,
  leading: JsonColumn[] = [],
): JsonLayout {
  const root: Branch = { path: [], children: new Map() };
  const [leaves, starts]: [Branch[], number[]] = [[], []];
  const put = (branch: Branch, node: JsonNode): void => {
    for (const [key, member] of node.members ?? []) {
      let child = branch.children.get(key);
      if (!child) branch.children.set(key, (child = { path: [...branch.path, key], children: new Map() }));
      put(child, member);
    }
    if (node.members) return;
    if (!branch.column) leaves.push(branch);
    branch.column ??= newColumn(branch.path.length > 0 ? branch.path.join('.') : 'items');
    putCell(parser, branch.column, starts.length, node);
  };
  eachRow((node) => {
    if (node.kind !== 'object' && node.kind !== 'array')
      throw parser.fault('each row must be an object or an array', node.start);
    put(root, node);
    refuseManyCells(name, starts.push(node.start), leaves.length);
  });
  // A null in place of an object is a hole in each of its keys.
  const kept = leaves.filter(({ column, children }) => column?.kinds.size !== 0 || children.size === 0);
  const pathOf = (column: number): string[] => kept[column - leading.length].path;
  let last: { row: number; node: JsonNode } | undefined;
  const rowAt = (row: number): JsonNode =>
    (last?.row === row ? last : (last = { row, node: parser.valueAt(starts[row]) })).node;
  return {
    columns: [...leading, ...kept.flatMap(({ column }) => column ?? [])],
    ...{ starts, hasRecords: leading.length === 0, hasKeys: leading.length > 0 },
    nodeAt: (row, column) =>
      column < leading.length
        ? undefined
        : pathOf(column).reduce<JsonNode | undefined>((node, key) => node?.members?.get(key), rowAt(row)),
    patchesFor: (fills, added) =>
      recordPatches(parser, starts, (row) => [
        ...(fills.get(row) ?? []).map((fill) => ({ ...fill, path: pathOf(fill.cell.edit.column) })),
        ...added.map((column) => ({ path: [column.name], json: column.textAt(row) })).filter(({ json }) => json !== ''),
      ]),
  };
}
