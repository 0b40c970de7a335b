/** The last index whose value is at most `value`, in an ascending list; -1 if there is none. */
export function lastAtMost(values: ArrayLike<number>, value: number): number {
  let [low, high] = [0, values.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (values[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low - 1;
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
