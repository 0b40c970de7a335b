import { InputError } from '../../base/errors';
import { listed, quoted } from '../../base/wording';
import { refuseManyCells } from '../limits';
import type { JsonNode, JsonParser } from './json-parser';

export interface JsonColumn {
  /** The keys that lead to it; none where the rows are arrays. */
  path: string[];
  /** Of its values, null aside. */
  kinds: Set<JsonNode['kind']>;
  /** By row, with gaps. */
  texts: (string | undefined)[];
}

export interface JsonRecords {
  columns: JsonColumn[];
  /** Where each row starts in the bytes. */
  starts: number[];
  isLines: boolean;
  /** The key of the array, if one object wraps it. */
  key?: string;
}

interface Branch {
  path: string[];
  column?: JsonColumn;
  children: Map<string, Branch>;
}

/** The rows of an array, of JSON Lines, or of the one array of objects in an object. */
export function readRecords(parser: JsonParser, name: string, start: number): JsonRecords {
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
    branch.column ??= { path: branch.path, kinds: new Set(), texts: [] };
    if (node.kind !== 'null') branch.column.kinds.add(node.kind);
    branch.column.texts[starts.length] = parser.textOf(node);
  };
  const readRow = (): void => {
    const node = parser.value(1);
    if (node.kind !== 'object' && node.kind !== 'array')
      throw parser.fault('each row must be an object or an array', node.start);
    put(root, node);
    refuseManyCells(name, starts.push(node.start), leaves.length);
  };

  const first = parser.valueAt(start);
  const isLines =
    parser.peek() !== '' ||
    (/\.(jsonl|ndjson)$/i.test(name) && parser.lineAt(first.start) === parser.lineAt(first.end));
  const [key, array] = isLines || !first.members ? [undefined, first] : wrappedArray(parser, name, first.members);
  parser.at = array.start;
  if (isLines) while (parser.peek() !== '') readRow();
  else parser.list(']', readRow);
  // A null in place of an object is a hole in each of its keys.
  const columns = leaves.flatMap(({ column, children }) =>
    column && (column.kinds.size > 0 || children.size === 0) ? column : [],
  );
  return { columns, starts, isLines, key };
}

function wrappedArray(parser: JsonParser, name: string, members: Map<string, JsonNode>): [string, JsonNode] {
  const arrays = [...members].filter(([, { kind, start }]) => {
    parser.at = start + 1;
    return kind === 'array' && parser.peek() === '{';
  });
  if (arrays.length === 1) return arrays[0];
  const what =
    arrays.length === 0
      ? 'one object, and no array of objects'
      : `several arrays of objects (${listed(arrays.map(([key]) => quoted(key)))})`;
  throw new InputError(
    `${name} is JSON with ${what}. Save the rows as one array of objects, or with an object on each line.`,
    { line: 1 },
  );
}
