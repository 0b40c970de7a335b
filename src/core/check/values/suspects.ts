// Bayes' rule for each cell that is far from its prediction: is it likelier as a true value, or as a slip of one that fits?
import { greatest, sum } from 'd3-array';
import { oddsOfForm } from '../cells/missing-numbers';
import type { Forecast } from './forecast';
import { quantileOf } from './scales';
import { slipsBehind, type Slip } from './slips';
import type { Target } from './target';

export interface Suspect {
  target: Target;
  row: number;
  /** How much likelier the value is if it is wrong. */
  ratio: number;
  /** The log odds that it is, once `weigh` has counted all that was tried. */
  score: number;
  /** The likeliest cause, and its probability if the value is wrong. */
  cause: Slip | 'code' | 'unknown';
  causeShare: number;
  forecast: Forecast;
}

/** In thresholds of the tail: nearer than this, no value is doubted. */
const NEAREST = 1.65;
/** A forecast whose mean log density is so much below the best would only excuse errors. */
const MOST_LOSS = 0.45;
/** One that gains less than this on the column by itself knows nothing. */
const LEAST_GAIN = 0.06;
const SHARES = { code: 0.1, unknown: 0.08, spike: 1 };
/** Shares of a column's cells that are wrong, and their chances in a table with and without errors. */
const RATES = [1e-5, 1e-3, 3e-3, 0.01, 0.025];
const RATE_PRIORS = { clean: [0.97, 0.02, 0.007, 0.002, 0.001], dirty: [0.35, 0.1, 0.2, 0.28, 0.07] };
/** The share of errors that lie far enough off to be seen. */
const VISIBLE = 0.6;

/** `all` starts with the forecast from the column alone. */
export function suspectsOf(target: Target, all: Forecast[]): Suspect[] {
  const { values, atom, common, sorted, working, column } = target;
  const [alone] = all;
  const forecasts = all
    .filter((own) => own === alone || own.quality > alone.quality + LEAST_GAIN)
    .sort((a, b) => b.quality - a.quality);
  const inTime = forecasts.find(({ source }) => source === 'time');
  const [low, centre, high] = [0.05, 0.5, 0.95].map((share) => working.to(quantileOf(sorted, share)));
  const reach = Math.max(high - low, target.step * working.slope(sorted[sorted.length >> 1]));
  const anywhere = (value: number): number =>
    working.slope(value) / (Math.PI * reach * (1 + ((working.to(value) - centre) / reach) ** 2));
  const judge = (row: number, ranked: Forecast[]): Suspect | undefined => {
    const value = values[row];
    if (ranked[0].distanceAt(row) < NEAREST) return undefined;
    const forecast = ranked.find(({ distanceAt }) => !Number.isNaN(distanceAt(row)));
    if (!forecast || forecast.distanceAt(row) < NEAREST || (forecast.source !== 'time' && common.has(value)))
      return undefined;
    const used = ranked.filter(
      ({ quality, distanceAt }) => quality >= forecast.quality - MOST_LOSS && !Number.isNaN(distanceAt(row)),
    );
    if (used.some(({ distanceAt }) => distanceAt(row) < 1)) return undefined;
    const weights = used.map(({ quality }) => Math.exp(3 * (quality - forecast.quality)));
    const densityOf = (own: number, isRough: boolean): number =>
      sum(used, ({ densityAt }, i) => weights[i] * densityAt(row, own, isRough)) / sum(weights);

    const isOutside = value < quantileOf(sorted, 0.02) || value > quantileOf(sorted, 0.98);
    const isCode = isOutside && ((oddsOfForm(value) ?? -Infinity) > -5 || value === 0);
    const causes: [Suspect['cause'], number][] = [
      ...slipsBehind(value, column).map((slip): [Slip, number] => [
        slip,
        slip.share * slip.slope * densityOf(slip.meant, true),
      ]),
      ['code', isCode ? SHARES.code / 5 / target.step : 0],
      ['unknown', (inTime ? SHARES.spike : SHARES.unknown) * anywhere(value)],
    ];
    const ifWrong = sum(causes, ([, density]) => density) + 1e-250;
    const ratio = Math.min(1e100, ifWrong / (densityOf(value, false) + 1e-300));
    // The simpler evidence is the one to give, if it says nearly as much.
    const isPlain =
      forecast.source === 'row' &&
      isOutside &&
      forecast.quality < alone.quality + 0.3 &&
      alone.distanceAt(row) > 0.6 * forecast.distanceAt(row);
    const [cause, density] = greatest(causes, ([, own]) => own) as (typeof causes)[number];
    return { target, row, ratio, score: 0, cause, causeShare: density / ifWrong, forecast: isPlain ? alone : forecast };
  };

  // The row and the series are separate witnesses: a wrong cell elsewhere in the row says nothing about the second.
  const fromTime = inTime && inTime !== forecasts[0] ? forecasts.slice(forecasts.indexOf(inTime)) : undefined;
  const suspects: Suspect[] = [];
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (Number.isNaN(value) || value === atom) continue;

    const [first, second] = [judge(row, forecasts), fromTime && judge(row, fromTime)];
    const suspect = second && second.ratio > (first?.ratio ?? 0) ? second : first;
    if (suspect && suspect.ratio > 1) suspects.push(suspect);
  }
  return suspects;
}

/**
 * Sets the scores, for each column's suspects. How many cells are wrong is learnt from all that were tried, so that one odd
 * value among thousands of right ones needs far more evidence than the tenth of its kind. `dirt` is the log odds that the
 * table has errors, by the other checks.
 */
export function weigh(byColumn: Suspect[][], rowCount: number, dirt: number): void {
  const likelihoods = byColumn.map((suspects) => {
    const logs = RATES.map(
      (rate) => sum(suspects, ({ ratio }) => Math.log1p(rate * ratio)) - VISIBLE * rate * rowCount,
    );
    return logs.map((log) => Math.exp(log - Math.max(...logs)));
  });
  const evidenceOf = (own: number[], priors: number[]): number => sum(own, (likelihood, i) => likelihood * priors[i]);
  const forDirt = likelihoods.map((own) =>
    Math.log(evidenceOf(own, RATE_PRIORS.dirty) / evidenceOf(own, RATE_PRIORS.clean)),
  );
  byColumn.forEach((suspects, column) => {
    const isDirty = 1 / (1 + Math.exp(-(dirt + sum(forDirt) - forDirt[column])));
    const chances = likelihoods[column].map(
      (own, i) => own * (isDirty * RATE_PRIORS.dirty[i] + (1 - isDirty) * RATE_PRIORS.clean[i]),
    );
    for (const suspect of suspects) {
      const right = RATES.map((rate, i) => chances[i] / (1 + rate * suspect.ratio));
      suspect.score = Math.log((sum(right, (chance, i) => chance * RATES[i]) * suspect.ratio) / sum(right));
    }
  });
}
