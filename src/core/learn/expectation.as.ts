// AssemblyScript. The expectation step for a mixture of normals: weighs each row's components and completes its holes.
// `expectation.ts` lays out the memory. Vectors and matrix rows are padded with zeros to a multiple of four numbers.

const NEGLIGIBLE_SHARE: f64 = 0.01;

let width = 0;
/** Bytes in a padded vector, and in a matrix. */
let stride: usize = 0;
let square: usize = 0;
let first: usize = 0;
let end: usize = 0;
let componentBytes: usize = 0;
let holes: usize = 0;
let holeCount = 0;
let shifts: usize = 0;
let inverse: usize = 0;

// The parts of a component, as offsets: three numbers, three vectors and four matrices.
const CONSTANT: usize = 0;
const WEIGHT: usize = 8;
const SHARE: usize = 16;
const MEAN: usize = 32;
let offsetsAt: usize = 0;
let offsetSumsAt: usize = 0;
let precisionAt: usize = 0;
let foldedAt: usize = 0;
let factorAt: usize = 0;
let productsAt: usize = 0;

/** `scratch` has room for two vectors and a matrix. */
export function setUp(columns: i32, vectorBytes: usize, scratch: usize, components: usize, count: i32): void {
  width = columns;
  stride = vectorBytes;
  square = stride * width;
  holes = scratch;
  shifts = holes + stride;
  inverse = shifts + stride;
  offsetsAt = MEAN + stride;
  offsetSumsAt = offsetsAt + stride;
  precisionAt = offsetSumsAt + stride;
  foldedAt = precisionAt + square;
  factorAt = foldedAt + square;
  productsAt = factorAt + square;
  componentBytes = productsAt + square;
  first = components;
  end = first + componentBytes * count;
}

function at(vector: usize, index: i32): f64 {
  return load<f64>(vector + 8 * index);
}

function set(vector: usize, index: i32, value: f64): void {
  store<f64>(vector + 8 * index, value);
}

function hole(index: i32): i32 {
  return load<i32>(holes + 4 * index);
}

/** Two partial sums of the products of the first `bytes` of two vectors, rounded up to four numbers. */
function dotPair(a: usize, b: usize, bytes: usize): v128 {
  let low = f64x2.splat(0);
  let high = low;
  for (let i: usize = 0; i < bytes; i += 32) {
    low = f64x2.add(low, f64x2.mul(v128.load(a + i), v128.load(b + i)));
    high = f64x2.add(high, f64x2.mul(v128.load(a + i, 16), v128.load(b + i, 16)));
  }
  return f64x2.add(low, high);
}

function total(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

function addScaled(sums: usize, vector: usize, scale: f64, bytes: usize): void {
  const scales = f64x2.splat(scale);
  for (let i: usize = 0; i < bytes; i += 16) {
    v128.store(sums + i, f64x2.add(v128.load(sums + i), f64x2.mul(scales, v128.load(vector + i))));
  }
}

/**
 * Sets the component's offsets: the row less its mean, with expected values in the holes. Working with the precision
 * costs the cube of the holes, not of the values. Returns the log of share times density, up to a constant.
 */
function condition(component: usize, row: usize, isWeighed: bool): f64 {
  const offsets = component + offsetsAt;
  const factor = component + factorAt;
  const count = holeCount;
  for (let i = 0; i < width; i++) set(offsets, i, at(row, i) - at(component + MEAN, i));
  for (let a = 0; a < count; a++) set(offsets, hole(a), 0);
  let pair = f64x2.splat(0);
  for (let i = 0; isWeighed && i < width; i++) {
    const sums = dotPair(component + foldedAt + stride * i, offsets, 8 * i + 8);
    pair = f64x2.add(pair, f64x2.mul(sums, v128.load64_splat(offsets + 8 * i)));
  }
  let squares = total(pair);

  // Cholesky's factor of the precision among the holes, with reciprocals on its diagonal, and the forward solve.
  let determinant: f64 = 1;
  for (let a = 0; a < count; a++) {
    const precisions = component + precisionAt + stride * hole(a);
    const own = factor + 8 * count * a;
    let pull = total(dotPair(precisions, offsets, stride));
    let pivot = at(precisions, hole(a));
    for (let b = 0; b < a; b++) {
      const other = factor + 8 * count * b;
      let sum = at(precisions, hole(b));
      for (let k = 0; k < b; k++) sum -= at(own, k) * at(other, k);
      sum *= at(other, b);
      set(own, b, sum);
      pivot -= sum * sum;
      pull -= sum * at(shifts, b);
    }
    // A pivot lost to rounding is raised, so collinear columns give no NaN.
    pivot = max(pivot, max(1e-13 * at(precisions, hole(a)), 1e-100));
    set(own, a, 1 / sqrt(pivot));
    set(shifts, a, (pull *= at(own, a)));
    squares -= pull * pull;
    determinant *= pivot;
    if (determinant > 1e-100 && determinant < 1e100) continue;
    squares += Math.log(determinant);
    determinant = 1;
  }
  for (let a = count - 1; a >= 0; a--) {
    const own = factor + 8 * count * a;
    const shift = at(shifts, a) * at(own, a);
    for (let k = 0; k < a; k++) set(shifts, k, at(shifts, k) - at(own, k) * shift);
    set(offsets, hole(a), -shift);
  }
  return isWeighed ? load<f64>(component + CONSTANT) - 0.5 * (squares + Math.log(determinant)) : 0;
}

function findHoles(row: usize): void {
  holeCount = 0;
  for (let i = 0; i < width; i++) {
    store<i32>(holes + 4 * holeCount, i);
    holeCount += i32(!(at(row, i) <= Infinity));
  }
}

/** Conditions each component on the row, and sets the share that each takes of it. */
function weigh(row: usize): void {
  let largest = -Infinity;
  for (let component = first; component < end; component += componentBytes) {
    store<f64>(component + SHARE, condition(component, row, end - first > componentBytes));
    largest = max(largest, load<f64>(component + SHARE));
  }
  let sum: f64 = 0;
  for (let share = first + SHARE; share < end; share += componentBytes) {
    store<f64>(share, Math.exp(load<f64>(share) - largest));
    sum += load<f64>(share);
  }
  for (let share = first + SHARE; share < end; share += componentBytes) store<f64>(share, load<f64>(share) / sum);
}

/** Adds the conditioned row to the component's sums, with the uncertainty of its holes. */
function addToSums(component: usize, share: f64): void {
  const offsets = component + offsetsAt;
  const products = component + productsAt;
  const factor = component + factorAt;
  const count = holeCount;
  store<f64>(component + WEIGHT, load<f64>(component + WEIGHT) + share);
  addScaled(component + offsetSumsAt, offsets, share, stride);
  for (let i = 0; i < width; i++) addScaled(products + stride * i, offsets, share * at(offsets, i), 8 * i + 8);
  // From the last row up, each entry of the inverse follows from those below and to the right of it.
  for (let a = count - 1; a >= 0; a--) {
    const reciprocal = at(factor, a * count + a);
    for (let b = count - 1; b >= a; b--) {
      let sum: f64 = a === b ? reciprocal : 0;
      for (let k = a + 1; k < count; k++) sum -= at(factor, k * count + a) * at(inverse, b * count + k);
      sum *= reciprocal;
      set(inverse, a * count + b, sum);
      set(inverse, b * count + a, sum);
      const sums = products + stride * hole(b);
      set(sums, hole(a), at(sums, hole(a)) + share * sum);
    }
  }
}

export function sumRows(rows: usize, rowCount: i32): void {
  for (let row = rows; row < rows + 8 * width * rowCount; row += 8 * width) {
    findHoles(row);
    weigh(row);
    for (let component = first; component < end; component += componentBytes) {
      if (load<f64>(component + SHARE) > NEGLIGIBLE_SHARE) addToSums(component, load<f64>(component + SHARE));
    }
  }
}

/** Puts each hole's expected value in its place. */
export function completeRows(rows: usize, rowCount: i32): void {
  for (let row = rows; row < rows + 8 * width * rowCount; row += 8 * width) {
    findHoles(row);
    if (holeCount > 0) weigh(row);
    for (let a = 0; a < holeCount; a++) {
      let value: f64 = 0;
      for (let component = first; component < end; component += componentBytes) {
        value += load<f64>(component + SHARE) * (at(component + MEAN, hole(a)) + at(component + offsetsAt, hole(a)));
      }
      set(row, hole(a), value);
    }
  }
}
