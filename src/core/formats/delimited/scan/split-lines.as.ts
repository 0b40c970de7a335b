// AssemblyScript. Finds the fields of lines that have no quotes, sixteen bytes at a time.

const LF: u8 = 0x0a;
const CR: u8 = 0x0d;

let stop: usize = 0;

/** Where the line starts at which `splitLines` stopped. */
export function stoppedAt(): usize {
  return stop;
}

/**
 * Splits the lines from `start`, until one has a quote or reaches the last byte before `end`. Writes each line's
 * bounds to `bounds`, as addresses plus `origin`, and to `ends` how many there are so far. Returns how many lines.
 */
export function splitLines(
  start: usize,
  end: usize,
  delimiter: u8,
  quote: u8,
  origin: usize,
  bounds: usize,
  ends: usize,
): i32 {
  let used: usize = 0;
  let lines = 0;
  for (stop = start; start < end; stop = start) {
    store<u32>(bounds + 4 * used++, start + origin);
    let block = start - 16;
    let stops = 0;
    while (stops === 0) {
      block += 16;
      if (block >= end) return lines;
      const text = v128.load(block);
      const breaks = v128.or(i8x16.eq(text, i8x16.splat(LF)), i8x16.eq(text, i8x16.splat(CR)));
      stops = i8x16.bitmask(v128.or(breaks, i8x16.eq(text, i8x16.splat(quote))));
      const beforeStop = (stops & -stops) - 1;
      let marks = i8x16.bitmask(i8x16.eq(text, i8x16.splat(delimiter))) & beforeStop;
      for (; marks !== 0; marks &= marks - 1) store<u32>(bounds + 4 * used++, block + ctz(marks) + 1 + origin);
    }
    const at = block + ctz(stops);
    const byte = load<u8>(at);
    // A CR in the last byte may be half of a line end.
    if (at + 1 >= end || (byte !== LF && byte !== CR)) return lines;
    store<u32>(bounds + 4 * used++, at + 1 + origin);
    store<u32>(ends + 4 * lines++, used);
    start = at + (byte === CR && load<u8>(at + 1) === LF ? 2 : 1);
  }
  return lines;
}
