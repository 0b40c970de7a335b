import jStat from 'jstat';
import { Random } from '../../math/random';
import { indexIn } from '../../math/sorted';
import { hasShares, noEstimate, stepOf, type Dataset, type Estimate, type MethodOptions, type Work } from '../dataset';
import type { Cells } from './cells';
import type { DrawStacking } from './draw-stacking';
import { runCandidate } from './run-candidate';
import { drawSeries } from './series-draws';
import { applyStacking, uses } from './stacking';
import type { VariableFit, Training } from './training';
import { Views } from './views';

/** Apart from the streams that the candidates take. */
const FIRST_STREAM = 1000;
/** Each turn of drawing labels costs a fit of the whole table, so further labels share a turn. */
const MOST_TURNS = 4;

/**
 * One draw for each variable's holes. The models are fitted again on a bootstrap sample of the rows, which carries the doubt
 * about their parameters, and each fill then gets an error like those of the hidden cells. Labels are drawn first, each
 * given those before it, and numbers given them all, so that the holes of a row agree.
 */
export async function drawFills(
  training: Training,
  cells: Cells[],
  stackings: DrawStacking[],
  { standardize, seed }: MethodOptions,
  draw: number,
  work: Work,
): Promise<Float64Array[]> {
  const { candidates, fits, scales, normal } = training;
  const { data } = training.views;
  const random = new Random(seed, FIRST_STREAM + draw);
  const resample = new Int32Array(data.learnRows).map(() => random.below(data.learnRows));
  const inTime = fits.map(({ index, variable, numbers }, i) => {
    const goesByTime = candidates.some(({ isTimed }, method) => isTimed && uses(stackings[i].stacking, method));
    const runsDown = numbers && cells[i].depths && variable.traits?.across === undefined;
    return goesByTime && runsDown ? drawSeries(training.views.get('working'), index, random) : undefined;
  });
  const refitted = async (views: Views, own: VariableFit[], part: Work): Promise<Estimate[]> => {
    const fresh = cells.map((one, i) => ({
      ...one,
      estimates: one.estimates.map((estimate, method) =>
        candidates[method].isTimed && inTime[i]
          ? { values: estimate.values.map((value, cell) => value + (inTime[i]?.shifts[cell] || 0)) }
          : estimate,
      ),
    }));
    for (const [method, candidate] of candidates.entries()) {
      const needed = fits.filter(
        (fit, i) => own.includes(fit) && !candidate.isTimed && uses(stackings[i].stacking, method),
      );
      const estimates = await runCandidate(candidate, views, {
        options: { standardize, seed: random.below(2 ** 30), ...candidate.options, ...candidate.foldOptions },
        work: stepOf(part, method, candidates.length),
        isNeeded: (index) => needed.some((fit) => fit.index === index),
        resample,
      });
      for (const fit of needed) {
        const estimate = estimates[fit.index];
        // A sample may have missed the few known cells of a column.
        if (!estimate.values.includes(NaN)) fresh[fits.indexOf(fit)].estimates[method] = estimate;
      }
    }
    return fits.map((fit, i) =>
      own.includes(fit) ? applyStacking(stackings[i].stacking, fit, fresh[i], candidates) : noEstimate(fit.variable),
    );
  };

  const ofLabels = fits.filter(({ numbers }) => !numbers);
  const turns = Math.min(MOST_TURNS, ofLabels.length);
  const labels: (Float64Array | undefined)[] = [];
  let { views } = training;
  for (let turn = 0; turn < turns; turn++) {
    const own = ofLabels.filter((_, place) => place % turns === turn);
    const estimates = await refitted(views, own, stepOf(work, turn, turns + 1));
    fits.forEach((fit, i) => own.includes(fit) && (labels[i] = drawnLabels(fit, estimates[i], random)));
    views = new Views(withLabels(data, fits, labels), scales, seed);
  }
  const ofNumbers = fits.filter(({ numbers }) => numbers);
  const forNumbers = await refitted(views, ofNumbers, stepOf(work, turns, turns + 1));
  const ofSeries = new Map(fits.map(({ index }, i) => [index, inTime[i]?.deviates]));
  const deviateAt = (index: number, row: number): number => {
    const deviate = ofSeries.get(index)?.[indexIn(data.variables[index].wanted, row)] ?? NaN;
    return Number.isFinite(deviate) ? deviate : random.normal();
  };
  const deviates = normal?.deviatesIn(views.get('working'), deviateAt);
  const givenLabels = views === training.views ? undefined : normal?.deviationsIn(views.get('working'));
  return fits.map((fit, i) => {
    if (!fit.numbers) return labels[i] as Float64Array;
    const { forecast, shape } = fit.numbers;
    const { values } = forNumbers[i];
    const sizes = forecast.sizesOf({
      cells: cells[i],
      values: applyStacking(fit.stacking, fit, cells[i], candidates).values,
    });
    const own = deviates?.[fit.index] ?? Float64Array.from(fit.variable.wanted, (row) => deviateAt(fit.index, row));
    // The size of the errors is an estimate too.
    const doubt = stackings[i].widening * Math.exp(random.normal() / Math.sqrt(2 * Math.max(4, fit.truths.length)));
    return values.map((value, cell) => {
      const share = Math.min(0.9995, Math.max(0.0005, jStat.normal.cdf(own[cell], 0, 1)));
      // What the drawn labels explain is in the value already.
      const left = (givenLabels?.[fit.index][cell] ?? NaN) / (cells[i].rowDeviations?.[cell] ?? NaN) || 1;
      return forecast.quantile(value, doubt * left * sizes[cell], share, shape.quantile(share) - shape.mean);
    });
  });
}

function drawnLabels({ variable }: VariableFit, { values, shares }: Estimate, random: Random): Float64Array {
  const { levelCount } = variable;
  if (!shares || !hasShares(variable)) return values;
  return values.map((likeliest, i) => {
    for (let level = 0, left = random.next(); level < levelCount; level++)
      if ((left -= shares[i * levelCount + level]) < 0) return level;
    return likeliest;
  });
}

function withLabels(data: Dataset, fits: VariableFit[], labels: (Float64Array | undefined)[]): Dataset {
  const variables = [...data.variables];
  fits.forEach(({ index }, i) => {
    const [drawn, { values, wanted }] = [labels[i], variables[index]];
    if (!drawn) return;
    variables[index] = { ...variables[index], values: values.slice(), wanted: new Int32Array() };
    wanted.forEach((row, cell) => (variables[index].values[row] = drawn[cell]));
  });
  return { ...data, variables };
}
