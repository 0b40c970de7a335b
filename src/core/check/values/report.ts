import { groups } from 'd3-array';
import { listed } from '../../base/wording';
import { DAY } from '../../values/calendar';
import type { Findings } from '../findings';
import { NOT_SURE } from '../problem';
import { recurringAmong } from '../series/recurring';
import type { Series } from '../series/series';
import { asCell, inWords } from '../wording';
import { neighboursIn } from './by-neighbours';
import { quantileOf } from './scales';
import { suits } from './slips';
import type { Suspect } from './suspects';

/** The probability that a cause needs, to be named and to be acted on. */
const CAUSE = { named: 0.5, sure: 0.9 };
/** In thresholds of the tail. A true value can be a surprise, so only one as far off as this is surely wrong. */
const FAR = { withCause: 4, inLog: 8, without: 30 };

/** `hasErrors` says that the table has sure problems of other kinds. */
export function reportSuspects(
  findings: Findings,
  all: Suspect[],
  series: Series | undefined,
  hasErrors: boolean,
): void {
  // A day or a year may hold a real catastrophe, but a minute's spike is the sensor's.
  const isLog = series?.step.unit === 'millisecond' && series.step.size < DAY;
  for (const [target, suspects] of groups(all, (suspect) => suspect.target)) {
    const { column, values, sorted } = target;
    const spread = quantileOf(sorted, 0.75) - quantileOf(sorted, 0.25);
    const neighbours = series && neighboursIn(series, target);
    const recurring =
      series &&
      recurringAmong(
        series,
        suspects.map(({ row }) => row),
      );
    for (const suspect of suspects) {
      const { row, cause, causeShare, forecast } = suspect;
      const around = (forecast.source === 'time' && neighbours ? [neighbours.before[row], neighbours.after[row]] : [])
        .filter((other) => other >= 0)
        .map((other) => values[other]);
      // A series that changes its pace has no spike.
      if (around.length > 1 && (values[row] - around[0]) * (values[row] - around[1]) <= 0) continue;

      const named =
        causeShare >= CAUSE.named && (typeof cause === 'string' || suits(cause, column)) ? cause : 'unknown';
      // Some swap of digits fits almost any prediction.
      const isTelling = named === 'code' || (named !== 'unknown' && !named.isSwap);
      const isLarge = forecast.intervalAt(row).every((end) => Math.abs(end - values[row]) > spread / 2);
      const isFar =
        forecast.distanceAt(row) >=
        (isTelling
          ? FAR.withCause
          : !isLarge
            ? Infinity
            : isLog
              ? FAR.inLog
              : forecast.source === 'time'
                ? Infinity
                : FAR.without);
      // One salary may be ten times the others. In a table with no other error, only the row or the series can rule it out.
      const isAlone =
        !hasErrors &&
        all.length < 3 &&
        forecast.source === 'column' &&
        values[row] > 0 &&
        values[row] < 30 * quantileOf(sorted, 0.5);
      const score = isFar && !isAlone && !recurring?.has(row) ? suspect.score : Math.min(suspect.score, NOT_SURE);
      const problem = {
        row,
        column: column.index,
        score,
        kind: forecast.source === 'time' ? 'spike' : 'implausible',
      } as const;
      const evidence = evidenceFor(suspect, around);
      if (named === 'unknown') findings.add({ ...problem, reason: `${evidence}.` });
      else if (named === 'code') {
        const reason = `${evidence}, and this is a usual code for a missing value.`;
        findings.add({ ...problem, kind: 'missing-code', suggestion: '', isSuggestionSure: true, reason });
      } else {
        const isWhole = Number.isInteger(target.step);
        const suggestion = asCell(named.meant, column, column.style.decimals + (named.isExact && !isWhole ? 3 : 0));
        // A whole number that is ten times too large ends in a zero.
        const isExact = named.isExact && (!isWhole || Number.isInteger(Number(named.meant.toPrecision(12))));
        const isSuggestionSure = isTelling && isExact && causeShare >= CAUSE.sure;
        findings.add({
          ...problem,
          suggestion,
          isSuggestionSure,
          reason: `${evidence}, so it may be ${suggestion}: ${named.how}.`,
        });
      }
    }
  }
}

function evidenceFor({ target: { column, sorted }, row, forecast }: Suspect, around: number[]): string {
  if (around.length > 0)
    return `The series is at ${listed(around.map((value) => inWords(value, column)))} ${around.length > 1 ? 'just before and after it' : 'next to it'}`;
  const [least, most] = [0.02, 0.98].map((share) => quantileOf(sorted, share));
  const [low, high] =
    forecast.source === 'row'
      ? forecast.intervalAt(row).map((end) => (least >= 0 ? Math.max(0, end) : end))
      : [least, most];
  const ends = [low, high].map((end) => inWords(end, column));
  return forecast.source === 'row'
    ? `The rest of its row suggests ${ends.join(' to ')}`
    : `Nearly all other values lie between ${ends.join(' and ')}`;
}
