import { InputError } from '../../../base/errors';
import { option } from '../../../base/option-names';
import { refuseKnownFormat } from '../../../io/binary';
import { decode, detectEncoding, isWide, type Encoding } from '../../../io/encoding';
import { refuseLargerThan, utf8Chunks } from '../../../io/read-text';
import type { Source } from '../../../io/source';
import type { ReadOptions } from '../../../table/read-options';
import type { SetAside } from '../../../table/reading';
import { addSetAside } from '../layout/layout';
import { givenDelimiter, givenHeader, QUOTINGS } from '../overrides';
import { sniffDialect } from './dialect';
import type { Dialect } from './dialect-type';
import { Fields } from './fields';
import { afterLineEnd, lineEnd, scanRecords } from './scanner';

/** Offsets are 32-bit integers. */
const LARGEST_TABLE = 2_000_000_000;
const UTF8: Encoding = { name: 'utf-8', bomLength: 0, isGuess: false, hasStrayBytes: false };

export interface OpenedFields {
  /** Over the file's own bytes; for UTF-16 and UTF-32, over a UTF-8 copy. */
  fields: Fields;
  /** The file's. */
  encoding: Encoding;
  /** The lines before the first record. */
  setAside: SetAside[];
  warnings: string[];
}

/** Decodes a source, finds its dialect and splits it into records. */
export function openFields(file: Source, options: ReadOptions): OpenedFields {
  refuseLargerThan(LARGEST_TABLE, file, 'a table');
  refuseKnownFormat(file.name, file.read(0, 1 << 16));
  const whole = file.read();
  const source: Source = { ...file, read: (start, end) => whole.subarray(start, end) };
  const encoding = detectEncoding(source, options.encoding);
  if (isWide(encoding)) refuseLargerThan(LARGEST_TABLE / 1.5, source, `a table in ${encoding.name}`);
  const bytes = isWide(encoding) ? Buffer.concat([...utf8Chunks(source, encoding)]) : source.read();
  if (isWide(encoding)) refuseDamagedText(bytes, source, encoding);
  const byteEncoding = isWide(encoding) ? UTF8 : encoding;

  const top = skipTop(bytes, byteEncoding.bomLength, options);
  refuseMarkup(bytes.toString('latin1', top.start, top.start + 200), source.name, options);
  const syntax = withoutSecondBytes(bytes, byteEncoding);
  const { dialect, doubt } = sniffDialect(syntax, byteEncoding, top.start, {
    delimiter: givenDelimiter(options.delimiter) ?? top.delimiter,
    quoting: options.quote === undefined ? undefined : QUOTINGS[options.quote],
  });
  const fields = new Fields(bytes, byteEncoding, dialect, scanRecords(syntax, dialect, top));
  refuseUnclosedQuote(fields, dialect, source.name);
  return { fields, encoding, setAside: top.setAside, warnings: doubt ? [doubt] : [] };
}

/** Passes the lines that are not to be scanned at all, since a stray quote in them would swallow the table. */
function skipTop(
  bytes: Buffer,
  start: number,
  options: ReadOptions,
): { start: number; line: number; delimiter?: string; setAside: SetAside[] } {
  const header = givenHeader(options.header);
  const skipped = typeof header === 'number' ? header - 1 : options.skip;
  const setAside: SetAside[] = [];
  let delimiter: string | undefined;
  let line = 1;
  for (; start < bytes.length; line++) {
    const end = lineEnd(bytes, start);
    const next = afterLineEnd(bytes, end);
    const text = bytes.toString('latin1', start, Math.min(end, start + 100));
    const declared = line === 1 ? /^"?sep=([^\d"\x80-\xff])"?[,;\t]*$/i.exec(text)?.[1] : undefined;
    // The last comment line is left to be scanned: it may be the header.
    const isComment = /^#(\s|#|$)/.test(text) && bytes[next] === 0x23;
    if (declared === undefined && (skipped === undefined ? !isComment : line > skipped)) break;
    delimiter ??= declared;
    addSetAside(setAside, text.startsWith('#') ? 'comment' : text.trim() === '' ? 'empty' : 'title', line, line);
    start = next;
  }
  return { start, line, delimiter, setAside };
}

/** In East Asian code pages the second byte of a character can equal | or \. The scanner gets a copy without. */
function withoutSecondBytes(bytes: Buffer, { name }: Encoding): Buffer {
  const isShiftJis = /^(shift.?jis|sjis|(cp|windows-?|ms)932)$/.test(name);
  if (!isShiftJis && !/^(gb|big5|euc-?kr|(cp|windows-?|ms)9(36|49|50))/.test(name)) return bytes;
  const copy = Buffer.from(bytes);
  for (let at = 0; at + 1 < copy.length; at++) {
    const isLead = copy[at] > 0x80 && !(isShiftJis && copy[at] >= 0xa0 && copy[at] < 0xe0);
    if (!isLead || copy[at + 1] < 0x30) continue;
    at++;
    if (copy[at] === 0x7c || copy[at] === 0x5c) copy[at] = 0x5f;
  }
  return copy;
}

/** Half a character does not survive the way to UTF-8 and back. */
function refuseDamagedText(utf8: Buffer, source: Source, encoding: Encoding): void {
  const at = utf8.indexOf('\ufffd');
  if (source.size % 2 === 0 && (at < 0 || !decode(source.read(), encoding).match(/\p{Cs}/u))) return;
  const line = utf8.subarray(0, at < 0 ? undefined : at).filter((byte) => byte === 0x0a).length + 1;
  throw new InputError(
    `Line ${line} of ${source.name} is not valid ${encoding.name}. Set ${option('encoding')}, or save the file again.`,
    { line },
  );
}

function refuseMarkup(start: string, name: string, { delimiter }: ReadOptions): void {
  const format = /^\s*<(\?xml|!doctype|html|table)/i.test(start)
    ? 'XML or HTML'
    : /^\s*(\[\s*)?\{\s*"[^"\n]*"\s*:/.test(start)
      ? 'JSON'
      : undefined;
  if (format && delimiter === undefined)
    throw new InputError(`${name} is ${format}, not a table. Export it as CSV and open that.`);
}

function refuseUnclosedQuote(fields: Fields, { quote }: Dialect, name: string): void {
  const fault = fields.records.faults.find(({ kind }) => kind === 'unclosed');
  if (!fault) return;
  throw new InputError(
    `The quote (${quote}) that opens on line ${fault.line} of ${name} is not closed. Close it, or set ${option('quote')} to none.`,
    { line: fault.line, remedy: { label: 'Ignore Quotes', options: { quote: 'none' } } },
  );
}
