// The methods work on a line. A circle is cut open where it has no values, or else given as its cosine and sine.
import { finiteOf } from '../../math/moments';
import type { Circle } from '../../structure/circles';
import { columnsOf } from '../../structure/relations/formula';
import type { AutoEstimate } from '../auto/estimate';
import { learnable, type Dataset, type Variable } from '../dataset';

/** A cut needs an empty arc of this share of the circle, or values would still cross it. */
const LEAST_EMPTY_ARC = 0.25;
const TURN = 2 * Math.PI;

export interface Circular extends Circle {
  /** Half of the column's last digit, if a value that rounds to the circle's end is to be written as its start. */
  seam: number;
}

const modulo = (value: number, period: number): number => ((value % period) + period) % period;

/**
 * Runs a method with the circular variables straightened, and gives their estimates on the circle again. A method that
 * takes one statistic of a column always gets a cut, opposite the mean direction.
 */
export async function aroundCircles(
  data: Dataset,
  circles: Map<Variable, Circular>,
  isStatistic: boolean,
  run: (data: Dataset) => Promise<AutoEstimate[]>,
): Promise<AutoEstimate[]> {
  if (circles.size === 0) return run(data);
  const added: Variable[] = [];
  const readers = new Map<number, (estimates: AutoEstimate[]) => AutoEstimate>();
  const variables = data.variables.map((variable, index): Variable => {
    const circle = circles.get(variable);
    if (!circle) return variable;
    const known = finiteOf(learnable(data, variable)).sort();
    const arc = isInRule(data, variable) ? undefined : emptyArcOf(known, circle);
    const cut = arc ?? (isStatistic ? oppositeOfMean(known, circle) : undefined);
    const { traits, values } = variable;
    if (cut !== undefined) {
      readers.set(index, (estimates) => onCircle(estimates[index], circle));
      const straight = values.map((value) => cut + modulo(value - cut, circle.period));
      return {
        ...variable,
        values: straight,
        traits: traits && { ...traits, isModelled: true, bounds: [cut, cut + circle.period] },
      };
    }
    const at = data.variables.length + added.length;
    for (const wave of [Math.cos, Math.sin]) {
      const id = waveId(traits?.id ?? 0, wave === Math.sin);
      const waves = values.map((value) => wave((TURN * value) / circle.period));
      added.push({
        ...variable,
        values: waves,
        traits: traits && { ...traits, id, isModelled: true, bounds: [-1, 1] },
      });
    }
    readers.set(index, (estimates) =>
      onCircle(fromWaves(estimates[index], estimates[at], estimates[at + 1], circle), circle),
    );
    // Exact rules still read and fill the angle itself. A method without rules is not to see it.
    return traits
      ? { ...variable, traits: { ...traits, isModelled: false } }
      : { ...variable, values: values.map(() => NaN) };
  });
  const estimates = await run({ ...data, variables: [...variables, ...added] });
  for (const { validation } of estimates)
    if (validation?.atRandom)
      validation.atRandom = { ...validation.atRandom, ids: [...new Set(validation.atRandom.ids.map(columnOfId))] };
  return data.variables.map((_, index) => readers.get(index)?.(estimates) ?? estimates[index]);
}

/** A formula or a condition needs the values as they stand. */
function isInRule({ rules }: Dataset, { traits }: Variable): boolean {
  const { formulas = [], conditions = [] } = rules ?? {};
  const ids = [
    ...formulas.flatMap(columnsOf).map(({ index }) => index),
    ...conditions.flatMap(({ id, on }) => [id, on]),
  ];
  return ids.some((id) => id === traits?.id);
}

/** Ids below zero are no column's. */
const waveId = (id: number, isSine: boolean): number => -1 - 2 * id - Number(isSine);
const columnOfId = (id: number): number => (id < 0 ? Math.floor((-1 - id) / 2) : id);

/** The middle of the widest arc without a value, if that is wide enough. */
function emptyArcOf(sorted: Float64Array, { period }: Circle): number | undefined {
  let [widest, middle] = [0, 0];
  sorted.forEach((value, i) => {
    const before = i > 0 ? sorted[i - 1] : sorted[sorted.length - 1] - period;
    if (value - before > widest) [widest, middle] = [value - before, (value + before) / 2];
  });
  return widest >= LEAST_EMPTY_ARC * period ? Math.round(middle) : undefined;
}

function oppositeOfMean(known: Float64Array, { period }: Circle): number {
  const [x, y] = [Math.cos, Math.sin].map((wave) =>
    known.reduce((sum, value) => sum + wave((TURN * value) / period), 0),
  );
  return (Math.atan2(-y, -x) * period) / TURN;
}

function fromWaves(exact: AutoEstimate, cos: AutoEstimate, sin: AutoEstimate, { period }: Circle): AutoEstimate {
  const isRuled = (i: number): boolean => exact.reasons?.[i] !== undefined;
  const anglesOf = (xs: Float64Array, ys: Float64Array): Float64Array =>
    xs.map((x, i) => (isRuled(i) ? exact.values[i] : (Math.atan2(ys[i], x) * period) / TURN));
  const values = anglesOf(cos.values, sin.values);
  /** Only an error across the radius turns the angle, and it turns it the more, the nearer the centre the guess lies. */
  const turnedBy = (errorOf: (wave: AutoEstimate, i: number) => number): Float64Array =>
    values.map((_, i) => {
      const [x, y] = [cos.values[i], sin.values[i]];
      const across = Math.hypot(y * errorOf(cos, i), x * errorOf(sin, i)) / (x * x + y * y);
      return isRuled(i) ? 0 : (Math.min(0.95 * Math.PI, across) * period) / TURN;
    });
  const estimate: AutoEstimate = {
    values,
    draws: cos.draws?.map((xs, m) => anglesOf(xs, sin.draws?.[m] ?? sin.values)),
    reasons: Array.from(values, (_, i) => exact.reasons?.[i] ?? cos.reasons?.[i]),
  };
  if (!cos.low) return estimate;
  const reach = turnedBy(({ values: own, low = own, high = own }, i) => Math.max(own[i] - low[i], high[i] - own[i]));
  // Two points on the unit circle that are a small angle apart are as far apart.
  const inUnits = (a: number, b: number): number => (2 * Math.asin(Math.min(1, Math.hypot(a, b) / 2)) * period) / TURN;
  const validation = cos.validation &&
    sin.validation && {
      ...sin.validation,
      error: inUnits(cos.validation.error, sin.validation.error),
      baselineError: inUnits(cos.validation.baselineError, sin.validation.baselineError),
      beatsMean: cos.validation.beatsMean || sin.validation.beatsMean,
    };
  return {
    ...estimate,
    validation,
    deviations: turnedBy(({ deviations }, i) => deviations?.[i] ?? 0),
    low: values.map((value, i) => value - reach[i]),
    high: values.map((value, i) => value + reach[i]),
  };
}

export function onCircle(estimate: AutoEstimate, { start, period, seam }: Circular): AutoEstimate {
  const wrapped = (values: Float64Array): Float64Array =>
    values.map((value) => {
      const turned = modulo(value - start, period);
      return start + (turned >= period - seam ? 0 : turned);
    });
  const { values, low, high, draws } = estimate;
  return {
    ...estimate,
    values: wrapped(values),
    low: low && wrapped(low),
    high: high && wrapped(high),
    draws: draws?.map(wrapped),
  };
}
