// AssemblyScript. Itemsets that lose baskets with any further item. A set takes all its perfect items at once, so it
// fails to be closed only if an earlier branch found a superset in the same baskets. The fingerprint of those baskets
// finds that superset, and a comparison confirms it.
import { Block, block, create, List, unset } from '../../wasm/memory.as';
import { countOf, Cover, fingerprintOf } from './cover.as';
import { search } from './state.as';

/** A stored set is a chain of links, and shares its start with the set that it grew from. Link 0 ends a chain. */
const LINK_SIZE = 3;
const ITEM = 0;
const PREVIOUS = 1;
const COUNT = 2;
const FIRST_SLOTS = 1024;

let links = unset<List<i32>>();
/** By size: the link that ends the current set's first so many items. Valid up to `linkedSize`. */
let linkAt = unset<Block<i32>>();
let linkedSize = 0;
/** Pairs of a fingerprint and a link. */
let slots = unset<Block<i32>>();
let slotsLength = 0;
let storedCount = 0;
let fingerprint = 0;
let isInSet = unset<Block<u8>>();

export function startClosed(): void {
  links = create<List<i32>>();
  for (let i = 0; i < LINK_SIZE; i++) links.push(0);
  linkAt = block<i32>(search.itemCount + 1);
  slots = block<i32>((slotsLength = FIRST_SLOTS));
  isInSet = block<u8>(search.itemCount);
  linkedSize = storedCount = fingerprint = 0;
}

/** False if the current set, which has just gained an item, is not closed. */
export function enterClosed(cover: Cover): bool {
  linkedSize = search.size - 1;
  fingerprint = fingerprintOf(cover);
  const mask = slotsLength - 2;
  for (let slot = fingerprint & mask; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
    if (slots[slot] === fingerprint && isClosure(slots[slot + 1], countOf(cover))) return false;
  }
  return true;
}

function isClosure(last: i32, count: i32): bool {
  const items = search.items;
  const size = search.size;
  const chain = links.values;
  if (chain[last + COUNT] !== count) return false;
  for (let i = 0; i < size; i++) isInSet[items[i]] = 1;
  let shared = 0;
  for (let link = last; link !== 0; link = chain[link + PREVIOUS]) shared += isInSet[chain[link + ITEM]];
  for (let i = 0; i < size; i++) isInSet[items[i]] = 0;
  return shared === size;
}

export function storeClosed(count: i32): void {
  for (let size = linkedSize; size < search.size; size++) {
    linkAt[size + 1] = links.length;
    links.push(search.items[size]);
    links.push(linkAt[size]);
    links.push(count);
  }
  place(fingerprint, linkAt[search.size]);
  if (3 * ++storedCount < slotsLength) return;
  const old = slots;
  const oldLength = slotsLength;
  slots = block<i32>((slotsLength *= 2));
  for (let slot = 0; slot < oldLength; slot += 2) if (old[slot + 1] !== 0) place(old[slot], old[slot + 1]);
}

function place(key: i32, link: i32): void {
  const mask = slotsLength - 2;
  let slot = key & mask;
  while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
  slots[slot] = key;
  slots[slot + 1] = link;
}
