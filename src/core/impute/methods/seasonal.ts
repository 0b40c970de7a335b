import { placeInto } from '../auto/estimate';
import { noEstimate, subset, type Dataset, type Estimate, type Imputer, type Variable } from '../dataset';
import { estimateAcross, estimateDown, fitDown, nearestInTime } from '../series/fits';
import { timeOrder } from '../series/tracks';

/** Season plus trend within each unit, down the rows or along the header. A label is that of the nearest time. */
export const seasonal: Imputer = (data, _, work) => {
  const order = timeOrder(data);
  const sorted = order ? subset(data, order) : data;
  const found = sorted.variables.map((variable, index) => {
    work.progress(index / data.variables.length);
    return withinBounds(variable, estimateOne(sorted, variable));
  });
  return order ? placeInto(data.variables.map(noEstimate), data, { part: sorted, rows: order, found }) : found;
};

function estimateOne(data: Dataset, variable: Variable): Estimate {
  if (variable.wanted.length === 0) return noEstimate(variable);
  if (variable.levelCount > 0) return nearestInTime(data, variable);
  if (variable.traits?.across !== undefined && data.timeline?.kind !== 'series') return estimateAcross(data, variable);
  return estimateDown(variable, fitDown(data, variable));
}

function withinBounds({ traits, levelCount }: Variable, { values }: Estimate): Estimate {
  const [least, most] = traits && levelCount === 0 ? traits.bounds : [-Infinity, Infinity];
  return { values: values.map((value) => Math.min(most, Math.max(least, value))) };
}
