import { sum } from 'd3-array';
import { InputError } from '../../base/errors';
import { listed, quoted } from '../../base/wording';
import { arrayLayout, commonWidth, guessedArrayLayout } from './json-arrays';
import { columnLayout } from './json-columns';
import { insertion, keyColumns, type JsonLayout } from './json-layout';
import type { JsonNode, JsonParser } from './json-parser';
import { recordLayout, type EachRow } from './json-records';

type Members = Map<string, JsonNode>;

const JUDGED_KEYS = 200;

/** Finds the rows of a JSON file. `header` is whether the user says that the first of some arrays has the names. */
export function findLayout(parser: JsonParser, name: string, start: number, header: boolean | undefined): JsonLayout {
  const first = parser.valueAt(start);
  const isLines =
    parser.peek() !== '' ||
    (/\.(jsonl|ndjson)$/i.test(name) && parser.lineAt(first.start) === parser.lineAt(first.end));
  const finder = new LayoutFinder(parser, name, header);
  if (!isLines) return first.members ? finder.inObject(first, first.members) : finder.inArray(first);
  const layout = finder.ofRows(first.kind === 'array', (visit) => {
    for (parser.at = first.start; parser.peek() !== '';) visit(parser.value(1));
  });
  return { ...layout, isLines };
}

class LayoutFinder {
  constructor(
    private readonly parser: JsonParser,
    private readonly name: string,
    private readonly header: boolean | undefined,
  ) {}

  ofRows(areArrays: boolean, eachRow: EachRow): JsonLayout {
    const { parser, name, header } = this;
    const starts: number[] = [];
    if (areArrays) eachRow(({ start }) => starts.push(start));
    return guessedArrayLayout(parser, name, starts, header) ?? recordLayout(parser, name, eachRow);
  }

  inArray(array: JsonNode): JsonLayout {
    const { parser } = this;
    return this.ofRows(this.firstItemOf(array) === '[', (visit) => {
      parser.at = array.start;
      parser.list(']', () => visit(parser.value(1)));
    });
  }

  inObject(whole: JsonNode, members: Members): JsonLayout {
    const [ofObjects, ofArrays] = ['{', '['].map((mark) =>
      [...members].filter(([, node]) => this.firstItemOf(node) === mark),
    );
    if (ofObjects.length === 1) {
      const [[key, array]] = ofObjects;
      return this.withSchema({ ...this.inArray(array), detail: `the array ${quoted(key)}` }, members);
    }
    const layout =
      ofObjects.length > 0
        ? undefined
        : (this.split(members, ofArrays) ?? this.ofLists(whole, members) ?? this.ofObjects(whole, members));
    if (layout) return layout;
    if (ofObjects.length === 0 && ofArrays.length === 1) return this.inArray(ofArrays[0][1]);
    const what =
      ofObjects.length === 0
        ? 'one object, and no array of objects'
        : `several arrays of objects (${listed(ofObjects.map(([key]) => quoted(key)))})`;
    throw new InputError(
      `${this.name} is JSON with ${what}. Save the rows as one array of objects, or with an object on each line.`,
      { line: 1 },
    );
  }

  /** The first character inside an array. */
  private firstItemOf({ kind, start }: JsonNode): string | undefined {
    this.parser.at = start + 1;
    return kind === 'array' ? this.parser.peek() : undefined;
  }

  /** pandas' orient "table" reads only the columns that its schema lists. */
  private withSchema(layout: JsonLayout, members: Members): JsonLayout {
    const fields = members.get('schema')?.members?.get('fields');
    if (!fields || this.firstItemOf(fields) !== '{') return layout;
    const end = this.parser.endOfContent(fields);
    return {
      ...layout,
      patchesFor: (fills, added) => [
        ...layout.patchesFor(fills, added),
        ...added.map(({ name }) => insertion(end, `,${JSON.stringify({ name, type: 'number' })}`)),
      ],
    };
  }

  /** Rows that are arrays, with the names in a member of their own: pandas' orient "split". */
  private split(members: Members, ofArrays: [string, JsonNode][]): JsonLayout | undefined {
    const { parser, name } = this;
    const data = ofArrays.length === 1 ? ofArrays[0][1] : members.get('data');
    const names = [...members].find(
      ([key, { kind }]) => kind === 'array' && /^(col(umn)?s|column_?names|fields|headers?|names)$/i.test(key),
    )?.[1];
    if (data?.kind !== 'array' || !names || names === data) return undefined;
    const starts = parser.itemsAt(data.start).map(({ start }) => start);
    if (commonWidth(parser, starts) !== parser.itemsAt(names.start).length) return undefined;
    const index = members.get('index');
    const keys = index?.kind === 'array' ? parser.itemsAt(index.start).map((node) => parser.textOf(node)) : [];
    const layout = arrayLayout(parser, name, starts, names, keys.length === starts.length ? keyColumns(keys) : []);
    return { ...layout, detail: 'arrays with their names apart' };
  }

  private ofLists(whole: JsonNode, members: Members): JsonLayout | undefined {
    const { parser, name } = this;
    const starts = Array.from(members.values(), ({ start }) => start);
    const isFlat = [...members.values()].some((node) => this.firstItemOf(node) !== '[');
    if (!isFlat || commonWidth(parser, starts) < 2) return undefined;
    return columnLayout(
      parser,
      name,
      whole,
      new Map(Array.from(members, ([key, { start }]) => [key, parser.itemsAt(start)])),
    );
  }

  /** Objects in an object: pandas' orients "columns" and "index", each the transpose of the other. */
  private ofObjects(whole: JsonNode, members: Members): JsonLayout | undefined {
    const { parser, name } = this;
    const inner = [...members.values()].flatMap((node) => node.members ?? []);
    if (inner.length < members.size) return undefined;
    const [outerKeys, innerKeys] = [[...members.keys()], [...new Set(inner.flatMap((own) => [...own.keys()]))]];
    const filledShare = sum(inner, ({ size }) => size) / (outerKeys.length * innerKeys.length);
    // Settings are objects in an object too, but share few keys.
    if (!(filledShare > 0.5) || (inner.length === 1 && !areRowKeys(outerKeys) && !areRowKeys(innerKeys)))
      return undefined;
    const judged = inner.slice(0, JUDGED_KEYS).map((own) => innerKeys.slice(0, JUDGED_KEYS).map((key) => own.get(key)));
    const transposed = judged[0].map((_, place) => judged.map((nodes) => nodes[place]));
    const isLonger = Math.sign(innerKeys.length - outerKeys.length);
    if (
      filledShare === 1 &&
      scoreAsColumns(judged, innerKeys) + isLonger / 4 >= scoreAsColumns(transposed, outerKeys)
    ) {
      const cells = new Map(
        outerKeys.map((key, column) => [key, innerKeys.flatMap((row) => inner[column].get(row) ?? [])]),
      );
      return columnLayout(parser, name, whole, cells, innerKeys);
    }
    const layout = recordLayout(parser, name, (visit) => members.forEach((node) => visit(node)), keyColumns(outerKeys));
    return { ...layout, detail: 'a member for each row' };
  }
}

/** Numbers and dates. */
function areRowKeys(keys: string[]): boolean {
  return keys.every((key) => /^-?\d[-\d.:TZ ]*$/.test(key));
}

/** How well these lists do as columns, with such keys for their rows. A column has one kind of value. */
function scoreAsColumns(lists: (JsonNode | undefined)[][], rowKeys: string[]): number {
  const isOfOneKind = (nodes: (JsonNode | undefined)[]): boolean =>
    new Set(nodes.flatMap((node) => (node && node.kind !== 'null' ? node.kind : []))).size <= 1;
  return (2 * lists.filter(isOfOneKind).length) / lists.length + Number(areRowKeys(rowKeys));
}
