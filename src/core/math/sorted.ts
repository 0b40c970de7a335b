import { bisectLeft, bisectRight } from 'd3-array';

/** Where `value` stands in an ascending list, or -1. */
export function indexIn(list: ArrayLike<number>, value: number): number {
  const index = bisectLeft(list, value);
  return list[index] === value ? index : -1;
}

/** The last index whose value is at most `value`, in an ascending list; -1 if there is none. */
export function lastAtMost(list: ArrayLike<number>, value: number): number {
  return bisectRight(list, value) - 1;
}

/** Sorts the first `count` values. Most such lists are so short that making a view of them would be the main cost. */
export function sortStart(values: Int32Array, count: number): void {
  if (count > 24) return void values.subarray(0, count).sort();
  for (let i = 1; i < count; i++) {
    const value = values[i];
    let at = i;
    for (; at > 0 && values[at - 1] > value; at--) values[at] = values[at - 1];
    values[at] = value;
  }
}

/** Whether the values only rise or only fall. `isStrict` also forbids ties and holes. */
export function isMonotonic(values: ArrayLike<number>, isStrict = true): boolean {
  const direction = values[values.length - 1] < values[0] ? -1 : 1;
  for (let i = 1; i < values.length; i++) {
    const step = (values[i] - values[i - 1]) * direction;
    if (!(step > 0) && (isStrict || step !== 0)) return false;
  }
  return Number.isFinite(values[0]) && Number.isFinite(values[values.length - 1]);
}
