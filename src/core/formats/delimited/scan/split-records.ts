import { option } from '../../../base/option-names';
import type { Encoding } from '../../../io/encoding';
import type { ReadOptions } from '../../../table/read-options';
import type { Doubt } from '../../../table/reading';
import { givenDelimiter, givenHeader, QUOTINGS } from '../overrides';
import { alignRecords } from './aligned/align-records';
import { findAlignment, type Alignment } from './aligned/find-alignment';
import { findBorderedTable, withinBorder, withPipes } from './bordered';
import { readTopComments, uncomment } from './commented-header';
import { sniffDialect } from './dialect';
import type { Dialect } from './dialect-type';
import { Fields } from './fields';
import type { LineStart } from './lines';
import { scanRecords } from './scanner';
import { lineStartOf } from './words';

export interface TableBytes {
  bytes: Buffer;
  /** The same, but nothing in it looks like a delimiter or a quote that is none. */
  syntax: Buffer;
  encoding: Encoding;
  /** After the lines that the options set aside. */
  top: LineStart;
  /** After the comments there too, but for the last. */
  afterComments: LineStart;
  /** The delimiter that the file declares. */
  delimiter?: string;
}

export interface SplitTable {
  fields: Fields;
  doubts: Doubt[];
  /** The last line with text, if that lies below the records. */
  lastLineBelow?: number;
}

const ALIGNMENT_SAMPLE = 1 << 17;

/** Finds how a table is written, and splits it into records. These start where the table is known to start. */
export function splitRecords(table: TableBytes, options: ReadOptions): SplitTable {
  const { bytes, syntax, encoding, afterComments } = table;
  const delimiter = givenDelimiter(options.delimiter) ?? table.delimiter;
  const bordered = (delimiter ?? '|') === '|' ? splitBordered(table, options) : undefined;
  if (bordered) return bordered;

  const quoting = options.quote === undefined ? undefined : QUOTINGS[options.quote];
  const { dialect, doubt } = sniffDialect(syntax, encoding, afterComments.start, { delimiter, quoting });
  const mayBeSpaced = dialect.delimiter === ' ' || (delimiter === undefined && ['', ','].includes(dialect.delimiter));
  const doubts = doubt ? [doubt] : [];
  const spaced = mayBeSpaced ? splitSpaced(table, dialect, options) : undefined;
  if (spaced) return { ...spaced, doubts: [...(dialect.delimiter === ' ' ? doubts : []), ...spaced.doubts] };
  return { fields: new Fields(bytes, encoding, dialect, scanRecords(syntax, dialect, afterComments)), doubts };
}

function splitBordered(
  { bytes, syntax, encoding, afterComments }: TableBytes,
  options: ReadOptions,
): SplitTable | undefined {
  const table = findBorderedTable(syntax, encoding, afterComments);
  if (!table) return undefined;
  const { border, first, last, lastFilledLine, nextTableLine } = table;
  if (border.bar !== '|' && encoding.name !== 'utf-8') return undefined;
  const dialect = { delimiter: '|', ...QUOTINGS[options.quote ?? 'none'], spaceAfterDelimiter: true, border };
  const [text, marks] = border.bar === '|' ? [bytes, syntax] : Array<Buffer>(2).fill(withPipes(bytes));
  const records = scanRecords(marks.subarray(0, last.end), dialect, first);
  const doubts: Doubt[] = [];
  if (nextTableLine !== undefined) {
    doubts.push({
      text: `The table ends on line ${last.line}, and the rows from line ${nextTableLine} on were not read. Set ${option('skip')} to ${nextTableLine - 1} to read those.`,
      remedy: { label: 'Read the Next Table', options: { skip: nextTableLine - 1 } },
    });
  }
  const fields = new Fields(text, encoding, dialect, withinBorder(marks, records, border), bytes);
  return { fields, doubts, lastLineBelow: lastFilledLine > last.line ? lastFilledLine : undefined };
}

/** Undefined if `sniffed` is not the space, and the lines do not show that it should be. */
function splitSpaced(table: TableBytes, sniffed: Dialect, options: ReadOptions): SplitTable | undefined {
  const { encoding, top } = table;
  const isSure = sniffed.delimiter === ' ';
  if (!isSure && !table.bytes.subarray(top.start, top.start + ALIGNMENT_SAMPLE).includes('  ')) return undefined;
  const header = givenHeader(options.header);
  const comments = readTopComments(table.bytes, encoding, top, typeof header === 'number' || (header && undefined));
  let { bytes, syntax } = table;
  if (comments?.kept.length) uncomment(comments, (bytes = Buffer.from(bytes)), (syntax = Buffer.from(syntax)));
  let start: LineStart = comments?.table ?? table.afterComments;

  const dialect: Dialect = { ...sniffed, delimiter: ' ' };
  const split = (stopAfter?: number): Fields =>
    new Fields(bytes, encoding, dialect, scanRecords(syntax, dialect, { ...start, stopAfter }), table.bytes);
  const sample = split(start.start + ALIGNMENT_SAMPLE);
  const alignment = options.ignoreAlignment ? undefined : findAlignment(sample);
  if (!isSure && !(alignment && outweighs(alignment, sample, sniffed))) return undefined;

  const doubts: Doubt[] = [];
  if (comments?.isDoubtful) {
    doubts.push({
      text: `The comment on line ${start.line} was read as the header. Set ${option('header')} to none if it is not.`,
      remedy: { label: 'Read as a Comment', options: { header: 'none' } },
    });
  }
  if (!alignment) return { fields: split(), doubts };
  if (alignment.header !== undefined && typeof header !== 'number' && options.skip === undefined) {
    start = { start: lineStartOf(sample, alignment.header), line: sample.line(alignment.header) };
  }
  const { columns: aligned } = alignment;
  return {
    fields: new Fields(bytes, encoding, { ...dialect, aligned }, alignRecords(split(), alignment), table.bytes),
    doubts,
  };
}

/** Commas in aligned columns are decimal marks or part of the text, so the header has none. */
function outweighs({ header }: Alignment, sample: Fields, sniffed: Dialect): boolean {
  if (sniffed.delimiter === '') return sample.records.count > 2;
  return header !== undefined && !sample.texts(header).some((name) => name.includes(','));
}
