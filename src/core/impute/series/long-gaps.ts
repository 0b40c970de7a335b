import { counted } from '../../base/wording';
import { indexIn } from '../../math/sorted';
import { isSolved, type AutoEstimate, type Reason } from '../auto/estimate';
import { subset, type Dataset } from '../dataset';
import { gapsOf, timeOrder } from './tracks';

/** Takes back the fills in gaps of more than `longest` steps of time. Exact ones bridge nothing, and stay. */
export function leaveLongGaps(estimates: AutoEstimate[], data: Dataset, longest: number): void {
  const order = timeOrder(data);
  const sorted = order ? subset(data, order) : data;
  const [ofRows, ofTime] = ['missing value', 'time step'].map((unit): Reason => ({
    kind: 'long gap',
    text: `in a gap of more than ${counted(longest, unit)}`,
  }));
  sorted.variables.forEach((variable, index) => {
    const estimate = estimates[index];
    const places = variable.wanted.map((row) => indexIn(data.variables[index].wanted, order?.[row] ?? row));
    const isSettled = (place: number): boolean => isSolved(estimate.reasons?.[place]);
    const values = variable.values.slice();
    variable.wanted.forEach((row, i) => isSettled(places[i]) && (values[row] = 0));
    const { spans, lengths } = gapsOf(sorted, { ...variable, values });
    const reason = spans.every((span, i) => span === lengths[i]) ? ofRows : ofTime;
    spans.forEach((span, i) => {
      const place = places[i];
      if (span <= longest || isSettled(place) || Number.isNaN(estimate.values[place])) return;
      estimate.values[place] = NaN;
      (estimate.reasons ??= [])[place] = reason;
      if (estimate.validation) estimate.validation.longGap = undefined;
    });
  });
}
