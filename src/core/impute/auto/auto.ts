import { momentsOf } from '../../math/moments';
import { complete } from '../complete';
import {
  learnable,
  noEstimate,
  stepOf,
  wanting,
  type Dataset,
  type Estimate,
  type MethodOptions,
  type Variable,
  type Work,
} from '../dataset';
import { makeTrials } from '../hide';
import { errorOf, truthsOf, tryOn } from '../score';
import { blend, chooseWeights, type Evidence } from './blend';
import { candidatesFor } from './candidates';

/** How far one variable's fills can be trusted, as measured on hidden cells. */
export interface Verdict {
  hiddenCells: number;
  /** Root mean squared error in the column's units, or for labels the share that are wrong. */
  error: number;
  /** The same for the column's mean or commonest label. */
  baselineError: number;
  weights: [method: string, weight: number][];
}

export interface AutoEstimate extends Estimate {
  verdict?: Verdict;
}

const MOST_TRIALS = 5;

/** Hides known cells, lets each candidate estimate them, and fills each column with the blend that did best. */
export async function auto(data: Dataset, { standardize, seed }: MethodOptions, work: Work): Promise<AutoEstimate[]> {
  const { variables } = data;
  const tested = [...variables.keys()].filter((index) => variables[index].wanted.length > 0);
  const candidates = candidatesFor(data);
  const optionsOf = (method: number): MethodOptions => ({ standardize, seed, ...candidates[method].options });
  const trials = makeTrials(data, tested, MOST_TRIALS, seed);
  const truths = truthsOf(trials);
  const tried: Estimate[][] = [];
  for (const [method, { imputer, trialOptions }] of candidates.entries()) {
    tried.push(
      await tryOn(
        trials,
        imputer,
        { ...optionsOf(method), ...trialOptions },
        stepOf(work, method, 2 * candidates.length),
      ),
    );
  }
  const evidence = tested.map((index): Evidence => ({
    variable: variables[index],
    truths: truths[index],
    estimates: tried.map((estimates) => withinRange(data, variables[index], estimates[index])),
  }));
  const chosen = chooseWeights(evidence);
  const weightsOf = new Map(tested.map((index, i) => [index, chosen[i]]));

  const results: Estimate[][] = [];
  for (const [method, { imputer }] of candidates.entries()) {
    const needed = wanting(data, ({ wanted }, index) => (weightsOf.get(index)?.[method] ? wanted : new Int32Array()));
    const step = stepOf(work, candidates.length + method, 2 * candidates.length);
    results.push(await complete(imputer, needed, optionsOf(method), { ...step, fellBack() {} }));
  }

  const estimates: AutoEstimate[] = variables.map(noEstimate);
  tested.forEach((index, i) => {
    const variable = variables[index];
    const parts = results.map((result) => withinRange(data, variable, result[index]));
    const verdict = verdictOn(
      evidence[i],
      chosen[i],
      candidates.map(({ name }) => name),
    );
    estimates[index] = { ...withinRange(data, variable, blend(variable, parts, chosen[i])), verdict };
  });
  return estimates;
}

function withinRange(data: Dataset, variable: Variable, estimate: Estimate): Estimate {
  if (variable.levelCount > 0 || estimate.values.length === 0) return estimate;
  const { min, max } = momentsOf(learnable(data, variable));
  return { values: estimate.values.map((value) => Math.min(max, Math.max(min, value))) };
}

function verdictOn(
  { variable, truths, estimates }: Evidence,
  weights: Float64Array,
  names: string[],
): Verdict | undefined {
  if (truths.length === 0) return undefined;
  const isLabel = variable.levelCount > 0;
  return {
    hiddenCells: truths.length,
    error: errorOf(blend(variable, estimates, weights), truths, isLabel),
    baselineError: errorOf(estimates[0], truths, isLabel),
    weights: names
      .map((name, method): [string, number] => [name, weights[method]])
      .filter(([, weight]) => weight > 0)
      .sort((a, b) => b[1] - a[1]),
  };
}
