import type { AutoEstimate } from '../auto/estimate';
import type { Variable } from '../dataset';

/**
 * An interval without width claims certainty, which only a rule can give. Any other that would be written as one value
 * takes in the next, on the side to which it leans. `step` is the column's last digit.
 */
export function widenPoints({ traits }: Variable, { values, low, high, reasons }: AutoEstimate, step: number): void {
  if (!low || !high) return;
  const [least, most] = traits?.bounds ?? [-Infinity, Infinity];
  values.forEach((value, i) => {
    if (reasons?.[i]?.kind === 'exact' || Math.round(low[i] / step) !== Math.round(high[i] / step)) return;
    const written = step * Math.round(value / step);
    const lean = low[i] + high[i] - 2 * written;
    const [canFall, canRise] = [written - step / 2 > least, written + step / 2 < most];
    if (canFall && (lean <= 0 || !canRise)) low[i] = written - step;
    if (canRise && (lean >= 0 || !canFall)) high[i] = written + step;
  });
}
