import { option } from '../../../base/option-names';
import { quoted } from '../../../base/wording';
import type { Column } from '../../../table/types';
import { judgeChoiceLists, mayBeChoiceList } from '../../../values/choice-lists';
import { judgeClocks, type ClockKind } from '../../../values/clocks';
import { areSpeltDurations } from '../../../values/durations';
import { areSeasons } from '../../../values/judge-dates';
import { asTexts, sampleOf, type UntypedColumn } from './candidate';
import { dateColumn } from './date-column';
import { durationColumn } from './duration-column';
import { labelColumn } from './label-column';
import { numberColumn } from './number-column';
import { labelsOfNumbers } from './number-labels';
import { numericDateColumn, offerSerials } from './numeric-dates';

const CLOCK_NOUNS: Record<ClockKind, string> = {
  time: 'times of day',
  'm:ss': 'durations, with 1:30 as 90 seconds',
  'h:mm': 'durations, with 1:30 as 90 minutes',
};

/** Tries the readings of a column from the most particular to labels, which always fit. */
export function typeColumn(candidate: UntypedColumn): Column {
  const { scan, name, rules, forced } = candidate;
  if (forced === 'label' || forced === 'boolean' || forced === 'text') return labelColumn(scan, name, rules, forced);
  const sample = sampleOf(candidate);
  const areWords = scan.plainCount === 0 && !sample.some((text) => /[\d０-９∞]|inf/i.test(text));
  if (!forced && areWords) return labelColumn(scan, name, rules);
  if (!forced && ((!scan.isMostlyPlain && areSeasons(sample, name)) || areChoiceLists(candidate, sample))) {
    return labelColumn(scan, name, rules, 'label');
  }
  const kindOfLabels = forced ? undefined : labelsOfNumbers(candidate, sample);
  if (kindOfLabels) return labelColumn(scan, name, rules, kindOfLabels);
  const column =
    timeColumn(candidate, sample) ?? numericDateColumn(candidate, sample) ?? valueColumn(candidate, sample);
  if (typeof column !== 'object') return labelColumn(scan, name, rules, column);
  offerSerials(column, candidate);
  return column;
}

function valueColumn(candidate: UntypedColumn, sample: string[]): Column | 'identifiers' | undefined {
  const { forced } = candidate;
  if (forced) return forced === 'number' ? numberColumn(candidate, sample) : dateColumn(candidate, sample);
  return numberColumn(candidate, sample) ?? dateColumn(candidate, sample);
}

/** Times of day and durations. */
function timeColumn(candidate: UntypedColumn, sample: string[]): Column | undefined {
  const { scan, name, rules, forced } = candidate;
  const read = (kind: ClockKind): Column | undefined =>
    kind === 'time' ? dateColumn(candidate, sample, ['clock']) : durationColumn(candidate, sample, kind);
  if (forced === 'time') return dateColumn(asTexts(candidate), sampleOf(asTexts(candidate)), ['clock', 'bare clock']);
  if (forced === 'm:ss' || forced === 'h:mm') return read(forced);
  if (forced !== 'duration' && (scan.isMostlyPlain || forced === 'unix')) return undefined;
  const clocks = judgeClocks(sample, name);
  if (forced === 'date') return clocks && read('time');
  if (forced === 'duration' || areSpeltDurations(sample, name)) return read(clocks?.kind === 'h:mm' ? 'h:mm' : 'm:ss');
  if (!clocks) return undefined;
  const { kind, rival } = clocks;
  if (forced) return read(kind === 'time' ? 'h:mm' : kind);
  const column = read(kind);
  if (column && rival) {
    rules.doubts.share(kind + rival, name, (names, columns) => ({
      text: `${names} could hold ${CLOCK_NOUNS[rival]}, but the cells were read as ${CLOCK_NOUNS[kind]}. Set ${option('types')} to COLUMN=${rival} to change that.`,
      remedy: rules.doubts.asType(columns, rival, CLOCK_NOUNS[rival]),
    }));
  }
  return column;
}

/** Whether 1,3 is two ticked answers. Where the file's decimals are commas, only such as 1,3,4 say so. */
function areChoiceLists(candidate: UntypedColumn, sample: string[]): boolean {
  const { scan, name, rules } = candidate;
  if (!sample.some(mayBeChoiceList)) return false;
  const all = asTexts(candidate);
  const verdict = judgeChoiceLists(sampleOf(all));
  if (!verdict || (rules.decimalMark === ',' && !verdict.isCertain)) return false;
  // One such cell among many whole numbers is a slip.
  const listCount = [...all.scan.texts()].reduce(
    (sum, text, id) => sum + (mayBeChoiceList(text) ? all.scan.counts.values[id] : 0),
    0,
  );
  if (listCount < scan.plainCount / 50) return false;
  const { areLists, isClose } = verdict;
  if (isClose && !rules.isMarkGiven) {
    const readings = ['numbers with a decimal comma', 'lists of choices'];
    const [taken, other] = areLists ? readings.reverse() : readings;
    rules.doubts.share(taken, name, (names, columns) => ({
      text: `Cells such as ${quoted(sample.find(mayBeChoiceList) ?? '')} in ${names} were read as ${taken}, but could be ${other}. Set ${option('types')} to change that.`,
      remedy: areLists
        ? rules.doubts.asType(columns, 'number', 'numbers')
        : rules.doubts.asType(columns, 'label', 'labels'),
    }));
  }
  return areLists;
}
