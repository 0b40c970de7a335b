import { InputError } from '../../../base/errors';
import { refuseWithoutMemory } from '../../../base/memory';
import { option } from '../../../base/option-names';
import { refuseKnownFormat } from '../../../io/binary';
import { decode, describeRival, detectEncoding, isWide, UTF8, type Encoding } from '../../../io/encoding';
import { refuseLargerThan, utf8Chunks } from '../../../io/read-text';
import type { Source } from '../../../io/source';
import type { ReadOptions } from '../../../table/read-options';
import type { SetAside, Doubt } from '../../../table/reading';
import { addSetAside } from '../layout/layout';
import { givenHeader } from '../overrides';
import type { Fields } from './fields';
import { leastMemoryOf } from './least-memory';
import { isRuleText, linesFrom, type LineStart } from './lines';
import { afterLineEnd, lineEnd } from './scanner';
import { splitRecords } from './split-records';

/** Offsets are 32-bit integers. */
const LARGEST_TABLE = 2_000_000_000;

export interface OpenedFields {
  /** Over the file's own bytes; for UTF-16 and UTF-32, over a UTF-8 copy. */
  fields: Fields;
  /** The file's. */
  encoding: Encoding;
  /** The lines before the first record, and after the last. */
  above: SetAside[];
  below: SetAside[];
  doubts: Doubt[];
}

/** Decodes a source, finds its dialect and splits it into records. */
export function openFields(file: Source, options: ReadOptions): OpenedFields {
  refuseLargerThan(LARGEST_TABLE, file, 'a table');
  refuseKnownFormat(file.name, file.read(0, 1 << 16));
  refuseWithoutMemory(file.name, { total: leastMemoryOf(file) });
  const whole = file.read();
  const source: Source = { ...file, warn: undefined, read: (start, end) => whole.subarray(start, end) };
  const encoding = detectEncoding(source, options.encoding);
  if (isWide(encoding)) refuseLargerThan(LARGEST_TABLE / 1.5, source, `a table in ${encoding.name}`);
  const bytes = isWide(encoding) ? Buffer.concat([...utf8Chunks(source, encoding)]) : source.read();
  if (isWide(encoding)) refuseDamagedText(bytes, source, encoding);
  const byteEncoding = isWide(encoding) ? UTF8 : encoding;

  const top = skipTop(bytes, byteEncoding.bomLength, options);
  refuseOtherText(bytes.toString('latin1', top.start, top.start + 200), source.name, options);
  const syntax = withoutSecondBytes(bytes, byteEncoding);
  const afterComments = top.isPlaced ? top : skipComments(bytes, top);
  const { fields, doubts, lastLineBelow } = splitRecords(
    { bytes, syntax, encoding: byteEncoding, top, afterComments, delimiter: top.delimiter },
    options,
  );
  refuseUnclosedQuote(fields, source.name);
  if (encoding.rival) {
    const remedy = { label: `Read as ${encoding.rival}`, options: { encoding: encoding.rival } };
    doubts.unshift({ text: describeRival(source.name, encoding), remedy });
  }

  const above: SetAside[] = [];
  for (const { text, line } of linesFrom(
    bytes,
    byteEncoding,
    { start: byteEncoding.bomLength, line: 1 },
    fields.line(0) - 1,
  )) {
    addSetAside(
      above,
      /^\s*#|^%(\s|%|$)/.test(text) ? 'comment' : text.trim() === '' ? 'empty' : isRuleText(text) ? 'rule' : 'title',
      line,
      line,
    );
  }
  const below: SetAside[] = [];
  if (lastLineBelow) addSetAside(below, 'footnote', fields.line(fields.records.count), lastLineBelow);
  return { fields, encoding, above, below, doubts };
}

/** Passes Excel's "sep=" line, and the lines that the options set aside. */
function skipTop(
  bytes: Buffer,
  start: number,
  options: ReadOptions,
): LineStart & { delimiter?: string; isPlaced: boolean } {
  const header = givenHeader(options.header);
  const skipped = typeof header === 'number' ? header - 1 : options.skip;
  const firstLine = bytes.toString('latin1', start, start + 100).split(/[\r\n]/)[0];
  const delimiter = /^"?sep=([^\d"\x80-\xff])"?[,;\t]*$/i.exec(firstLine)?.[1];
  let line = 1;
  for (; start < bytes.length && line <= Math.max(skipped ?? 0, delimiter ? 1 : 0); line++) {
    start = afterLineEnd(bytes, lineEnd(bytes, start));
  }
  return { start, line, delimiter, isPlaced: skipped !== undefined };
}

/** A stray quote in a comment would swallow the table. The last is left to be scanned: it may be the header. */
function skipComments(bytes: Buffer, { start, line }: LineStart): LineStart {
  for (; /^([#%])(\s|\1)/.test(bytes.toString('latin1', start, start + 2)); line++) {
    const next = afterLineEnd(bytes, lineEnd(bytes, start));
    if (bytes[next] !== bytes[start]) break;
    start = next;
  }
  return { start, line };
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

function refuseOtherText(start: string, name: string, { delimiter }: ReadOptions): void {
  const format = /^\s*<(\?xml|!doctype|html|table)/i.test(start)
    ? 'XML or HTML'
    : /^\s*(\[\s*)?\{\s*"[^"\n]*"\s*:/.test(start)
      ? 'JSON that is not in UTF-8 or does not start the file'
      : undefined;
  if (format && delimiter === undefined)
    throw new InputError(`${name} is ${format}, not a table. Export it as CSV and open that.`);
}

function refuseUnclosedQuote(fields: Fields, name: string): void {
  const { quote } = fields.dialect;
  const fault = fields.records.faults.find(({ kind }) => kind === 'unclosed');
  if (!fault) return;
  throw new InputError(
    `The quote (${quote}) that opens on line ${fault.line} of ${name} is not closed. Close it, or set ${option('quote')} to none.`,
    { line: fault.line, remedy: { label: 'Ignore Quotes', options: { quote: 'none' } } },
  );
}
