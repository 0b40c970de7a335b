import { isDefaultMarker } from '../../../../values/missing';
import { isNumber } from '../../../../values/numbers';
import { commonest } from '../dialect';
import type { AlignedColumn, Span } from '../dialect-type';
import { wordsIn, type SampledLine } from './sample-lines';

export function union(spans: Span[]): Span[] {
  const joined: Span[] = [];
  for (const { start, end } of [...spans].sort((a, b) => a.start - b.start)) {
    const last = joined.at(-1);
    if (last && start <= last.end) last.end = Math.max(last.end, end);
    else joined.push({ start, end });
  }
  return joined;
}

/** Joins the stretches that are parts of one column, and leaves out remarks after the last. */
export function columnSpans(covered: Span[], header: SampledLine[], rows: SampledLine[]): Span[] {
  const stretches = union([...covered, ...header.flatMap(({ words }) => words)]).map((span) => {
    const cells = rows.map((row) => wordsIn(row, span)).filter(({ length }) => length > 0);
    const isNumeric = cells.filter(([{ isValue, text }]) => isValue || isDefaultMarker(text)).length > cells.length / 2;
    return { ...span, filled: cells.length, isNumeric, isNamed: header.some((line) => wordsIn(line, span).length > 0) };
  });
  const columns: typeof stretches = [];
  for (const stretch of stretches) {
    const last = columns.at(-1);
    const goesOn = ({ words }: SampledLine): boolean =>
      words.some(({ start }, index) => start === stretch.start && words[index - 1]?.end === start - 1);
    const isNear = last !== undefined && stretch.start - last.end === 1 && [...header, ...rows].some(goesOn);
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
export function holdSingleCells(spans: Span[], rows: SampledLine[]): boolean {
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

export function alignedColumn(span: Span, rows: SampledLine[]): AlignedColumn {
  const { starts, ends, numbers } = edgesOf(span, rows);
  const lead = countCommonest(ends) - countCommonest(starts);
  const isRight =
    lead === 0
      ? (commonest(starts) ?? span.start) > span.start || (numbers > 0 && commonest(ends) === span.end)
      : lead > 0;
  return { ...span, isRight, edge: isRight ? (commonest(ends) ?? span.end) : (commonest(starts) ?? span.start) };
}
