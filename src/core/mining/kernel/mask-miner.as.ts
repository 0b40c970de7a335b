// AssemblyScript. Mines the last few items, with a basket as a bit mask. The mask is also the basket's address in its
// level's table, so equal baskets merge at no cost. A level's table starts at its own size, `base`. Each level has at
// least one item less than the level above, so all fit in twice the first.
import { Block, block, unset } from '../../wasm/memory.as';
import { countOf, Cover } from './cover.as';
import { addPerfect, enter, visit } from './search.as';
import { search } from './state.as';

export const MASK_BITS = 16;
const TABLE_SIZE = 2 << MASK_BITS;

/** The item of each bit, the most frequent lowest. */
export const maskItems = changetype<Block<i32>>(memory.data(4 * MASK_BITS));
const tally = changetype<Block<i32>>(memory.data(4 * MASK_BITS));
let covers = unset<Block<Cover>>();
/** The masks in use, grouped by their highest bit: the group of `bit` starts at `base + bit`. */
let masks = unset<Block<u16>>();
/** How long each group is, by the positions of the bit of `base` and of its own. */
let lengths = unset<Block<i32>>();

export function startMasks(): void {
  const size = search.itemCount < MASK_BITS ? 2 << search.itemCount : TABLE_SIZE;
  covers = block<Cover>(size);
  masks = block<u16>(size);
  lengths = block<i32>((MASK_BITS + 1) * MASK_BITS);
}

/** Adds baskets to a level, which for the first is the number of items. */
export function addMask(level: i32, mask: i32, cover: Cover): void {
  if (mask === 0) return;
  const base = 1 << level;
  const known = covers[base + mask];
  covers[base + mask] = known + cover;
  if (known !== 0) return;
  const position = 31 - clz(mask);
  const length = lengths[level * MASK_BITS + position];
  lengths[level * MASK_BITS + position] = length + 1;
  masks[base + (1 << position) + length] = u16(mask);
}

/** Grows the current itemset by each of the `candidates` bits, and leaves the level empty. */
export function mineMasks(level: i32, candidates: i32): void {
  const size = search.size;
  const optionalCount = search.optionalCount;
  const base = 1 << level;
  while (candidates !== 0) {
    const position = 31 - clz(candidates);
    const bit = 1 << position;
    candidates ^= bit;
    const start = base + bit;
    const end = start + lengths[level * MASK_BITS + position];
    lengths[level * MASK_BITS + position] = 0;

    let cover: Cover = 0;
    let inAll = candidates;
    let inAny = 0;
    for (let at = start; at < end; at++) {
      const mask = i32(masks[at]);
      cover += covers[base + mask];
      inAll &= mask;
      inAny |= mask;
    }

    const count = countOf(cover);
    let tail = 0;
    if (count >= search.minCount && enter(maskItems[position], cover)) {
      for (let rest = inAll; rest !== 0; rest &= rest - 1) addPerfect(maskItems[ctz(rest)]);
      // Other rare items stay in the tail: dropping one when its turn comes is cheaper than counting them all.
      if (count > search.minCount) tail = inAny & candidates & ~inAll;
      if (search.needsTail) tail = listTail(base, start, end, tail);
      if (!visit(count)) tail = 0;
    }

    // Without this item, its baskets go both to the level below and back into this one.
    for (let at = start; at < end; at++) {
      const mask = i32(masks[at]);
      const moved = covers[base + mask];
      covers[base + mask] = 0;
      inline.always(addMask(level, mask ^ bit, moved));
      inline.always(addMask(position, mask & tail, moved));
    }
    if (tail !== 0) mineMasks(position, tail);
    search.size = size;
    search.optionalCount = optionalCount;
  }
}

/** Tells the search which of the `candidates` are frequent in a group, and returns those. */
function listTail(base: i32, start: i32, end: i32, candidates: i32): i32 {
  for (let at = start; at < end; at++) {
    const mask = i32(masks[at]);
    const count = countOf(covers[base + mask]);
    for (let rest = mask & candidates; rest !== 0; rest &= rest - 1) tally[ctz(rest)] += count;
  }
  let frequent = 0;
  search.tailLength = 0;
  for (let rest = candidates; rest !== 0; rest &= rest - 1) {
    const position = ctz(rest);
    if (tally[position] >= search.minCount) {
      frequent |= 1 << position;
      search.tail[search.tailLength++] = maskItems[position];
    }
    tally[position] = 0;
  }
  return frequent;
}
