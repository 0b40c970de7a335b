/** Up to here, insertion beats the set-up of the built-in sort. */
const SHORT = 40;

/** Sorts the first `length` values, the largest first. */
export function sortDescending(values: Int32Array, length: number): void {
  if (length > SHORT) {
    values.subarray(0, length).sort().reverse();
    return;
  }
  for (let i = 1; i < length; i++) {
    const value = values[i];
    let at = i;
    for (; at > 0 && values[at - 1] < value; at--) values[at] = values[at - 1];
    values[at] = value;
  }
}
