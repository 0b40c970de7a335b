// Tables drawn with bars and rules: Markdown, Org, reStructuredText, psql, MySQL, SQLite, DuckDB and Polars.
import type { Encoding } from '../../../io/encoding';
import { IntList } from '../../../math/int-list';
import type { Border } from './dialect-type';
import { isRuleText, linesFrom, type Line, type LineStart } from './lines';
import { BACKSLASH, SPACE, type Records } from './scanner';

const BAR = /[|│┃║┆]/;
const BOX_BARS = ['│', '┃', '║', '┆'];
const PIPE = 0x7c;
/** How far down a document its table may start. */
const MOST_LINES_ABOVE = 60;

export interface BorderedTable {
  border: Border;
  first: Line;
  last: Line;
  /** The last line of the file that is not empty. */
  lastFilledLine: number;
  /** Where another table starts below it. */
  nextTableLine?: number;
}

const isRow = (line?: Line): boolean => line !== undefined && BAR.test(line.text) && !isRuleText(line.text);
const isRule = (line?: Line): boolean => line !== undefined && isRuleText(line.text);
const isClosed = ({ text }: Line): boolean => /^\s*[|│┃║].*[|│┃║]\s*$/.test(text);

/** The first drawn table from `top` on, if there is one. */
export function findBorderedTable(bytes: Buffer, encoding: Encoding, top: LineStart): BorderedTable | undefined {
  const head = [...linesFrom(bytes.subarray(0, top.start + (1 << 18)), encoding, top, MOST_LINES_ABOVE)];
  const index = firstRowIn(head);
  if (index < 0) return undefined;
  const row = head[index];
  const first = isRule(head[index - 1]) && /[+\u2500-\u257f]|^\s*\|/.test(head[index - 1].text) ? head[index - 1] : row;
  const border = { bar: BAR.exec(row.text)?.[0] ?? '|', isClosed: isClosed(row) };

  const table: BorderedTable = { border, first, last: row, lastFilledLine: row.line };
  let [hasEnded, previous] = [false, row];
  for (const line of linesFrom(bytes, encoding, row)) {
    if (line.text.trim() === '') continue;
    const isDrawn = BAR.test(line.text) || isRule(line);
    // Rows go on after an empty line, unless they bring a header of their own.
    if (isDrawn && line.line > previous.line + 1) {
      hasEnded ||= [...linesFrom(bytes, encoding, line, 2)].some(isRule);
    }
    hasEnded ||= !isDrawn;
    if (!hasEnded) table.last = line;
    else if (isRow(line)) table.nextTableLine ??= line.line;
    table.lastFilledLine = (previous = line).line;
  }
  return table;
}

function firstRowIn(lines: Line[]): number {
  const index = lines.findIndex(isRow);
  if (index < 0) return -1;
  // Prose above the table can hold a bar too.
  const ruled = lines.findIndex((line, at) => isRow(line) && isHeaderRule(line, lines[at + 1]));
  if (ruled >= 0) {
    let start = ruled;
    while (isRow(lines[start - 1]) && isClosed(lines[start - 1]) === isClosed(lines[ruled])) start--;
    // Below many plain rows, a rule only parts them from their total.
    if (ruled - start < 4 || isClosed(lines[start])) return start;
    return isRow(lines[ruled - 1]) && /[│┃║]/.test(lines[index].text) ? index : -1;
  }
  const filled = lines.filter(({ text }) => text.trim() !== '' && !isRuleText(text));
  const closed = filled.filter(isClosed);
  const isMostlyClosed = closed.length >= 2 && closed.length >= filled.length - 2 && isClosed(lines[index]);
  return isMostlyClosed && /[^\s|]/.test(lines[index].text) ? index : -1;
}

function isHeaderRule(header: Line, below: Line | undefined): boolean {
  if (below === undefined || !isRuleText(below.text)) return false;
  if (isClosed(header)) return true;
  return (
    /--|==|:-|-:|[─═]/.test(below.text) && /[+|\u2500-\u257f]/.test(below.text) && /\s[|│]|[|│]\s/.test(header.text)
  );
}

/** A copy in which each box-drawing bar is a pipe between two spaces, which are as many bytes. */
export function withPipes(bytes: Buffer): Buffer {
  const copy = Buffer.from(bytes);
  for (const bar of BOX_BARS.map((character) => Buffer.from(character))) {
    for (let at = copy.indexOf(bar); at >= 0; at = copy.indexOf(bar, at)) copy.write(' | ', at);
  }
  return copy;
}

/** The records without the empty fields outside the border, and not split at a pipe that is written \|. */
export function withinBorder(bytes: Buffer, records: Records, border: Border): Records {
  const [bounds, firsts] = [new IntList(), new IntList()];
  const isEmpty = (start: number, next: number): boolean =>
    bytes.subarray(start, next - 1).every((byte) => byte <= SPACE);
  for (let record = 0; record < records.count; record++) {
    const all = records.bounds.subarray(records.firsts[record], records.firsts[record + 1]);
    const own = Array.from(all).filter(
      (bound, index) => index === 0 || bytes[bound - 1] !== PIPE || bytes[bound - 2] !== BACKSLASH,
    );
    if (border.isClosed && own.length > 2 && isEmpty(own[0], own[1])) own.shift();
    if (border.isClosed && own.length > 2 && isEmpty(own[own.length - 2], own[own.length - 1])) own.pop();
    firsts.push(bounds.length);
    for (const bound of own) bounds.push(bound);
  }
  firsts.push(bounds.length);
  return { ...records, bounds: bounds.toArray(), firsts: firsts.toArray() };
}
