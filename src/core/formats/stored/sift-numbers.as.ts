// AssemblyScript. Sorts out the numbers whose text would tell nothing new about their column's decimals.

let wholeCount = 0;

/** How many whole numbers `sift` met last. */
export function wholes(): i32 {
  return wholeCount;
}

/**
 * Lists in `others` the rows, of an even `count`, that are not finite or may have more or fewer decimals than those so
 * far, and returns how many. Times `finest`, a value is whole if it has no more than the most; times `coarser`, if it
 * has fewer than the fewest. From `tooLarge` on, a double has no room for more.
 */
export function sift(values: usize, count: i32, finest: f64, coarser: f64, tooLarge: f64, others: usize): i32 {
  const fine = f64x2.splat(finest);
  const coarse = f64x2.splat(coarser);
  const large = f64x2.splat(tooLarge);
  let otherCount = 0;
  let wholeNumbers = 0;
  for (let row = 0; row < count; row += 2) {
    const size = f64x2.abs(v128.load(values + 8 * row));
    const zero = f64x2.sub(size, size);
    const whole = f64x2.eq(f64x2.nearest(size), size);
    let usual = v128.or(f64x2.ge(size, large), f64x2.eq(f64x2.div(f64x2.nearest(f64x2.mul(size, fine)), fine), size));
    if (coarser !== 1)
      usual = v128.and(usual, f64x2.ne(f64x2.div(f64x2.nearest(f64x2.mul(size, coarse)), coarse), size));
    const finite = i64x2.bitmask(f64x2.eq(zero, zero));
    wholeNumbers += popcnt(i64x2.bitmask(whole) & finite);
    const other = ~(i64x2.bitmask(v128.or(usual, whole)) & finite);
    store<i32>(others + 4 * otherCount, row);
    otherCount += other & 1;
    store<i32>(others + 4 * otherCount, row + 1);
    otherCount += (other >> 1) & 1;
  }
  wholeCount = wholeNumbers;
  return otherCount;
}
