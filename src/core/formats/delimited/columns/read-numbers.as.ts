// AssemblyScript. Reads the commonest numbers, such as -12.5, with all the digits of one at once.

const MINUS: u8 = 0x2d;
const ZERO: u8 = 0x30;
/** Up to this many digits, a whole number and a power of ten are exact, so their quotient is correctly rounded. */
const LONGEST: i32 = 15;

let decimalsSeen = 0;
let wholeCount = 0;

/** Of the numbers that `readColumn` read last: a bit for each count of decimals that one has. */
export function decimalCounts(): i32 {
  return decimalsSeen;
}

/** How many of them have no decimals. */
export function wholes(): i32 {
  return wholeCount;
}

/** V8 builds a constant vector anew in each turn of a loop, but keeps one that it cannot foresee in a register. */
function unforeseen(constant: v128, address: usize): v128 {
  v128.store(address, constant);
  return v128.load(address);
}

/**
 * Reads one column of `rowCount` rows into `values`. `rows` has, for each, the address of its first bound and of its
 * last; a bound less `origin` is an address, at least 16. `powers` holds the powers of ten.
 * Lists in `others` the rows whose cell is anything else, and returns how many. Their values are NaN, and the entry of
 * a cell without a single byte has its bits inverted.
 */
export function readColumn(
  column: usize,
  mark: u8,
  rows: usize,
  rowCount: i32,
  origin: usize,
  powers: usize,
  values: usize,
  others: usize,
): i32 {
  const lanes = unforeseen(i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15), values);
  const zeros = unforeseen(i8x16.splat(ZERO), values);
  const nines = unforeseen(i8x16.splat(9), values);
  const byTen = unforeseen(i16x8.splat(1 | (10 << 8)), values);
  const byHundred = unforeseen(i32x4.splat(100 | (1 << 16)), values);
  const byTenThousand = unforeseen(i32x4.splat(10_000 | (1 << 16)), values);
  const decimalMarks = i8x16.splat(mark);
  let otherCount = 0;
  let seen = 0;
  let wholeNumbers = 0;
  for (let row = 0; row < rowCount; row++) {
    // The row counts as another, unless the end of the loop takes that back.
    store<i32>(others + 4 * otherCount++, row);
    store<f64>(values + 8 * row, NaN);
    const bound = load<u32>(rows + 8 * row) + 4 * column;
    if (bound >= load<u32>(rows + 8 * row, 4)) continue;
    const start = load<u32>(bound) - origin;
    const end = load<u32>(bound, 4) - 1 - origin;
    const isNegative = i32(load<u8>(start) === MINUS);
    const length = i32(end - start) - isNegative;
    if (u32(length - 1) >= u32(LONGEST)) {
      if (start === end) store<i32>(others + 4 * otherCount - 4, ~row);
      continue;
    }

    // The cell lies at the right of sixteen bytes.
    const text = v128.load(end - 16);
    const inCell = (0xffff << (16 - length)) & 0xffff;
    const digits = i8x16.sub(text, zeros);
    const marks = i8x16.bitmask(i8x16.eq(text, decimalMarks)) & inCell;
    const notDigits = ~i8x16.bitmask(i8x16.le_u(digits, nines)) & inCell;
    const firstAndLast = (inCell & -inCell) | 0x8000;
    if (((notDigits ^ marks) | (marks & (marks - 1)) | (marks & firstAndLast)) !== 0) continue;
    const isWhole = i32(marks === 0);
    // 007 may be an identifier.
    if ((isWhole & i32(length > 1) & i32(load<u8>(start + isNegative) === ZERO)) !== 0) continue;

    // The digits before the mark move up over it, and all before the cell become zero.
    const markLane = 31 - clz(marks);
    const closed = i8x16.swizzle(digits, i8x16.add(lanes, i8x16.le_s(lanes, i8x16.splat(i8(markLane)))));
    const ones = v128.and(closed, i8x16.gt_s(lanes, i8x16.splat(i8(16 - length - isWhole))));
    // Neighbours are joined into numbers of two digits, then four, then eight.
    const twos = i16x8.shr_u(i16x8.mul(ones, byTen), 8);
    const fours = i32x4.dot_i16x8_s(twos, byHundred);
    const eights = i32x4.dot_i16x8_s(i16x8.narrow_i32x4_s(fours, fours), byTenThousand);
    const mantissa = f64(i64(i32x4.extract_lane(eights, 0)) * 100_000_000 + i32x4.extract_lane(eights, 1));
    const decimals = (15 - markLane) & 15;
    store<f64>(values + 8 * row, (f64(1 - 2 * isNegative) * mantissa) / load<f64>(powers + 8 * decimals));
    seen |= 1 << decimals;
    wholeNumbers += isWhole;
    otherCount--;
  }
  decimalsSeen = seen;
  wholeCount = wholeNumbers;
  return otherCount;
}
