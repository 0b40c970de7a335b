/** Computes its value when it is first asked for. `isKnown` tells whether that has happened. */
export function once<Value>(compute: () => Value): (() => Value) & { isKnown(): boolean } {
  let known: { value: Value } | undefined;
  return Object.assign(() => (known ??= { value: compute() }).value, { isKnown: () => known !== undefined });
}
