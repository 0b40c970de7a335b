import { option } from '../../../base/option-names';
import type { Encoding } from '../../../io/encoding';
import type { Doubt } from '../../../table/reading';
import { isDate } from '../../../values/dates';
import { isNumber } from '../../../values/numbers';
import { delimiterName, QUOTINGS, type Quoting } from '../overrides';
import type { Dialect } from './dialect-type';
import { Fields } from './fields';
import { afterLineEnd, lineEnd, scanRecords, SPACE } from './scanner';

/** Earlier ones win a tie. */
const DELIMITERS = [',', ';', '\t', '|', ' '];
const SAMPLE = { bytes: 1 << 16, lines: 20, mostBytes: 1 << 23, cells: 1500 };

/** How a sample of the file looks when it is read with one dialect. */
interface Trial {
  dialect: Dialect;
  /** Whether this reading makes a table of several columns at all. */
  isTable: boolean;
  width: number;
  score: number;
}

export interface SniffedDialect {
  dialect: Dialect;
  /** Set when another delimiter fits about as well. */
  doubt?: Doubt;
}

/**
 * Reads a sample from `start` with each likely dialect. The winner gives rows of one width,
 * and cells that look whole: numbers, dates, and text without other delimiters or loose quotes.
 */
export function sniffDialect(
  bytes: Buffer,
  encoding: Encoding,
  start: number,
  given: { delimiter?: string; quoting?: Quoting } = {},
): SniffedDialect {
  const sample = bytes.subarray(start, start + SAMPLE.mostBytes);
  let stopAfter = 0;
  for (let line = 0; line < SAMPLE.lines; line++) stopAfter = afterLineEnd(sample, lineEnd(sample, stopAfter));
  stopAfter = Math.max(stopAfter, SAMPLE.bytes);
  const head = sample.subarray(0, stopAfter);

  const quotings = given.quoting ? [given.quoting] : likelyQuotings(head, bytes);
  const bestTrial = (delimiter: string): Trial =>
    quotings
      .map((quoting) => ({ delimiter, ...quoting }))
      .map((dialect) => judge(new Fields(sample, encoding, dialect, scanRecords(sample, dialect, { stopAfter }))))
      .reduce((best, trial) => (trial.score > best.score ? trial : best));
  if (given.delimiter !== undefined) return { dialect: bestTrial(given.delimiter).dialect };

  const trials = DELIMITERS.filter((delimiter) => head.includes(delimiter)).map(bestTrial);
  const [best, second] = trials.filter(({ isTable }) => isTable).sort((a, b) => b.score - a.score) as (
    Trial | undefined
  )[];
  if (!best) {
    // One column whose commas are all in quotes is still a CSV file.
    const csv = trials.find(({ dialect, width }) => dialect.delimiter === ',' && width === 1);
    return { dialect: (csv ?? bestTrial('')).dialect };
  }
  if (!second || second.score < 0.95 * best.score) return { dialect: best.dialect };
  const [chosen, other] = [best, second].map(({ dialect }) => delimiterName(dialect.delimiter));
  const text = `The delimiter could be ${chosen} or ${other}; it was read as ${chosen}. Set ${option('delimiter')} to change that.`;
  return {
    dialect: best.dialect,
    doubt: { text, remedy: { label: 'Use the Other Delimiter', options: { delimiter: other } } },
  };
}

function likelyQuotings(head: Buffer, bytes: Buffer): Quoting[] {
  const quotings = [QUOTINGS.double];
  if (head.includes('\\"') && bytes.includes('"')) quotings.push(QUOTINGS.backslash);
  if (/(^|[,;\t| ])'[^\r\n]*'([,;\t| ]|$)/m.test(head.toString('latin1', 0, 4096))) quotings.push(QUOTINGS.single);
  return quotings;
}

function judge(fields: Fields): Trial {
  const { dialect, records } = fields;
  const all = Array.from({ length: records.count }, (_, record) => record).filter(
    (record) => fields.width(record) > 1 || !fields.isBlank(record),
  );
  const uncommented = all.filter((record) => !fields.startsWithHash(record));
  const lines = uncommented.length > 0 ? uncommented : all;
  const widths = lines.map((record) => fields.width(record));
  const split = widths.filter((count) => count > 1);
  const width = commonest(split) ?? 1;
  const regular = lines.filter((record) => fields.width(record) === width);
  // Titles above the table do not count against it.
  const regularShare = regular.length / Math.max(1, lines.length - widths.indexOf(width));

  const cells = surveyCells(fields, regular, width);
  const faultShare = Math.min(1, records.faults.length / Math.max(1, lines.length));
  const score =
    (0.3 + 0.7 * regularShare) *
    cells.wholeness *
    (1 - 0.5 * faultShare) *
    (1 - 0.2 / width) *
    (widths[0] === width ? 1 : 0.9) *
    (dialect.delimiter === ' ' ? 0.9 : 1);

  const isRegular = regularShare >= 0.7 && regular.length >= Math.max(2, lines.length / 10);
  let isTable = isRegular || (widths[0] > 1 && split.length >= 0.3 * lines.length);
  if (dialect.delimiter === ' ') {
    const isAligned = regularShare >= 0.8 && (cells.numberShare >= 0.15 || cells.paddedShare >= 0.3);
    isTable = (isTable && isAligned) || (widths[0] > 1 && width > 1 && cells.quotedRowShare >= 0.8);
  }
  if (width === 1 || (isTable && isOneColumn(fields, lines, width, cells))) isTable = false;
  const spaceAfterDelimiter = width > 1 && cells.spacedShare >= 0.9 && (width > 2 || regular.length > 1);
  return { dialect: { ...dialect, spaceAfterDelimiter }, isTable, width, score };
}

/** A one-word header above values that hold the delimiter by nature: "1,5", "Smith, Ann", "12 kg". */
function isOneColumn(fields: Fields, lines: number[], width: number, cells: CellSurvey): boolean {
  const { delimiter } = fields.dialect;
  if (delimiter !== ',' && delimiter !== ' ') return false;
  const texts = lines.slice(1, 50).map((record) => fields.texts(record, 8).join(delimiter));
  if (delimiter === ' ' && texts.length > 0 && texts.every(isDate)) return true;
  if (fields.width(lines[0]) > 1) return false;
  if (delimiter === ' ') return width <= 3 && fields.texts(lines[1], 3).some(isNumber);
  const isProse = cells.spacedShare >= 0.9 && cells.numberShare < 0.15;
  return (
    isProse ||
    (texts.filter(isNumber).length > 0.7 * texts.length && isNumber(texts.find((text) => text.includes(',')) ?? ''))
  );
}

interface CellSurvey {
  /** From 0 to 1: how much the cells look like whole values. */
  wholeness: number;
  numberShare: number;
  /** The share of delimiters followed by a space, and of cells followed by several. */
  spacedShare: number;
  paddedShare: number;
  quotedRowShare: number;
}

function surveyCells(fields: Fields, records: number[], width: number): CellSurvey {
  const columns = Math.min(width, 100);
  const rows = records.slice(0, Math.ceil(SAMPLE.cells / columns));
  const sums = { wholeness: 0, numbers: 0, spaced: 0, padded: 0, quotedRows: 0, followers: 0 };
  for (const record of rows) {
    let hasQuotes = false;
    for (let field = 0; field < columns; field++) {
      fields.locate(record, field);
      const text = fields.located().trim();
      const isValue = isNumber(text);
      const isEnclosed = fields.start > fields.outerStart;
      hasQuotes ||= isEnclosed;
      sums.numbers += Number(isValue);
      sums.wholeness += isValue || isEnclosed ? 1 : wholenessOf(text);
      sums.padded += Number(fields.bound(record, field + 1) - fields.end > 2);
      if (field === 0 || text === '') continue;
      sums.followers++;
      sums.spaced += Number(fields.bytes[fields.bound(record, field)] === SPACE);
    }
    sums.quotedRows += Number(hasQuotes);
  }
  const count = Math.max(1, rows.length * columns);
  return {
    wholeness: sums.wholeness / count,
    numberShare: sums.numbers / count,
    spacedShare: sums.spaced / Math.max(1, sums.followers),
    paddedShare: sums.padded / count,
    quotedRowShare: sums.quotedRows / Math.max(1, rows.length),
  };
}

function wholenessOf(text: string): number {
  if (/^'.*'$/.test(text)) return 0.5;
  if (/[;\t|]|^["',]|[",]$/.test(text)) return 0.2;
  if (/,\S|^[-\d.]+ +[-\d.]+$/.test(text)) return 0.4;
  return text.includes(',') ? 0.8 : 1;
}

/** The most frequent value; of several, the largest. */
export function commonest(values: Iterable<number>): number | undefined {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0]).at(0)?.[0];
}
