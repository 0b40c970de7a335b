import { quoted } from '../../base/wording';
import { isDefaultMarker } from '../../values/missing';
import { damaged } from '../limits';
import { GENERAL, numberText } from './number-formats';
import type { Workbook } from './workbook';
import { attribute, ATTRIBUTES, elements, firstElement, stringOf, unescapeXml } from './xml';

/** A cell as its sheet stores it. Columns count from 0 and rows from 1. */
export interface StoredCell {
  column: number;
  style: number;
  type: string;
  value: string;
  formula?: { text: string; range?: string; sharedAs?: string };
  /** It holds a picture or a linked data type, which older programs see as an error. */
  isRich?: boolean;
  start: number;
  end: number;
}

export interface StoredRow {
  number: number;
  start: number;
  /** Where its cells start and end. In `<row/>`, both are at the slash. */
  from: number;
  to: number;
  isClosed: boolean;
  isHidden: boolean;
}

export interface Range {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

export const [MOST_ROWS, MOST_COLUMNS] = [1_048_576, 16_384];
/** Most cells have one value, with or without a formula, or one plain string of their own. */
const USUAL_CELL =
  /<c r="([A-Z]+)\d+"(?: s="(\d+)")?(?: t="(\w+)")?>(?:(?:<f>([^<]*)<\/f>)?<v>([^<&]*)<\/v>|(?<="inlineStr">)<is>(<t[^<]*<\/t>)<\/is>)<\/c>/y;
const ANY_CELL = new RegExp(String.raw`<((?:\w+:)?c)${ATTRIBUTES}(/?)>`, 'g');

export function columnOf(letters: string): number {
  let column = 0;
  for (let at = 0, code; (code = letters.charCodeAt(at)) >= 65; at++) column = 26 * column + code - 64;
  return column - 1;
}

export function cellName(column: number, row: number | ''): string {
  return (
    (column >= 26 ? cellName(Math.floor(column / 26) - 1, '') : '') + String.fromCharCode(65 + (column % 26)) + row
  );
}

export function rangeOf(text: string): Range {
  const [first, last = first] = text.replaceAll('$', '').split(':');
  const rowOf = (cell: string): number => Number(/\d*$/.exec(cell)?.[0]);
  return { top: rowOf(first), left: columnOf(first), bottom: rowOf(last), right: columnOf(last) };
}

export function rangeName({ top, left, bottom, right }: Range): string {
  return `${cellName(left, top)}:${cellName(right, bottom)}`;
}

export function isHiddenBy(attributes: string): boolean {
  return attributes.includes('hidden') && /^(1|true)$/.test(attribute(attributes, 'hidden') ?? '');
}

export function* rowsOf(xml: string): Generator<StoredRow> {
  let number = 0;
  for (const { attributes, content, start, end } of elements(xml, 'row')) {
    number = Number(attribute(attributes, 'r') ?? number + 1);
    const isClosed = xml[end - 2] === '/';
    const to = isClosed ? end - 2 : xml.lastIndexOf('</', end - 1);
    yield { number, start, from: to - content.length, to, isClosed, isHidden: isHiddenBy(attributes) };
  }
}

/** The cells in some of a row's XML. `onUnclosed` is told the column of one that has no end. */
export function cellsOf(
  xml: string,
  { from, to }: Pick<StoredRow, 'from' | 'to'>,
  firstColumn = 0,
  onUnclosed?: (column: number) => never,
): StoredCell[] {
  const cells: StoredCell[] = [];
  const row = xml.slice(from, to);
  for (let at = 0; at < row.length;) {
    USUAL_CELL.lastIndex = at;
    const usual = USUAL_CELL.exec(row);
    const cell = usual
      ? {
          column: columnOf(usual[1]),
          style: Number(usual[2] || 0),
          type: usual[3] || 'n',
          value: usual.at(6) === undefined ? usual[5] : stringOf(usual[6]),
          formula: usual.at(4) === undefined ? undefined : { text: unescapeXml(usual[4]) },
          start: from + at,
          end: from + USUAL_CELL.lastIndex,
        }
      : anyCell(row, at, from, (cells.at(-1)?.column ?? firstColumn - 1) + 1, onUnclosed);
    if (!cell) break;
    cells.push(cell);
    at = cell.end - from;
  }
  return cells;
}

function anyCell(
  row: string,
  at: number,
  offset: number,
  nextColumn: number,
  onUnclosed?: (column: number) => never,
): StoredCell | undefined {
  ANY_CELL.lastIndex = at;
  const match = ANY_CELL.exec(row);
  if (!match) return undefined;
  const [, tag, attributes, slash] = match;
  const from = ANY_CELL.lastIndex;
  const to = slash ? from : row.indexOf(`</${tag}>`, from);
  const [place, type = 'n'] = [attribute(attributes, 'r'), attribute(attributes, 't')];
  const column = place ? columnOf(place) : nextColumn;
  if (to < 0) return onUnclosed?.(column);
  const content = row.slice(from, to);
  const formula = firstElement(content, 'f');
  const inline = type === 'inlineStr' ? firstElement(content, 'is') : undefined;
  return {
    column,
    style: Number(attribute(attributes, 's') ?? 0),
    type,
    value: inline ? stringOf(inline.content) : unescapeXml(firstElement(content, 'v')?.content ?? ''),
    formula: formula && {
      text: unescapeXml(formula.content),
      range: attribute(formula.attributes, 't') === 'shared' ? undefined : attribute(formula.attributes, 'ref'),
      sharedAs: attribute(formula.attributes, 'si'),
    },
    isRich: type === 'e' && attribute(attributes, 'vm') !== undefined,
    start: offset + match.index,
    end: offset + (slash ? to : to + tag.length + 3),
  };
}

/** Stands for what a rich cell holds. */
export const RICH_VALUE = '[picture or data type]';

/** Whether a formula was saved without its result. An empty string is a result. */
export function lacksResult({ formula, value, type }: StoredCell): boolean {
  return formula !== undefined && value === '' && type !== 'str' && type !== 'inlineStr';
}

/** The cell's value as text. A formula whose result is unknown, or is a mark for a hole such as an error, shows itself. */
export function textOf(cell: StoredCell, workbook: Workbook, sheet: string, row: number): string {
  const { type, value, formula } = cell;
  if (value === '' && !lacksResult(cell)) return '';
  if (cell.isRich && !formula) return RICH_VALUE;
  let text: string | undefined = value;
  if (value === '') text = '';
  else if (type === 'n') text = numberText(value, workbook.formats[cell.style] ?? GENERAL, workbook.is1904);
  else if (type === 's') text = workbook.strings[Number(value)] as string | undefined;
  else if (type === 'b') text = value === '0' || value === 'false' ? 'FALSE' : 'TRUE';
  else if (type === 'e') text = isDefaultMarker(value) ? value : '#N/A';
  else if (type === 'd') text = value.replace(/T00:00:00(\.0+)?Z?$/, '');
  if (text === undefined)
    throw damaged(
      workbook.name,
      `cell ${cellName(cell.column, row)} of sheet ${quoted(sheet)} names a text that is not there`,
    );
  if (!formula || !isDefaultMarker(text.trim())) return text;
  return value !== '' && text.trim() === '' ? '' : `=${formula.text || 'formula'}`;
}
