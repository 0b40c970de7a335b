// AssemblyScript. Rules out, sixteen at a time, the rows that cannot be among a query's nearest.

/** A row has a value for each column; a block holds sixteen rows, column by column. */
const BLOCK_ROWS: i32 = 16;
/** In bytes of the query: how often to look whether the columns so far already rule a block out. */
const LOOK_EVERY: usize = 8 * 6;

/** Squares of the differences; 0 where the row has a hole. */
function costs(row: v128, query: v128): v128 {
  const difference = f32x4.sub(row, query);
  return f32x4.pmax(f32x4.splat(0), f32x4.mul(difference, difference));
}

/** How many of the query's columns four rows have. */
function sharedCounts(rows: usize, query: usize, queryEnd: usize): v128 {
  let counts = i32x4.splat(0);
  for (let entry = query; entry < queryEnd; entry += 8) {
    const values = v128.load(rows + load<u32>(entry));
    counts = i32x4.sub(counts, f32x4.eq(values, values));
  }
  return f32x4.convert_i32x4_s(counts);
}

/** A bit for each of four rows whose mean cost is within the limit. */
function within(sums: v128, rows: usize, query: usize, queryEnd: usize, limit: v128, loosest: v128): i32 {
  if (!v128.any_true(f32x4.le(sums, loosest))) return 0;
  return i32x4.bitmask(f32x4.le(sums, f32x4.mul(limit, sharedCounts(rows, query, queryEnd))));
}

/**
 * Writes to `output` the places of the rows of blocks `from` up to `to` whose mean cost against the query is at most `limit`,
 * and returns how many. The query is a list of (byte offset of the column in a block, value): first its
 * numbers, then from `labels` on its labels, for which any difference costs `mismatch`.
 */
export function screen(
  blocks: usize,
  blockSize: usize,
  from: i32,
  to: i32,
  query: usize,
  labels: usize,
  queryEnd: usize,
  mismatch: f32,
  limit: f32,
  output: usize,
): i32 {
  const cap = f32x4.splat(mismatch);
  const limits = f32x4.splat(limit);
  // As if every column were shared, which spares most rows the counting.
  const loosest = f32x4.splat(limit * f32((queryEnd - query) / 8));
  let found = 0;
  for (let index = from; index < to; index++) {
    const block = blocks + usize(index) * blockSize;
    let a = f32x4.splat(0);
    let b = a;
    let c = a;
    let d = a;
    let isFar = false;
    for (let entry = query, look = query + LOOK_EVERY; entry < labels && !isFar; look += LOOK_EVERY) {
      for (const stop = min(look, labels); entry < stop; entry += 8) {
        const column = block + load<u32>(entry);
        const value = v128.load32_splat(entry, 4);
        a = f32x4.add(a, inline.always(costs(v128.load(column), value)));
        b = f32x4.add(b, inline.always(costs(v128.load(column, 16), value)));
        c = f32x4.add(c, inline.always(costs(v128.load(column, 32), value)));
        d = f32x4.add(d, inline.always(costs(v128.load(column, 48), value)));
      }
      isFar = !v128.any_true(f32x4.le(f32x4.pmin(f32x4.pmin(a, b), f32x4.pmin(c, d)), loosest));
    }
    if (isFar) continue;
    for (let entry = labels; entry < queryEnd; entry += 8) {
      const column = block + load<u32>(entry);
      const value = v128.load32_splat(entry, 4);
      a = f32x4.add(a, f32x4.pmin(cap, inline.always(costs(v128.load(column), value))));
      b = f32x4.add(b, f32x4.pmin(cap, inline.always(costs(v128.load(column, 16), value))));
      c = f32x4.add(c, f32x4.pmin(cap, inline.always(costs(v128.load(column, 32), value))));
      d = f32x4.add(d, f32x4.pmin(cap, inline.always(costs(v128.load(column, 48), value))));
    }
    let passed =
      within(a, block, query, queryEnd, limits, loosest) |
      (within(b, block + 16, query, queryEnd, limits, loosest) << 4) |
      (within(c, block + 32, query, queryEnd, limits, loosest) << 8) |
      (within(d, block + 48, query, queryEnd, limits, loosest) << 12);
    for (; passed !== 0; passed &= passed - 1)
      store<i32>(output + 4 * usize(found++), index * BLOCK_ROWS + ctz(passed));
  }
  return found;
}
