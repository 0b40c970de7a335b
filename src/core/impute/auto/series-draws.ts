// What one imputation draws for a series. Its rows cannot be resampled, so the bootstrap is parametric.
import { bridged, fitSeries, fitWithOthers, type SeriesFit } from '../../learn/series/series-model';
import { simulated } from '../../learn/series/simulate';
import type { Random } from '../../math/random';
import type { Dataset, Variable } from '../dataset';
import { asPredictors } from '../series/candidates';
import { fitDown } from '../series/fits';

/** For each wanted cell; NaN where the series model has no answer. */
export interface SeriesDraw {
  /** How far its estimate moves when the model is fitted again. */
  shifts: Float64Array;
  /** Standard normal numbers that go together as the model's errors do, within a gap and between gaps. */
  deviates: Float64Array;
}

/** With the other columns, by the variable's values. It is the same for every imputation. */
const fitsWithOthers = new WeakMap<Float64Array, { fit: SeriesFit; others: Float64Array[] }>();

/**
 * A series is simulated from the model, and loses the same cells. The model that is fitted to it gives the shifts, and
 * the errors in bridging it give the deviates, as in Durbin and Koopman's simulation smoother.
 */
export function drawSeries(data: Dataset, index: number, random: Random): SeriesDraw {
  const variable = data.variables[index];
  const { fit, others } = modelOf(data, variable);
  const { series } = fit;
  const whole = simulated(fit, random);
  const twin = { ...series, values: whole.map((value, t) => (Number.isNaN(series.values[t]) ? NaN : value)) };
  const { explained, dynamics } = withOthers(fitSeries(twin, data.timeline?.cycles ?? []), others);
  const [anew, kept] = [dynamics, fit.dynamics].map((own) => bridged(series, explained, own));
  // A twin may by chance lack the trend that the series has, so its dynamics are taken by their likelihood ratio.
  const refitted = (random.next() < Math.exp((kept.cost - anew.cost) / 2) ? anew : kept).values;
  const guesses = bridged(twin, fit.explained, fit.dynamics).values;
  return {
    shifts: Float64Array.from(variable.wanted, (row) => refitted[row] - fit.values[row]),
    deviates: Float64Array.from(variable.wanted, (row) => (whole[row] - guesses[row]) / fit.deviations[row]),
  };
}

function withOthers(fit: SeriesFit, others: Float64Array[]): SeriesFit {
  return others.length > 0 ? fitWithOthers(fit, others) : fit;
}

function modelOf(data: Dataset, variable: Variable): { fit: SeriesFit; others: Float64Array[] } {
  let model = fitsWithOthers.get(variable.values);
  if (!model) {
    // A column that fails along with this one explains nothing of its errors, however well it does elsewhere.
    const { wanted } = variable;
    const others = data.variables
      .filter(({ values }) => 2 * wanted.filter((row) => Number.isNaN(values[row])).length <= wanted.length)
      .flatMap((other) => asPredictors(data, other));
    model = { fit: withOthers(fitDown(data, variable), others), others };
    fitsWithOthers.set(variable.values, model);
  }
  return model;
}
