// Finds the columns of a table that spaces line up. There a hole can be a blank, and a cell can hold several words.
import type { AlignedColumn, Span } from '../dialect-type';
import type { Fields } from '../fields';
import { alignedColumn, columnSpans, holdSingleCells, union } from './column-spans';
import { longestBlock, overlap, readsAsProse, sampleLines, type SampledLine } from './sample-lines';

export interface Alignment {
  columns: AlignedColumn[];
  /** The first record of the header, if one stands above the rows. */
  header?: number;
  firstRowLine: number;
}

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
