import { placeInto } from '../auto/estimate';
import { noEstimate, subset, type Dataset, type Estimate, type Imputer, type Variable } from '../dataset';
import { estimateAcross, estimateDown, fitAllDown, fitDown, nearestInTime } from '../series/fits';
import { timeOrder } from '../series/tracks';

/** Season plus trend within each entity, down the rows or along the header. A label is that of the nearest time. */
export const seasonal: Imputer = async (data, _, work) => {
  const order = timeOrder(data);
  const sorted = order ? subset(data, order) : data;
  await fitAllDown(
    sorted,
    sorted.variables.filter((variable) => wayOf(sorted, variable) === 'down'),
    work,
  );
  const found = sorted.variables.map((variable) => withinBounds(variable, estimateOne(sorted, variable)));
  return order ? placeInto(data.variables.map(noEstimate), data, { part: sorted, rows: order, found }) : found;
};

function wayOf(data: Dataset, { wanted, levelCount, traits }: Variable): 'none' | 'nearest' | 'across' | 'down' {
  if (wanted.length === 0) return 'none';
  if (levelCount > 0) return 'nearest';
  return traits?.across !== undefined && data.timeline?.kind !== 'series' ? 'across' : 'down';
}

function estimateOne(data: Dataset, variable: Variable): Estimate {
  const way = wayOf(data, variable);
  if (way === 'none') return noEstimate(variable);
  if (way === 'nearest') return nearestInTime(data, variable);
  return way === 'across' ? estimateAcross(data, variable) : estimateDown(variable, fitDown(data, variable));
}

function withinBounds({ traits, levelCount }: Variable, { values }: Estimate): Estimate {
  const [least, most] = traits && levelCount === 0 ? traits.bounds : [-Infinity, Infinity];
  return { values: values.map((value) => Math.min(most, Math.max(least, value))) };
}
