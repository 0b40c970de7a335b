// AssemblyScript. Writes a line for each itemset. What a line shares with the one before it is not put together again.
import { allocate, Block, block, unset } from '../../wasm/memory.as';
import { search } from './state.as';

/** The host makes a `Piece`, once for each value: what follows the items for a size, and then for a count. */
declare function sized(size: i32): Piece;
declare function counted(count: i32): Piece;
declare function flush(start: usize, length: i32): void;

/** More than the size, the count and the support of a line can take. */
const LONGEST_ENDING = 64;
const LINE_STEP = 64;

/** A text: its length, then its bytes. */
@unmanaged
class Piece {
  length: i32;

  /** Copies whole vectors, so it writes past the end that it returns. */
  @inline
  copyTo(to: usize): usize {
    const from = changetype<usize>(this) + 4;
    const length = this.length;
    v128.store(to, v128.load(from));
    for (let i = 16; i < length; i += 16) v128.store(to + i, v128.load(from + i));
    return to + length;
  }
}

/** Copies four vectors a turn: most lines then take one, and the processor can predict that. */
function copyLine(to: usize, from: usize, length: i32): usize {
  for (let i = 0; i < length; i += LINE_STEP) {
    v128.store(to + i, v128.load(from + i));
    v128.store(to + i, v128.load(from + i, 16), 16);
    v128.store(to + i, v128.load(from + i, 32), 32);
    v128.store(to + i, v128.load(from + i, 48), 48);
  }
  return to + length;
}

/** By item, each with the separator after it. */
let names = unset<Block<Piece>>();
let separatorLength = 0;
let sizes = unset<Block<Piece | null>>();
let endings = unset<Block<Piece | null>>();
/** The start of the line. Its first `size` items end at `ends[size]`, for sizes up to `lineSize`. */
let line: usize = 0;
let lineItems = unset<Block<i32>>();
let lineSize = 0;
let ends = unset<Block<usize>>();
/** Which of a family's optional items are in the line. */
let picks = unset<Block<i32>>();
let output: usize = 0;
let outputEnd: usize = 0;
let outputLimit: usize = 0;

/** `pieces` has the opening of a line and then each name, all `length` bytes together, each padded to four bytes. */
export function startWriter(pieces: usize, length: i32, separator: i32, basketCount: i32, batchSize: i32): void {
  names = block<Piece>(search.itemCount);
  sizes = block<Piece | null>(search.itemCount + 1);
  endings = block<Piece | null>(basketCount + 1);
  line = allocate(length + LINE_STEP);
  lineItems = block<i32>(search.itemCount);
  ends = block<usize>(search.itemCount + 1);
  picks = block<i32>(search.itemCount);
  outputEnd = output = allocate(batchSize + length + LINE_STEP + LONGEST_ENDING);
  outputLimit = output + batchSize;
  separatorLength = separator;
  lineSize = 0;
  ends[0] = changetype<Piece>(pieces).copyTo(line);
  for (let item = 0; item < search.itemCount; item++) {
    pieces += (changetype<Piece>(pieces).length + 7) & ~3;
    names[item] = changetype<Piece>(pieces);
  }
}

/** Writes the items with each subset of the optional ones that gives a size within the limits, depth first. */
export function writeFamily(items: Block<i32>, size: i32, optional: Block<i32>, optionalCount: i32, count: i32): void {
  const comparable = min(size, lineSize);
  let same = 0;
  while (same < comparable && lineItems[same] === items[same]) same++;
  for (let i = same; i < size; i++) {
    lineItems[i] = items[i];
    ends[i + 1] = names[items[i]].copyTo(ends[i]);
  }
  lineSize = size;
  if (endings[count] === null) endings[count] = counted(count);
  const ending = changetype<Piece>(endings[count]);

  // A lone itemset is written whatever its size: it may come from an earlier search.
  const minSize = optionalCount > 0 ? search.minSize : 0;
  const maxSize = search.maxSize;
  const start = line;
  const lineEnds = ends;
  let end = lineEnds[size];
  for (let taken = 0, next = 0; ; size++) {
    if (size >= minSize) {
      if (sizes[size] === null) sizes[size] = sized(size);
      const itemsEnd = inline.always(copyLine(outputEnd, start, i32(end - start))) - separatorLength;
      outputEnd = ending.copyTo(changetype<Piece>(sizes[size]).copyTo(itemsEnd));
      if (outputEnd > outputLimit) flushWriter();
    }
    while (next === optionalCount || size === maxSize || size + optionalCount - next < minSize) {
      if (taken === 0) return;
      next = picks[--taken] + 1;
      end = lineEnds[--size];
    }
    end = names[optional[next]].copyTo(end);
    lineEnds[size + 1] = end;
    picks[taken++] = next++;
  }
}

export function flushWriter(): void {
  flush(output, i32(outputEnd - output));
  outputEnd = output;
}
