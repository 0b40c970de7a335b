// Rows that are arrays: a table, whose cells go by their places, or baskets, whose items have none.
import { refuseManyCells } from '../limits';
import { insertion, newColumn, putCell, replacements, type JsonColumn, type JsonLayout } from './json-layout';
import type { JsonNode, JsonParser } from './json-parser';

interface Cell {
  kind: JsonNode['kind'];
  text: string;
}

const JUDGED_ROWS = 200;
/** In fewer baskets, the items may keep to their places by chance. */
const FEWEST_PLACED_ROWS = 5;

const isNumeric = ({ kind, text }: Cell): boolean => kind === 'number' || /^-?\d+(\.\d+)?$/.test(text);
const known = (cells: Cell[]): Cell[] => cells.filter(({ kind }) => kind !== 'null');
const columnsOf = (rows: Cell[][]): Cell[][] =>
  (rows.at(0) ?? []).map((_, column) => known(rows.map((row) => row[column])));

/** Whether the first row is distinct strings that no other row repeats, and that differ in kind from some column. */
function startsWithNames([first, ...body]: Cell[][]): boolean {
  const names = new Set(first.map(({ text }) => text));
  if (body.length === 0 || names.size < first.length || first.some(({ kind }) => kind !== 'string')) return false;
  const columns = columnsOf(body);
  if (columns.some((cells, column) => cells.some(({ text }) => text === first[column].text))) return false;
  const isOfOtherKind = (cells: Cell[], name: Cell): boolean =>
    cells.length > 0 && cells.every((cell) => cell.kind !== 'string' || (isNumeric(cell) && !isNumeric(name)));
  if (columns.some((cells, column) => isOfOtherKind(cells, first[column]))) return true;
  // Among words alone, a header shows by columns that repeat their own values and share none.
  const vocabularies = columns.map((cells) => new Set(cells.map(({ text }) => text)));
  const words = [...names, ...vocabularies.flatMap((own) => [...own])];
  const repeats = vocabularies.some(({ size }, column) => size < columns[column].length);
  return body.length >= FEWEST_PLACED_ROWS && repeats && new Set(words).size === words.length;
}

/** Whether the cells show what no basket has: fractions, truth values, a number twice, a gap, or a kind for each place. */
function goByPlace(rows: Cell[][]): boolean {
  const hasGap = (row: Cell[]): boolean => row.some((cell, at) => cell.kind !== 'null' && row[at - 1]?.kind === 'null');
  const isNoBasket = (row: Cell[]): boolean => {
    const numbers = row.filter(({ kind }) => kind === 'number').map(({ text }) => Number(text));
    return hasGap(row) || row.some(({ kind }) => kind === 'boolean') || !numbers.every(Number.isInteger);
  };
  const hasTwin = (row: Cell[]): boolean => {
    const numbers = row.filter(({ kind }) => kind === 'number');
    return new Set(numbers.map(({ text }) => text)).size < numbers.length;
  };
  const kinds = columnsOf(rows).map((cells) => new Set(cells.map(({ kind }) => kind)));
  const hasKindsByPlace = kinds.every(({ size }) => size <= 1) && new Set(kinds.flatMap((own) => [...own])).size > 1;
  return hasKindsByPlace || rows.some(isNoBasket) || rows.filter(hasTwin).length > rows.length / 4;
}

/** The length that all these arrays have; 0 if they differ, or if some row is no array. */
export function commonWidth(parser: JsonParser, starts: number[]): number {
  const widthAt = (start: number): number => (parser.bytes[start] === 0x5b ? parser.itemsAt(start).length : 0);
  const width = starts.length > 0 ? widthAt(starts[0]) : 0;
  return width > 0 && starts.every((start) => widthAt(start) === width) ? width : 0;
}

/** The table in equally long arrays. Undefined if they may as well be baskets. `header` is what the user said. */
export function guessedArrayLayout(
  parser: JsonParser,
  name: string,
  starts: number[],
  header: boolean | undefined,
): JsonLayout | undefined {
  if (commonWidth(parser, starts) < (header ? 1 : 2)) return undefined;
  const rows = starts
    .slice(0, JUDGED_ROWS)
    .map((start) => parser.itemsAt(start).map((node) => ({ kind: node.kind, text: parser.textOf(node) })));
  const hasNames = startsWithNames(rows);
  if (!header && !hasNames && !goByPlace(rows)) return undefined;
  const layout =
    (header ?? hasNames)
      ? arrayLayout(parser, name, starts.slice(1), parser.valueAt(starts[0]))
      : arrayLayout(parser, name, starts);
  return {
    ...layout,
    hasArrays: true,
    detail: (header ?? hasNames) ? 'arrays with the names in the first' : 'arrays without names',
  };
}

/** `names` is the array of the columns' names, and `leading` are columns that stand outside the rows. */
export function arrayLayout(
  parser: JsonParser,
  name: string,
  starts: number[],
  names?: JsonNode,
  leading: JsonColumn[] = [],
): JsonLayout {
  const own = parser.itemsAt(names?.start ?? starts[0]).map((node) => newColumn(names ? parser.textOf(node) : ''));
  refuseManyCells(name, starts.length, own.length);
  starts.forEach((start, row) =>
    parser.itemsAt(start).forEach((node, column) => putCell(parser, own[column], row, node)),
  );
  const nodeAt = (row: number, column: number): JsonNode | undefined =>
    parser.itemsAt(starts[row])[column - leading.length];
  return {
    ...{ columns: [...leading, ...own], starts, hasKeys: leading.length > 0, nodeAt },
    patchesFor(fills, added) {
      const patches = replacements({ nodeAt }, fills);
      if (added.length === 0) return patches;
      const append = (array: JsonNode, items: string[]): void =>
        void patches.push(insertion(parser.endOfContent(array), `,${items.join(',')}`));
      if (names)
        append(
          names,
          added.map((column) => JSON.stringify(column.name)),
        );
      starts.forEach((start, row) =>
        append(
          parser.valueAt(start),
          added.map((column) => column.textAt(row) || 'null'),
        ),
      );
      return patches;
    },
  };
}
