// AssemblyScript. The slope of a logistic regression's log-likelihood. `logistic.ts` lays out the memory: a row ends
// with a 1 for the intercept, and rows and weights are padded with zeros to `stride` bytes, a multiple of sixteen.

function product(a: usize, b: usize, bytes: usize): f64 {
  let sums = f64x2.splat(0);
  for (let i: usize = 0; i < bytes; i += 16) sums = f64x2.add(sums, f64x2.mul(v128.load(a + i), v128.load(b + i)));
  return f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1);
}

/** Adds to `slopes`, which is laid out as `weights`. `shares` is room for a number for each class. */
export function addSlopes(
  rows: usize,
  classes: usize,
  rowCount: i32,
  stride: usize,
  weights: usize,
  slopes: usize,
  shares: usize,
  classCount: i32,
): void {
  for (let r = 0; r < rowCount; r++) {
    const row = rows + stride * r;
    let largest = -Infinity;
    for (let c = 0; c < classCount; c++) {
      const score = inline.always(product(row, weights + stride * c, stride));
      store<f64>(shares + 8 * c, score);
      largest = max(largest, score);
    }
    let sum: f64 = 0;
    for (let c = 0; c < classCount; c++) {
      const odds = Math.exp(load<f64>(shares + 8 * c) - largest);
      store<f64>(shares + 8 * c, odds);
      sum += odds;
    }
    for (let c = 0; c < classCount; c++) {
      const error = f64x2.splat(f64(load<i32>(classes + 4 * r) === c) - load<f64>(shares + 8 * c) / sum);
      const own = slopes + stride * c;
      for (let i: usize = 0; i < stride; i += 16) {
        v128.store(own + i, f64x2.add(v128.load(own + i), f64x2.mul(error, v128.load(row + i))));
      }
    }
  }
}
