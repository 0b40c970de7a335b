import { counted } from '../../base/wording';
import { indexIn } from '../../math/sorted';
import { isSolved, type AutoEstimate, type Ground } from '../auto/estimate';
import { subset, type Dataset } from '../dataset';
import { gapsOf, timeOrder } from './tracks';

/** Takes back the fills in runs of more than `longest` holes. Exact ones bridge nothing, and stay. */
export function leaveLongGaps(estimates: AutoEstimate[], data: Dataset, longest: number): void {
  const order = timeOrder(data);
  const sorted = order ? subset(data, order) : data;
  const ground: Ground = { kind: 'long gap', text: `in a gap of more than ${counted(longest, 'hole')}` };
  sorted.variables.forEach((variable, index) => {
    const estimate = estimates[index];
    const places = variable.wanted.map((row) => indexIn(data.variables[index].wanted, order?.[row] ?? row));
    const isSettled = (place: number): boolean => isSolved(estimate.grounds?.[place]);
    const values = variable.values.slice();
    variable.wanted.forEach((row, i) => isSettled(places[i]) && (values[row] = 0));
    gapsOf(sorted, { ...variable, values }).lengths.forEach((length, i) => {
      const place = places[i];
      if (length <= longest || isSettled(place) || Number.isNaN(estimate.values[place])) return;
      estimate.values[place] = NaN;
      (estimate.grounds ??= [])[place] = ground;
      if (estimate.verdict) estimate.verdict.longGap = undefined;
    });
  });
}
