// AssemblyScript. Grows one extremely randomised tree, trying four cuts at a time, and sends the query rows down it.

const DEEPEST: i32 = 60;
/** A number goes left if it is below its cut. A label, stored as one bit, goes left if its mask has that bit. */
const NO_CUT: f32 = -Infinity;

// The addresses and sizes that `forest.ts` lays out.
let features: usize = 0;
let featureCount = 0;
let featureBytes: usize = 0;
let isLabel: usize = 0;
let target: usize = 0;
let classCount = 0;
let sums: usize = 0;
/** Training rows, as byte offsets into a feature, and indexes of query rows. Each node owns a stretch of both. */
let rows: usize = 0;
let queries: usize = 0;
let queryRows: usize = 0;
/** For the node at hand: its targets in the order of `rows`, their class counts, and the counts left of four cuts. */
let targets: usize = 0;
let totals: usize = 0;
let lefts: usize = 0;
/** The cuts to try: the feature's address, the cut and the mask of each. */
let candidates: usize = 0;
let cuts: usize = 0;
let masks: usize = 0;
let tries = 0;

let state: u32 = 0;
let nodeMean: f64 = 0;

export function setData(at: usize, count: i32, bytes: usize, kinds: usize, targetAt: usize, classes: i32): void {
  features = at;
  featureCount = count;
  featureBytes = bytes;
  isLabel = kinds;
  target = targetAt;
  classCount = classes;
}

export function setRows(rowsAt: usize, targetsAt: usize, queriesAt: usize, queryRowsAt: usize, sumsAt: usize): void {
  rows = rowsAt;
  targets = targetsAt;
  queries = queriesAt;
  queryRows = queryRowsAt;
  sums = sumsAt;
}

/** Needs 12 bytes for each try and three more, and 20 for each class. */
export function setScratch(at: usize, triesPerNode: i32): void {
  tries = triesPerNode;
  candidates = at;
  cuts = candidates + 4 * (tries + 3);
  masks = cuts + 4 * (tries + 3);
  totals = masks + 4 * (tries + 3);
  lefts = totals + 4 * classCount;
}

/** The generator of `math/random.ts`. */
function next(): u32 {
  state += 0x9e3779b9;
  let value = (state ^ (state >>> 16)) * 0x21f0aaad;
  value = (value ^ (value >>> 15)) * 0x735a2d97;
  return value ^ (value >>> 15);
}

function below(sixteenBits: u32, bound: i32): i32 {
  return (sixteenBits * bound) >>> 16;
}

function rowAt(index: i32): usize {
  return load<u32>(rows + 4 * index);
}

/** Returns whether the node's targets differ. Numbers are taken less their mean, so that 32 bits hold their sums. */
function gatherTargets(from: i32, to: i32): bool {
  const first = load<f64>(target + 2 * rowAt(from));
  let isMixed = 0;
  let sum: f64 = 0;
  for (let c = 0; c < classCount; c++) store<i32>(totals + 4 * c, 0);
  for (let i = from; i < to; i++) {
    const value = load<f64>(target + 2 * rowAt(i));
    isMixed |= i32(value !== first);
    sum += value;
    if (classCount === 0) continue;
    store<i32>(targets + 4 * i, i32(value));
    store<i32>(totals + 4 * i32(value), load<i32>(totals + 4 * i32(value)) + 1);
  }
  nodeMean = sum / f64(to - from);
  if (classCount === 0) {
    for (let i = from; i < to; i++) store<f32>(targets + 4 * i, f32(load<f64>(target + 2 * rowAt(i)) - nodeMean));
  }
  return isMixed !== 0;
}

function setCandidate(index: i32, feature: usize, cut: f32, mask: u32): void {
  store<u32>(candidates + 4 * index, feature);
  store<f32>(cuts + 4 * index, cut);
  store<u32>(masks + 4 * index, mask);
}

/** Each cut lies between the values of two random rows, which saves a pass to find the range. Returns how many. */
function drawCuts(from: i32, size: i32): i32 {
  let count = 0;
  for (let attempt = 0; count < tries && attempt < 3 * tries; attempt++) {
    const choice = next();
    const index = below(choice >>> 16, featureCount);
    const feature = features + featureBytes * index;
    const first = load<u32>(feature + rowAt(from + below(choice & 0xffff, size)));
    let second = first;
    let bits: u32 = 0;
    for (let draw = 0; draw < 4 && second === first; draw++) {
      bits = next();
      second = load<u32>(feature + rowAt(from + below(bits >>> 16, size)));
    }
    if (second === first) continue;
    if (load<u8>(isLabel + index)) setCandidate(count++, feature, NO_CUT, (next() | first) & ~second);
    else {
      const start = reinterpret<f32>(first);
      const share = (f32(bits & 0xffff) + 0.5) / 65536;
      setCandidate(count++, feature, start + share * (reinterpret<f32>(second) - start), 0);
    }
  }
  for (let spare = count; spare & 3; spare++) setCandidate(spare, features, NO_CUT, 0);
  return count;
}

/** For four cuts: up to a constant of the node, the fall in squared error or in Gini impurity. NaN if a side is empty. */
function gainsOf(first: i32, from: i32, to: i32): v128 {
  const at = candidates + 4 * first;
  const a = load<u32>(at);
  const b = load<u32>(at, 4);
  const c = load<u32>(at, 8);
  const d = load<u32>(at, 12);
  const cut = v128.load(cuts + 4 * first);
  const mask = v128.load(masks + 4 * first);
  const zero = i32x4.splat(0);
  const classes = classCount;
  const rowsAt = rows;
  const targetsAt = targets;
  for (let k = 0; k < classes; k++) v128.store(lefts + 16 * k, zero);
  let counts = zero;
  let sum = zero;
  for (let i = 4 * from; i < 4 * to; i += 4) {
    const row = load<u32>(rowsAt + i);
    let values = v128.load32_lane(b + row, v128.load32_zero(a + row), 1);
    values = v128.load32_lane(d + row, v128.load32_lane(c + row, values, 2), 3);
    const isLeft = v128.or(f32x4.lt(values, cut), i32x4.ne(v128.and(values, mask), zero));
    counts = i32x4.sub(counts, isLeft);
    if (classes === 0) sum = f32x4.add(sum, v128.and(isLeft, v128.load32_splat(targetsAt + i)));
    else {
      const tally = lefts + 16 * load<u32>(targetsAt + i);
      v128.store(tally, i32x4.sub(v128.load(tally), isLeft));
    }
  }
  // The targets of a number add up to zero, so both sides have the same squared sum.
  let leftSquares = f32x4.mul(sum, sum);
  let rightSquares = leftSquares;
  for (let k = 0; k < classes; k++) {
    const left = v128.load(lefts + 16 * k);
    const right = i32x4.sub(v128.load32_splat(totals + 4 * k), left);
    leftSquares = f32x4.add(leftSquares, f32x4.convert_i32x4_s(i32x4.mul(left, left)));
    rightSquares = f32x4.add(rightSquares, f32x4.convert_i32x4_s(i32x4.mul(right, right)));
  }
  const others = i32x4.sub(i32x4.splat(to - from), counts);
  const gains = f32x4.add(
    f32x4.div(leftSquares, f32x4.convert_i32x4_s(counts)),
    f32x4.div(rightSquares, f32x4.convert_i32x4_s(others)),
  );
  return v128.or(gains, i32x4.eq(i32x4.min_s(counts, others), zero));
}

/** The candidate with the greatest gain, or -1. */
function bestCandidate(count: i32, from: i32, to: i32): i32 {
  let best = -1;
  let bestGain: f32 = -1;
  for (let first = 0; first < count; first += 4) {
    let gains = gainsOf(first, from, to);
    for (let lane = 0; lane < 4; lane++) {
      const gain = f32x4.extract_lane(gains, 0);
      best = select(first + lane, best, gain > bestGain);
      bestGain = select(gain, bestGain, gain > bestGain);
      gains = v128.shuffle<f32>(gains, gains, 1, 2, 3, 0);
    }
  }
  return best;
}

/** Moves the entries that go left to the front, and returns where the others start. `rowOf`, if set, maps them to rows. */
function partition(entries: usize, from: i32, to: i32, candidate: i32, rowOf: usize): i32 {
  const feature = load<u32>(candidates + 4 * candidate);
  const cut = load<f32>(cuts + 4 * candidate);
  const mask = load<u32>(masks + 4 * candidate);
  let middle = from;
  // Always swapping costs less than a branch that is taken at random.
  for (let i = from; i < to; i++) {
    const entry = load<u32>(entries + 4 * i);
    store<u32>(entries + 4 * i, load<u32>(entries + 4 * middle));
    store<u32>(entries + 4 * middle, entry);
    const value = load<u32>(feature + (rowOf ? load<u32>(rowOf + 4 * entry) : entry));
    middle += i32(reinterpret<f32>(value) < cut) | i32((value & mask) !== 0);
  }
  return middle;
}

function addLeaf(size: i32, firstQuery: i32, endQuery: i32): void {
  const width = max(1, classCount);
  for (let i = firstQuery; i < endQuery; i++) {
    const at = sums + 8 * width * load<u32>(queries + 4 * i);
    for (let c = 0; c < width; c++) {
      const value = classCount === 0 ? nodeMean : f64(load<i32>(totals + 4 * c)) / f64(size);
      store<f64>(at + 8 * c, load<f64>(at + 8 * c) + value);
    }
  }
}

export function grow(from: i32, to: i32, firstQuery: i32, endQuery: i32, seed: u32, depth: i32): void {
  if (firstQuery === endQuery) return;
  state = seed;
  const maySplit = gatherTargets(from, to) && depth < DEEPEST && to - from >= (classCount > 0 ? 2 : 5);
  const best = maySplit ? bestCandidate(drawCuts(from, to - from), from, to) : -1;
  if (best < 0) return addLeaf(to - from, firstQuery, endQuery);

  const middle = partition(rows, from, to, best, 0);
  const middleQuery = partition(queries, firstQuery, endQuery, best, queryRows);
  const rightSeed = next();
  grow(from, middle, firstQuery, middleQuery, next(), depth + 1);
  grow(middle, to, middleQuery, endQuery, rightSeed, depth + 1);
}
