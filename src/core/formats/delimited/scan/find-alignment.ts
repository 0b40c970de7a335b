// Finds the columns of a table that spaces line up. There a hole can be a blank, and a cell can hold several words.
import { isDate } from '../../../values/dates';
import { isDefaultMarker } from '../../../values/missing';
import { isNumber } from '../../../values/numbers';
import { commonest } from './dialect';
import type { AlignedColumn, Span } from './dialect-type';
import type { Fields } from './fields';
import { isRuleText } from './lines';
import { TAB } from './scanner';
import { wordsOf } from './words';

export interface Alignment {
  columns: AlignedColumn[];
  /** The first record of the header, if one stands above the rows. */
  header?: number;
  firstRowLine: number;
}

interface SampledLine {
  record: number;
  words: (Span & { text: string; isValue: boolean })[];
  isPadded: boolean;
  isRule: boolean;
  values: number;
}

const MOST_LINES = 300;
const MOST_WORDS = 400;

export const overlap = (a: Span, b: Span): number => Math.min(a.end, b.end) - Math.max(a.start, b.start);
const wordsIn = (line: SampledLine, span: Span): SampledLine['words'] =>
  line.words.filter((word) => overlap(word, span) > 0);

/** `fields` are split at every run of spaces. */
export function findAlignment(fields: Fields): Alignment | undefined {
  const lines = sampleLines(fields);
  const block = longestBlock(lines);
  const texts = block.filter(({ isRule }) => !isRule);
  if (texts.length < 2 || texts.filter(({ isPadded }) => isPadded).length < 0.3 * texts.length) return undefined;

  const rule = block
    .slice(0, 5)
    .find(
      (line, index) =>
        line.isRule &&
        line.words.length > 1 &&
        !block[index - 1]?.isRule &&
        index > 0 &&
        block[index - 1].values < block[index - 1].words.length,
    );
  const hasValues = texts.filter(({ values }) => values > 0).length >= texts.length / 2;
  const firstRow = rule ? block.indexOf(rule) + 1 : hasValues ? block.findIndex(({ values }) => values > 0) : 1;
  const rows = block.slice(firstRow).filter(({ isRule, isPadded, values }) => !isRule && (isPadded || values > 0));
  if (rows.length === 0) return undefined;
  const covered = rule?.words ?? union(rows.flatMap(({ words }) => words));
  const header = headerAbove(lines, lines.indexOf(block[firstRow]), covered, rule !== undefined);
  const spans = rule
    ? rule.words.map(({ start, end }) => ({ start, end }))
    : columnSpans(covered, header.some((line) => isLoose(line, covered, rows)) ? [] : header, rows);
  if (spans.length < 2 || (!rule && !holdSingleCells(spans, rows))) return undefined;
  return {
    columns: spans.map((span) => alignedColumn(span, rows)),
    header: header.at(0)?.record,
    firstRowLine: fields.line(rows[0].record),
  };
}

/** Programs pad their numbers, but seldom the names that they are given: one for each column, wherever it falls. */
function isLoose({ words }: SampledLine, covered: Span[], rows: SampledLine[]): boolean {
  if (words.length !== covered.length) return false;
  const isOverOwn = words.every((word, own) =>
    covered.every((span, index) => overlap(word, span) > 0 === (index === own)),
  );
  return !isOverOwn && rows.filter((row) => row.words.length === words.length).length >= rows.length / 2;
}

function countWideGaps(words: Span[]): number {
  return words.filter(({ start }, index) => start - (words[index - 1]?.end ?? -1) > 1).length;
}

function readsAsProse({ words, values }: SampledLine): boolean {
  return countWideGaps(words) < words.length / 4 && values < words.length / 2;
}

function sampleLines(fields: Fields): SampledLine[] {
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
function longestBlock(lines: SampledLine[]): SampledLine[] {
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

function union(spans: Span[]): Span[] {
  const joined: Span[] = [];
  for (const { start, end } of [...spans].sort((a, b) => a.start - b.start)) {
    const last = joined.at(-1);
    if (last && start <= last.end) last.end = Math.max(last.end, end);
    else joined.push({ start, end });
  }
  return joined;
}

/** The lines right above the rows whose words stand over them: names, and perhaps units. */
function headerAbove(lines: SampledLine[], firstRow: number, covered: Span[], isRuled: boolean): SampledLine[] {
  const header: SampledLine[] = [];
  for (const line of lines.slice(Math.max(0, firstRow - 4), firstRow).reverse()) {
    if (line.isRule && header.length === 0) continue;
    const isComplete = header.length > 0 && (isRuled || header[0].words.length >= covered.length - 1);
    const isSpread = line.words[line.words.length - 1].end > covered[Math.max(0, covered.length >> 1)].start;
    const bridges = line.words.some((word) => {
      const [left, right] = covered.filter((span) => overlap(word, span) > 0) as (Span | undefined)[];
      return left && right && right.start - left.end > 1;
    });
    const isProse = header.length > 0 && readsAsProse(line);
    const isWider = line.words.length >= (header.at(0)?.words.length ?? 0);
    if (line.isRule || bridges || isProse || (!line.isPadded && !isSpread) || (isComplete && !isWider)) break;
    header.unshift(line);
  }
  return header;
}

/** Joins the stretches that are parts of one column, and leaves out remarks after the last. */
function columnSpans(covered: Span[], header: SampledLine[], rows: SampledLine[]): Span[] {
  const stretches = union([...covered, ...header.flatMap(({ words }) => words)]).map((span) => {
    const cells = rows.map((row) => wordsIn(row, span)).filter(({ length }) => length > 0);
    const isNumeric = cells.filter(([{ isValue, text }]) => isValue || isDefaultMarker(text)).length > cells.length / 2;
    return { ...span, filled: cells.length, isNumeric, isNamed: header.some((line) => wordsIn(line, span).length > 0) };
  });
  const columns: typeof stretches = [];
  for (const stretch of stretches) {
    const last = columns.at(-1);
    const isNear = last !== undefined && stretch.start - last.end === 1;
    const isOnlyName = last?.filled === 0 && (isNear || !stretch.isNamed);
    const areBothNumbers = last?.isNumeric === true && stretch.isNumeric;
    const isOwnColumn =
      header.length > 0 ? stretch.isNamed && stretch.filled > 0 : stretch.isNumeric || last?.isNumeric;
    // Names of several words over cells of several words can share a gap by chance.
    const isSecondWord = !stretch.isNumeric && !last?.isNumeric && stretch.filled < rows.length / 2;
    if (last && (isOnlyName || (isNear && !areBothNumbers && (!isOwnColumn || isSecondWord)))) {
      Object.assign(last, {
        end: stretch.end,
        isNumeric: last.filled === 0 ? stretch.isNumeric : last.isNumeric,
        filled: Math.max(last.filled, stretch.filled),
        isNamed: last.isNamed || stretch.isNamed,
      });
    } else columns.push(stretch);
  }
  const isRemark = ({ isNamed, isNumeric, filled }: (typeof columns)[0]): boolean =>
    !isNamed && !isNumeric && (header.length > 0 || filled < rows.length / 2);
  while (columns.length > 0 && isRemark(columns[columns.length - 1])) columns.pop();
  return columns.map(({ start, end }) => ({ start, end }));
}

/** Where lines are ragged, a stretch takes in several numbers, or words that stand far apart. */
function holdSingleCells(spans: Span[], rows: SampledLine[]): boolean {
  return spans.every(
    (span) =>
      rows.every((row) => {
        const words = wordsIn(row, span);
        const isSplit = words.some((word, index) => index > 0 && word.start - words[index - 1].end > 1);
        const areNumbers = words.length > 1 && words.every(({ text }) => isNumber(text) || isDefaultMarker(text));
        return !isSplit && (!areNumbers || isNumber(words.map(({ text }) => text).join(' ')));
      }) && sharesEdge(span, rows),
  );
}

function edgesOf(
  span: Span,
  rows: SampledLine[],
): { starts: number[]; ends: number[]; points: number[]; numbers: number } {
  const cells = rows.map((row) => wordsIn(row, span)).filter(({ length }) => length > 0);
  return {
    starts: cells.map(([{ start }]) => start),
    ends: cells.map((words) => words[words.length - 1].end),
    points: cells.map(([{ start, text }]) => start + `${text}.`.search(/[.,]/)),
    numbers: cells.filter(([{ text }]) => isNumber(text)).length,
  };
}

function countCommonest(places: number[]): number {
  const usual = commonest(places);
  return places.filter((place) => place === usual).length;
}

/** Most cells of a column start, end or have their decimal mark at one place. */
function sharesEdge(span: Span, rows: SampledLine[]): boolean {
  const { starts, ends, points } = edgesOf(span, rows);
  return Math.max(...[starts, ends, points].map(countCommonest)) >= 0.6 * starts.length;
}

function alignedColumn(span: Span, rows: SampledLine[]): AlignedColumn {
  const { starts, ends, numbers } = edgesOf(span, rows);
  const lead = countCommonest(ends) - countCommonest(starts);
  const isRight =
    lead === 0
      ? (commonest(starts) ?? span.start) > span.start || (numbers > 0 && commonest(ends) === span.end)
      : lead > 0;
  return { ...span, isRight, edge: isRight ? (commonest(ends) ?? span.end) : (commonest(starts) ?? span.start) };
}
