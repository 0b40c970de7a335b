// Between spaces, a comment and a header look alike: NumPy, gnuplot and many loggers write the names as a comment.
import type { Encoding } from '../../../io/encoding';
import { isDate } from '../../../values/dates';
import { isDefaultMarker } from '../../../values/missing';
import { isNumber } from '../../../values/numbers';
import { isUnit } from '../layout/units';
import { commonest } from './dialect';
import { isRuleText, linesFrom, type Line, type LineStart } from './lines';

/** The comments at the top of a file whose cells stand between spaces. */
export interface TopComments {
  /** Where the table starts: at the commented header, or else after the comments. */
  table: LineStart;
  /** The comments from there on. Those with `names` are the header and its units. */
  kept: { line: Line; names?: Name[] }[];
  /** The header reads like a sentence. */
  isDoubtful: boolean;
}

/** Offsets in the file. */
interface Name {
  start: number;
  end: number;
  text: string;
}

const MARK = /^\s*(#+|%+(?=\s|$))/;
const PROSE = /\b(the|of|by|from|for|with|and|on|at|is|are|was)\s|:\s|=|[a-z]{3}\.$/;
/** From the plainest: at spaces; with a unit in brackets kept to its name; at wide gaps; at commas. */
const NAME_PATTERNS = [
  /[^ \t,;]+/g,
  /[^ \t,;]+( [([][^)\]]*[)\]])?/g,
  /[^ \t]+( [^ \t]+)*/g,
  /[^ \t,;]+( +[^ \t,;]+)*/g,
];
const SAMPLED_ROWS = 30;
const COMMENTS_SEARCHED = 3;

const wordsOf = ({ text }: Line): string[] =>
  text
    .replace(/\s#\s.*/, '')
    .trim()
    .split(/\s+/);
const isValue = (text: string): boolean => isNumber(text) || isDate(text);

/** `header` is true if the first line is known to be the header, and false if there is none. */
export function readTopComments(
  bytes: Buffer,
  encoding: Encoding,
  top: LineStart,
  header?: boolean,
): TopComments | undefined {
  const [comments, rows]: Line[][] = [[], []];
  for (const line of linesFrom(bytes, encoding, top)) {
    if (line.text.trim() === '') continue;
    if (!MARK.test(line.text)) rows.push(line);
    else if (rows.length === 0) comments.push(line);
    if (rows.length >= SAMPLED_ROWS || comments.length === 0) break;
  }
  const cells = rows.map(wordsOf);
  const width = commonest(cells.map(({ length }) => length)) ?? 1;
  if (width === 1 || comments.length === 0 || isFirstColumn(comments[comments.length - 1], cells)) return undefined;
  const onlyComments = { table: rows[0], kept: [], isDoubtful: false };
  const hasOwnHeader =
    cells[0].some(
      (text, column) =>
        !isValue(text) &&
        !isDefaultMarker(text) &&
        cells.length > 1 &&
        !/\d/.test(text) &&
        cells.slice(1).every((row) => isValue(row[column] ?? '') || isDefaultMarker(row[column] ?? '')),
    ) && !cells[0].some(isValue);
  if (header === false || (header === undefined && (hasOwnHeader || !cells.flat().some(isValue)))) return onlyComments;

  // Blank cells make rows shorter than their header.
  const widths = [width, Math.max(...cells.map(({ length }) => length))];
  const worded = comments.filter(({ text }) => /[^#%\s]/.test(text) && !isRuleText(text.replace(MARK, '')));
  const candidates = (header ? comments.slice(0, 1) : worded.slice(-COMMENTS_SEARCHED))
    .filter(({ text }) => header || !PROSE.test(text.trim()) || /\S {2,}\S/.test(text.replace(MARK, '')))
    .map((line) => ({ line, names: namesIn(bytes, line, widths) }))
    .filter(({ names }) => names && (header || names.filter(({ text }) => isValue(text)).length < names.length / 2));
  const last = candidates.at(-1);
  if (!last?.names) return header ? undefined : onlyComments;
  const above = candidates.at(-2);
  const areUnits = last.names.filter(({ text }) => isUnit(text)).length >= last.names.length / 3;
  const isTight = (line: Line): boolean => /^#\w/.test(line.text);
  const hasUnits = above?.line.line === last.line.line - 1 && (areUnits || (isTight(above.line) && isTight(last.line)));
  const named = hasUnits ? [above, last] : [last];
  const table = named[0].line;
  return {
    table,
    kept: comments
      .filter(({ line }) => line >= table.line)
      .map((line) => named.find((own) => own.line === line) ?? { line }),
    isDoubtful: !header && /^\s*\S+\s*[A-Z][a-z]+( [a-z]{3,})+$/.test(table.text.trimEnd()),
  };
}

/** "#" can name a column that numbers the rows. */
function isFirstColumn(comment: Line, cells: string[][]): boolean {
  const [mark, ...names] = comment.text.trim().split(/\s+/);
  const isCounted = cells.every((row, index) => row[0] === String(index + 1) && row.length === names.length + 1);
  return (
    mark === '#' && isCounted && cells.every((row) => row.some((text) => !isValue(text) && !isDefaultMarker(text)))
  );
}

function namesIn(bytes: Buffer, { start, end }: Line, widths: number[]): Name[] | undefined {
  // As Latin-1, each byte is one character.
  const text = bytes
    .toString('latin1', start, Math.min(end, start + (1 << 20)))
    .replace(MARK, (mark) => ' '.repeat(mark.length));
  const splits = NAME_PATTERNS.map((pattern) =>
    Array.from(text.matchAll(pattern), ({ 0: name, index }) => ({
      start: start + index,
      end: start + index + name.length,
      text: name,
    })),
  );
  return splits.find(({ length }) => widths.includes(length));
}

/**
 * Makes the header of `comments` an ordinary line, in copies of the file's bytes:
 * `text` keeps only its names, and in `syntax` each name is also one word.
 */
export function uncomment({ kept }: TopComments, text: Buffer, syntax: Buffer): void {
  for (const { line, names } of kept) {
    if (!names) {
      for (const copy of [text, syntax]) copy.fill('#', line.start, line.end);
      continue;
    }
    let at = line.start;
    for (const { start, end } of [...names, { start: line.end, end: line.end }]) {
      for (const copy of [text, syntax]) copy.fill(' ', at, start);
      syntax.fill('_', start, end);
      at = end;
    }
  }
}
