// Columns that are mostly digits and yet labels: the answers of a scale, bands, and numbers that name things.
import { option } from '../../../base/option-names';
import { listed, quoted } from '../../../base/wording';
import { isLimit, mayBeLimit } from '../../../values/limits';
import { judgeNumbering } from '../../../values/numbering';
import { judgeBands, judgeScaleEnds, MOST_ANSWERS, openEndOf } from '../../../values/open-ends';
import { asTexts, plainValuesOf, sampleOf, type UntypedColumn } from './candidate';

/** Beside the ends, a scale may offer such as "don't know". */
const MOST_OTHER_ANSWERS = 5;

/** `sample` has the column's distinct texts that are no plain numbers. */
export function labelsOfNumbers(candidate: UntypedColumn, sample: string[]): 'label' | 'identifiers' | undefined {
  if (areScaleAnswers(candidate, sample) || areBands(candidate, sample)) return 'label';
  return areNumbering(candidate, sample) ? 'identifiers' : undefined;
}

function areScaleAnswers(candidate: UntypedColumn, sample: string[]): boolean {
  const { scan, name, rules } = candidate;
  if (!scan.values || sample.length > MOST_OTHER_ANSWERS) return false;
  const ends = sample.flatMap((text) => openEndOf(text) ?? []);
  const [written, words] = [true, false].map((isEnd) => sample.filter((text) => Boolean(openEndOf(text)) === isEnd));
  if (ends.length === 0 || words.some((word) => /\d/.test(word) || isLimit(word) || mayBeLimit(word))) return false;
  const steps = new Set<number>();
  for (const value of scan.values) {
    if (Number.isNaN(value) || rules.missing.numbers.includes(value)) continue;
    if (steps.add(value).size > MOST_ANSWERS) return false;
  }
  const ascending = [...steps].sort((a, b) => a - b);
  const verdict = judgeScaleEnds(ends, ascending, scan.plainCount, name);
  if (verdict === 'likely') offerNumbers(candidate, written, 'the ends of a scale of answers', 'detection limits');
  return verdict !== undefined;
}

function areBands(candidate: UntypedColumn, sample: string[]): boolean {
  const bands = sample.filter((text) => /^\d+ ?[-−–]$/.test(text));
  if (bands.length < 2 || candidate.scan.isMostlyPlain) return false;
  const verdict = judgeBands(sampleOf(asTexts(candidate)), candidate.name);
  if (verdict === 'likely') offerNumbers(candidate, bands.slice(0, 2), 'the starts of bands', 'negative numbers');
  return verdict !== undefined;
}

function areNumbering(candidate: UntypedColumn, sample: string[]): boolean {
  const { scan, name } = candidate;
  if (sample.length === 0 || !scan.values || scan.numbers.mostDecimals > 0) return false;
  const verdict = judgeNumbering(sample, () => plainValuesOf(candidate), name);
  if (verdict === 'likely') offerNumbers(candidate, sample.slice(0, 1), 'identifiers', 'numbers with a slip');
  return verdict !== undefined;
}

function offerNumbers(
  { name, rules: { doubts } }: UntypedColumn,
  examples: string[],
  taken: string,
  other: string,
): void {
  doubts.share(taken, name, (names, columns) => ({
    text: `Cells such as ${listed(examples.map(quoted))} in ${names} were read as ${taken}, but could be ${other}. Set ${option('types')} to change that.`,
    remedy: doubts.asType(columns, 'number', 'numbers'),
  }));
}
