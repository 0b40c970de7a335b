import iconv from 'iconv-lite';
import { InputError, UsageError } from '../base/errors';
import { option } from '../base/option-names';
import { quoted } from '../base/wording';
import { refuseControlCodes, refuseKnownFormat } from './binary';
import { guessCodePage } from './code-page';
import type { Source } from './source';
import { countUtf8, decodeUtf8 } from './utf8';

export interface Encoding {
  /** A name that iconv-lite knows, such as `utf-8`, `utf-16le` or `windows-1252`. */
  name: string;
  /** Bytes of byte-order mark at the start of the file. */
  bomLength: number;
  /** The code page was inferred from the letters, and could be another. */
  isGuess: boolean;
  /** Another code page that reads the letters differently, and about as well. */
  rival?: string;
  /** The file is UTF-8 but for a few bytes, which are read as Windows-1252. */
  hasStrayBytes: boolean;
}

export const UTF8: Encoding = { name: 'utf-8', bomLength: 0, isGuess: false, hasStrayBytes: false };

const HEAD_SIZE = 1 << 16;
const CHUNK_SIZE = 1 << 20;
const BYTE_ORDER_MARKS: [name: string, bytes: number[]][] = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

/** Encodings in which an ASCII character is more than its one byte. */
export function isWide(encoding: Encoding): boolean {
  return /^utf-(16|32)/.test(encoding.name);
}

/** Finds how a source is encoded. Throws for an empty or binary one. */
export function detectEncoding(source: Source, override?: string): Encoding {
  const head = source.read(0, HEAD_SIZE);
  const [marked, mark = []] = BYTE_ORDER_MARKS.find(([, bytes]) => bytes.every((byte, i) => head[i] === byte)) ?? [];
  if (source.size === mark.length) throw new InputError(`${source.name} is empty.`);
  refuseKnownFormat(source.name, head);

  const given = source.isDecoded ? 'utf-8' : (override ?? source.encoding);
  const name = marked ?? (given === undefined ? unmarkedUtf16(head) : canonicalName(given, head));
  const encoding: Encoding = { name: name ?? 'utf-8', bomLength: mark.length, isGuess: false, hasStrayBytes: false };
  if (isWide(encoding)) return encoding;
  refuseControlCodes(source.name, head);
  if (source.isDecoded || encoding.name !== 'utf-8') return encoding;

  const { sequences, strays, firstStray } = countUtf8(source);
  if (strays === 0) return encoding;
  // Double-byte code pages form valid UTF-8 by chance, but far less often than they fail to.
  if (name !== undefined || sequences >= strays) return { ...encoding, hasStrayBytes: true };
  const from = Math.max(0, firstStray - 64);
  const guess = guessCodePage(source.read(from, from + CHUNK_SIZE));
  const guessed = { ...encoding, ...guess, isGuess: true };
  if (guess.rival) source.warn?.(describeRival(source.name, guessed));
  return guessed;
}

export function describeRival(file: string, { name, rival }: Encoding): string {
  return `${file} is not UTF-8. It was read as ${name}, but could be ${rival} or another code page. Set ${option('encoding')} if its letters look wrong.`;
}

function canonicalName(given: string, head: Buffer): string {
  const plain = given.toLowerCase().replace(/[^a-z0-9]/g, '');
  if (['utf8', 'utf8bom', 'utf8sig'].includes(plain)) return 'utf-8';
  if (plain === 'utf16' || plain === 'ucs2') return unmarkedUtf16(head) ?? 'utf-16le';
  const wide = /^utf(16|32)(le|be)?$/.exec(plain);
  if (wide) return `utf-${wide[1]}${wide[2] ?? 'le'}`;
  if (/^(hex|base64|utf7.*)$/.test(plain) || !iconv.encodingExists(plain)) {
    throw new UsageError(
      `${option('encoding')} ${quoted(given)} is not known. Try utf-8, utf-16le, windows-1252 or shift_jis.`,
    );
  }
  return given.toLowerCase();
}

/** Without a mark, UTF-16 shows by the zero halves of its digits, spaces and line ends. */
function unmarkedUtf16(head: Buffer): string | undefined {
  if (!head.includes(0)) return undefined;
  const zeroHalves = [0, 0];
  const isPlain = (byte: number): boolean => byte >= 0x09 && byte < 0x7f;
  for (let i = 0; i + 1 < head.length; i += 2) {
    if (head[i] === 0 && head[i + 1] === 0) return undefined;
    if (head[i] === 0 && isPlain(head[i + 1])) zeroHalves[0]++;
    if (head[i + 1] === 0 && isPlain(head[i])) zeroHalves[1]++;
  }
  const [big, little] = zeroHalves;
  if (Math.max(big, little) < Math.max(2, head.length / 20, 5 * Math.min(big, little))) return undefined;
  return little > big ? 'utf-16le' : 'utf-16be';
}

/** Decodes bytes that start and end on whole characters. */
export function decode(bytes: Buffer, encoding: Encoding): string {
  if (encoding.name !== 'utf-8') return iconv.decode(bytes, encoding.name, { stripBOM: false });
  return encoding.hasStrayBytes ? decodeUtf8(bytes) : bytes.toString();
}

/** Throws when the encoding lacks one of the characters, rather than write a question mark. */
export function encode(text: string, encoding: Encoding): Buffer {
  if (encoding.name === 'utf-8') return Buffer.from(text);
  const bytes = iconv.encode(text, encoding.name, { addBOM: false });
  if (decode(bytes, encoding) !== text) {
    throw new InputError(`${quoted(text)} cannot be written in ${encoding.name}. Save the file as UTF-8 first.`);
  }
  return bytes;
}

export function describeEncoding({ name, bomLength, isGuess, hasStrayBytes }: Encoding): string {
  const shown = name.startsWith('utf') ? name.toUpperCase() : name;
  if (isGuess) return `${shown} (a guess)`;
  return `${shown}${bomLength > 0 ? ' with BOM' : ''}${hasStrayBytes ? ', stray bytes read as windows-1252' : ''}`;
}
