import { givenDelimiter, givenHeader, QUOTINGS } from '../../formats/delimited/overrides';
import { sniffDialect } from '../../formats/delimited/scan/dialect';
import type { Dialect } from '../../formats/delimited/scan/dialect-type';
import { Fields } from '../../formats/delimited/scan/fields';
import { afterLineEnd, lineEnd, scanRecords, SPACE } from '../../formats/delimited/scan/scanner';
import type { Encoding } from '../../io/encoding';
import { utf8Chunks } from '../../io/read-text';
import type { Source } from '../../io/source';
import type { ReadOptions } from '../../table/read-options';

export const UTF8: Encoding = { name: 'utf-8', bomLength: 0, isGuess: false, hasStrayBytes: false };
const SAMPLE = { bytes: 1 << 15, lines: 30, mostBytes: 1 << 22, rows: 300, cells: 3000 };
/** Earlier ones win a tie, since a name is more likely to hold a later one. */
const DELIMITERS = ['\t', '|', ';', ','];
const [HASH, BACKTICK] = [0x23, 0x60];
const FIMI = /^[\d \r\n]*$/;

export interface SampleRow {
  line: number;
  /** Trimmed. */
  cells: string[];
  followsGap: boolean;
}

/** The start of a line: its offset in the file as UTF-8, and its number. */
export interface Place {
  start: number;
  line: number;
}

/** The start of a file, from which its layout is guessed. */
export interface Sample {
  /** Whole lines from the very start, as UTF-8. */
  bytes: Buffer;
  dialect: Dialect;
  /** Nothing but whole numbers and spaces, as in the FIMI format. */
  isFimi: boolean;
  /** Where the lines that are skipped or are comments end. */
  top: Place;
  /** The first lines after those that hold something. */
  rows: SampleRow[];
}

export function takeSample(source: Source, encoding: Encoding, options: ReadOptions): Sample {
  let head = Buffer.alloc(0);
  let top = skipTop(head, options);
  let end = 0;
  for (const chunk of utf8Chunks(source, encoding)) {
    head = Buffer.concat([head, chunk]);
    top = skipTop(head, options);
    end = top.start;
    for (let lines = 0; end < head.length && (lines < SAMPLE.lines || end < top.start + SAMPLE.bytes); lines++) {
      end = afterLineEnd(head, lineEnd(head, end));
    }
    if (end < head.length || end > top.start + SAMPLE.mostBytes) break;
  }
  const bytes = head.subarray(0, end);
  const dialect = chooseDialect(bytes, top.start, givenDelimiter(options.delimiter) ?? top.delimiter, options.quote);
  const fields = new Fields(bytes, UTF8, dialect, scanRecords(bytes, dialect, top));

  const isFimi = dialect.delimiter === ' ' && FIMI.test(bytes.toString('latin1', top.start));
  // Bare numbers leave little to guess.
  const mostCells = isFimi ? 0 : SAMPLE.cells;
  const rows: SampleRow[] = [];
  for (let record = 0, cells = 0; record < fields.records.count && rows.length < SAMPLE.rows; record++) {
    if (cells > mostCells && rows.length >= SAMPLE.lines) break;
    if (fields.isBlank(record) || isComment(fields, record)) continue;
    const followsGap = record > 0 && fields.isBlank(record - 1);
    rows.push({ line: fields.line(record), cells: fields.texts(record, SAMPLE.cells), followsGap });
    cells += fields.width(record);
  }
  return { bytes, dialect, isFimi, top: { start: top.start, line: top.line }, rows };
}

/** A "#" with a space after it, for without one it may start a hashtag; or the fence of a Markdown block. */
export function isComment({ bytes, records }: Fields, record: number): boolean {
  const at = records.bounds[records.firsts[record]];
  if (bytes[at] === HASH) return bytes[at + 1] === SPACE;
  return bytes[at] === BACKTICK && bytes[at + 1] === BACKTICK && bytes[at + 2] === BACKTICK;
}

function skipTop(bytes: Buffer, options: ReadOptions): Place & { delimiter?: string } {
  const header = givenHeader(options.header);
  const skipped = typeof header === 'number' ? header - 1 : options.skip;
  let [start, line] = [0, 1];
  let delimiter: string | undefined;
  for (; start < bytes.length; line++) {
    const end = lineEnd(bytes, start);
    const text = bytes.toString('latin1', start, Math.min(end, start + 100));
    const declared = line === 1 ? /^"?sep=([^\d"\x80-\xff])"?[,;\t]*$/i.exec(text)?.[1] : undefined;
    // SPMF's files of numbers start with "@" lines.
    const isRemark = /^(#(\s|#|$)|@(CONVERTED_FROM|ITEM=))/.test(text);
    if (declared === undefined && (skipped === undefined ? !isRemark : line > skipped)) break;
    delimiter ??= declared;
    start = afterLineEnd(bytes, end);
  }
  return { start, line, delimiter };
}

/** The table reader looks for rows of one width. Baskets have none, so the delimiter that splits most lines may win. */
function chooseDialect(bytes: Buffer, start: number, given: string | undefined, quote: string | undefined): Dialect {
  const quoting = quote === undefined ? undefined : QUOTINGS[quote];
  const sniff = (delimiter?: string): Dialect => sniffDialect(bytes, UTF8, start, { delimiter, quoting }).dialect;
  if (given !== undefined) return sniff(given);
  const text = bytes.toString('latin1', start);
  if (FIMI.test(text)) return { delimiter: ' ', ...QUOTINGS.double };

  const lines = text.split(/[\r\n]+/).filter((line) => line.trim() !== '');
  const shareWith = (pattern: RegExp, among: string[]): number =>
    among.filter((line) => pattern.test(line)).length / Math.max(1, among.length);
  if (shareWith(/^\s*(\[.*\]|\{.*\})\s*$/, lines) > 0.6) return { delimiter: '', ...QUOTINGS.none };
  const bare = quote === 'none' ? lines : lines.map((line) => line.replace(/"[^"]*"/g, 'x'));
  const shares = DELIMITERS.map((delimiter) => shareWith(new RegExp(`[${delimiter}]`), bare));
  const most = Math.max(...shares);
  const spaced = shareWith(/\S +\S/, bare);
  const holdsLists = shareWith(/^\s*"[^"]*[,;|].*"\s*$/, lines) > 0.2;
  if (most === 0 || most < 0.05 * spaced) return sniff(spaced > 0 && !holdsLists ? ' ' : '');

  const likely = DELIMITERS.filter((_, i) => shares[i] >= 0.8 * most);
  const sniffed = likely.length > 1 ? sniff() : undefined;
  return sniffed && likely.includes(sniffed.delimiter) ? sniffed : sniff(likely[0]);
}
