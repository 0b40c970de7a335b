// AssemblyScript. Each feature has a row with a weight for every tag, so adding it takes a few vectors and no branch.
import { allocate, Block, block, create, List, unset } from '../../wasm/memory.as';

/** Room for 56 tags, eight to a vector. Sums are 16 bits, which hold those of 256 weights. */
const VECTORS = 7;
/** A row is one line of the processor's cache. So is a bucket: eight features, then where their weights are. */
const LINE: usize = 64;

let buckets: usize = 0;
let bucketMask: usize = 0;
/** The first is zeros, for unknown features. The others are made on first use, so the common ones lie together. */
let rows: usize = 0;
let rowsLength: usize = 0;
let entries = unset<Block<i8>>();
let tagCount = 0;
let features = unset<Block<i32>>();
/** For each word, what its own features add to each tag. */
const words = create<List<v128>>();
const sums = block<v128>(VECTORS);

export function reserve(bytes: i32): usize {
  return allocate(bytes);
}

/** Takes the arrays of a `ModelData`. Returns where the host must put the features for each later call. */
export function loadModel(
  known: Block<i32>,
  sizes: Block<u8>,
  pairs: Block<i8>,
  count: i32,
  tags: i32,
  most: i32,
): usize {
  tagCount = tags;
  entries = pairs;
  rowsLength = LINE;
  const bucketCount = usize(1) << (32 - clz(count >> 2));
  bucketMask = bucketCount - 1;
  buckets = (allocate(LINE * (bucketCount + count + 2)) + LINE - 1) & ~(LINE - 1);
  rows = buckets + LINE * bucketCount;
  for (let i = 0, at = 0; i < count; i++) {
    let bucket = usize(known[i]);
    while (isFull(bucketAt(bucket))) bucket++;
    let place = bucketAt(bucket);
    while (load<u32>(place, 32) !== 0) place += 4;
    store<i32>(place, known[i]);
    // Negative until the feature has a row.
    store<i32>(place, ~(64 * at + sizes[i]), 32);
    at += 2 * sizes[i];
  }
  features = block<i32>(most);
  return changetype<usize>(features);
}

/** Keeps the sums of the features as those of a word. Words count from 0, and those after this one are forgotten. */
export function setWord(word: i32, count: i32): void {
  words.length = word * VECTORS;
  words.reserve(VECTORS);
  const own = changetype<Block<i16>>(words.values.addressOf(word * VECTORS));
  for (let tag = 0; tag < 8 * VECTORS; tag++) own[tag] = select<i16>(0, i16.MIN_VALUE, tag < tagCount);
  add(changetype<Block<v128>>(own), count, changetype<Block<v128>>(own));
}

/** The tag with the highest sum of the word's features and these; among equals, the first. */
export function bestTag(word: i32, count: i32): i32 {
  add(changetype<Block<v128>>(words.values.addressOf(word * VECTORS)), count, sums);
  let best = sums[0];
  for (let i = 1; i < VECTORS; i++) best = i16x8.max_s(best, sums[i]);
  best = i16x8.max_s(best, v128.shuffle<i64>(best, best, 1, 0));
  best = i16x8.max_s(best, v128.shuffle<i32>(best, best, 1, 0, 3, 2));
  best = i16x8.max_s(best, v128.shuffle<i16>(best, best, 1, 0, 3, 2, 5, 4, 7, 6));
  let bits: u64 = 0;
  for (let i = 0; i < VECTORS; i++) bits |= u64(i16x8.bitmask(i16x8.eq(sums[i], best))) << (8 * i);
  return i32(ctz(bits));
}

function bucketAt(bucket: usize): usize {
  return buckets + LINE * (bucket & bucketMask);
}

function isFull(bucket: usize): bool {
  return load<u32>(bucket, 60) !== 0;
}

/** Has no branch on whether the feature is known, so that the reads for several can wait for memory together. */
function rowOf(feature: i32): usize {
  const wanted = i32x4.splat(feature);
  let next = usize(feature);
  let bucket: usize;
  let row: i32;
  do {
    bucket = bucketAt(next++);
    const low = v128.and(i32x4.eq(v128.load(bucket), wanted), v128.load(bucket, 32));
    const found = v128.or(low, v128.and(i32x4.eq(v128.load(bucket, 16), wanted), v128.load(bucket, 48)));
    const halves = i64x2.extract_lane(found, 0) | i64x2.extract_lane(found, 1);
    row = i32(halves | (halves >> 32));
  } while (isFull(bucket) && row === 0);
  return rows + (row < 0 ? makeRow(bucket, feature, ~row >> 6, ~row & 63) : usize(row));
}

function makeRow(place: usize, feature: i32, start: i32, size: i32): usize {
  const row = rowsLength;
  rowsLength += LINE;
  for (let at = start; at < start + 2 * size; at += 2) store<i8>(rows + row + entries[at], entries[at + 1]);
  while (load<i32>(place) !== feature) place += 4;
  store<u32>(place, row, 32);
  return row;
}

function add(from: Block<v128>, count: i32, to: Block<v128>): void {
  for (let i = 0; i < count; i++) features[i] = i32(rowOf(features[i]));
  let a = from[0],
    b = from[1],
    c = from[2],
    d = from[3],
    e = from[4],
    f = from[5],
    g = from[6];
  for (let i = 0; i < count; i++) {
    const row = usize(features[i]);
    a = i16x8.add(a, v128.load8x8_s(row));
    b = i16x8.add(b, v128.load8x8_s(row, 8));
    c = i16x8.add(c, v128.load8x8_s(row, 16));
    d = i16x8.add(d, v128.load8x8_s(row, 24));
    e = i16x8.add(e, v128.load8x8_s(row, 32));
    f = i16x8.add(f, v128.load8x8_s(row, 40));
    g = i16x8.add(g, v128.load8x8_s(row, 48));
  }
  to[0] = a;
  to[1] = b;
  to[2] = c;
  to[3] = d;
  to[4] = e;
  to[5] = f;
  to[6] = g;
}
