/** Dunning's G² = 2 Σ O ln(O / E), with 0 ln 0 = 0, for `total` cases of which `first` have one trait, `second` another, and `both` the two. */
export function logLikelihoodRatio(both: number, first: number, second: number, total: number): number {
  // Summed so that exchanging the two traits gives the very same number.
  const apart = cell(first - both, first, total - second, total) + cell(second - both, total - first, second, total);
  const neither = cell(total - first - second + both, total - first, total - second, total);
  return Math.max(0, 2 * (cell(both, first, second, total) + neither + apart));
}

function cell(observed: number, row: number, column: number, total: number): number {
  return observed > 0 ? observed * Math.log((observed * total) / (row * column)) : 0;
}
