/** Pearson's correlation over the places where both are finite. NaN if either is constant there. */
export function correlation(a: Float64Array, b: Float64Array): number {
  let [count, meanA, meanB, squaresA, squaresB, products] = [0, 0, 0, 0, 0, 0];
  // Welford's running sums need one pass, and lose no digits to a large mean.
  for (let i = 0; i < a.length; i++) {
    if (!Number.isFinite(a[i]) || !Number.isFinite(b[i])) continue;
    const offsetA = a[i] - meanA;
    const offsetB = b[i] - meanB;
    meanA += offsetA / ++count;
    meanB += offsetB / count;
    squaresA += offsetA * (a[i] - meanA);
    squaresB += offsetB * (b[i] - meanB);
    products += offsetA * (b[i] - meanB);
  }
  return Math.max(-1, Math.min(1, products / Math.sqrt(squaresA) / Math.sqrt(squaresB)));
}
