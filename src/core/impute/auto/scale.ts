import { mean } from 'd3-array';
import { momentsOf } from '../../math/moments';
import { knownAt, spreadRows } from '../../structure/sample';
import { learnable, type Dataset, type Variable } from '../dataset';
import { variablesAcross } from '../series/tracks';

/** What the models see of a number: itself, or the logarithm of it plus a shift. */
export interface Scale {
  isLog: boolean;
  to(value: number): number;
  from(value: number): number;
  /** The least estimate that the scale takes. */
  floor: number;
}

export const PLAIN: Scale = { isLog: false, to: (value) => value, from: (value) => value, floor: -Infinity };

/** For one variable. */
export interface Scales {
  /** Errors are measured and estimates stacked on this one. */
  working: Scale;
  /** The logarithm wherever it is possible, a few zeros or not: from a plain predictor it would be an exponential. */
  log: Scale;
}

const SAMPLED = 2000;
const FEWEST_VALUES = 8;
/** Per value, in log-likelihood. A log-normal column gains this if its values are typically off by a factor of two. */
const LEAST_GAIN = 0.3;
/** With more zeros than this, a logarithm would be about the zeros alone. */
const MOST_ZEROS = 0.3;

/** The columns of an axis across the header are one quantity, and share their scales. */
export function scalesFor(data: Dataset): Scales[] {
  const sampleOf = (variable: Variable, most: number): number[] =>
    knownAt(learnable(data, variable), spreadRows(data.learnRows, most));
  const leastOf = (variable: Variable): number => momentsOf(learnable(data, variable)).min;
  const across = variablesAcross(data);
  const shared = scalesOf(
    across.flatMap((variable) => sampleOf(variable, Math.ceil((4 * SAMPLED) / across.length))),
    Math.min(...across.map(leastOf)),
  );
  return data.variables.map((variable) => {
    if (variable.levelCount > 0 || variable.ranked || variable.traits?.isAxis) return { working: PLAIN, log: PLAIN };
    return across.includes(variable) ? shared : scalesOf(sampleOf(variable, SAMPLED), leastOf(variable));
  });
}

function scalesOf(sample: number[], least: number): Scales {
  const sorted = Float64Array.from(sample).sort();
  const zeros = sorted.lastIndexOf(0) + 1;
  const isPossible = sorted.length >= FEWEST_VALUES && least >= 0 && zeros <= MOST_ZEROS * sorted.length;
  if (!isPossible || sorted[sorted.length - 1] < 1.5 * least) return { working: PLAIN, log: PLAIN };
  const shift = least > 0 ? 0 : sorted[zeros + Math.floor(0.1 * (sorted.length - zeros))];
  const log: Scale = {
    isLog: true,
    to: (value) => (value + shift > 0 ? Math.log(value + shift) : NaN),
    from: (value) => Math.exp(value) - shift,
    floor: least / 2,
  };
  // Box and Cox's comparison, without the extremes: one mistyped value is no skew.
  const cut = Math.ceil(0.01 * sorted.length);
  const bulk = sorted.subarray(cut, -cut);
  const logs = bulk.map(log.to);
  const gain = Math.log(momentsOf(bulk).deviation / momentsOf(logs).deviation) - (mean(logs) ?? 0);
  return { working: gain > LEAST_GAIN ? log : PLAIN, log };
}
