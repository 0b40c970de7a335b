import { isDate } from '../../../../values/dates';
import { isNumber } from '../../../../values/numbers';
import type { Span } from '../dialect-type';
import type { Fields } from '../fields';
import { isRuleText } from '../lines';
import { TAB } from '../scanner';
import { wordsOf } from '../words';

export interface SampledLine {
  record: number;
  words: (Span & { text: string; isValue: boolean })[];
  isPadded: boolean;
  isRule: boolean;
  values: number;
}

const MOST_LINES = 300;
const MOST_WORDS = 400;

export const overlap = (a: Span, b: Span): number => Math.min(a.end, b.end) - Math.max(a.start, b.start);
export const wordsIn = (line: SampledLine, span: Span): SampledLine['words'] =>
  line.words.filter((word) => overlap(word, span) > 0);

function countWideGaps(words: Span[]): number {
  return words.filter(({ start }, index) => start - (words[index - 1]?.end ?? -1) > 1).length;
}

export function readsAsProse({ words, values }: SampledLine): boolean {
  return countWideGaps(words) < words.length / 4 && values < words.length / 2;
}

export function sampleLines(fields: Fields): SampledLine[] {
  const lines: SampledLine[] = [];
  for (let record = 0; record < Math.min(fields.records.count, MOST_LINES); record++) {
    if (fields.isBlank(record) || (fields.startsWithHash(record) && record > 0)) continue;
    const bytes = fields.bytes.subarray(fields.bound(record, 0), fields.bound(record, Infinity) - 1);
    if (fields.width(record) > MOST_WORDS || bytes.length > 50 * MOST_WORDS || bytes.includes(TAB)) return [];
    const texts = fields.texts(record);
    const words = wordsOf(fields, record).map(({ start, end }, field) => {
      const text = texts[field];
      return { start, end, text, isValue: isNumber(text.replace(/[*#]$/, '')) || isDate(text) };
    });
    lines.push({
      record,
      words,
      isPadded: countWideGaps(words) > 0,
      isRule: isRuleText(texts.join(' ')) && texts.some(({ length }) => length > 1),
      values: words.filter(({ isValue }) => isValue).length,
    });
  }
  return lines;
}

/** The longest run of lines that are not prose. One such line between rows is a row whose cells happen to be full. */
export function longestBlock(lines: SampledLine[]): SampledLine[] {
  const isTabular = (line?: SampledLine): boolean =>
    line !== undefined && (line.isPadded || line.isRule || line.values >= line.words.length / 2);
  let [best, start] = [{ start: 0, end: 0 }, 0];
  lines.forEach((line, index) => {
    const isBetweenRows = index > start && lines[index - 1].values > 0 && isTabular(lines[index + 1]);
    const isAbove = index === start && !line.isRule && readsAsProse(line);
    if ((isAbove || (!isTabular(line) && !isBetweenRows)) && !lines[index + 1]?.isRule) start = index + 1;
    else if (index + 1 - start > best.end - best.start) best = { start, end: index + 1 };
  });
  return lines.slice(best.start, best.end);
}
