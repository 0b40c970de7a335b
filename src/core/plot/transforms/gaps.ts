// Where a line over time must break, because times that should have a row have none.
import { quantileInPlace } from '../../math/quantile';
import { DAY } from '../../values/calendar';

const FEWEST_STEPS = 4;
/** In usual steps. */
const LEAST_GAP = 1.5;
/** Months differ by a tenth, and a logger's clock wavers. */
const SLACK = 0.15;
/** The share of the steps that must be the usual one, for a series to have a rhythm. */
const REGULAR = 0.6;
/** Without a rhythm, only a step that is so many usual ones, and such a share of the whole, is a gap. */
const IRREGULAR = { fewestSteps: 30, steps: 10, share: 0.05 };
const FEWEST_CYCLES = 3;
const MOST_SLOTS = 1e6;

/** The places in ascending `times` that a gap comes before. Nights and weekends that never have rows are no gaps. */
export function gapsIn(times: Float64Array, isCalendar: boolean): number[] {
  const steps = times.subarray(1).map((time, i) => time - times[i]);
  const forward = steps.filter((step) => step > 0);
  if (forward.length < FEWEST_STEPS) return [];
  const usual = quantileInPlace(forward, 0.5);
  if (!steps.some((step) => step > LEAST_GAP * usual)) return [];
  const span = times[times.length - 1] - times[0];
  const isUsual = (step: number): boolean => Math.abs(step - usual) <= SLACK * usual;
  const placesWhere = (isGap: (step: number, i: number) => boolean): number[] => {
    const places: number[] = [];
    steps.forEach((step, i) => step > LEAST_GAP * usual && isGap(step, i) && places.push(i + 1));
    return places;
  };
  if (forward.filter(isUsual).length < REGULAR * forward.length) {
    const least = Math.max(IRREGULAR.steps * usual, IRREGULAR.share * span);
    return forward.length < IRREGULAR.fewestSteps ? [] : placesWhere((step) => step > least);
  }
  // Steps that only grow at an end, as 1, 2, 3, 6, 12, are a schedule.
  const [first, last] = [steps.findIndex(isUsual), steps.findLastIndex(isUsual)];
  const isExpected = isCalendar ? expectedTimes(times, usual) : () => true;
  return placesWhere((step, i) => {
    if (!isCalendar) return i > first && i < last;
    for (let skipped = 1; skipped < Math.round(step / usual); skipped++)
      if (isExpected(times[i] + skipped * usual)) return true;
    return false;
  });
}

/** Whether most weeks, or in a short series most days, have a row at this time. */
function expectedTimes(times: Float64Array, step: number): (time: number) => boolean {
  const span = times[times.length - 1] - times[0];
  const cycle = [7 * DAY, DAY].find((length) => span >= (FEWEST_CYCLES - 1) * length && length >= 2 * step);
  if (!cycle || cycle / step > MOST_SLOTS) return () => true;
  const counts = new Int32Array(Math.round(cycle / step));
  const slotOf = (time: number): number => Math.round((counts.length * (time - times[0])) / cycle) % counts.length;
  for (const time of times) counts[slotOf(time)]++;
  const most = counts.reduce((a, b) => Math.max(a, b));
  return (time) => 2 * counts[slotOf(time)] >= most;
}
