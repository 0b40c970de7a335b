// AssemblyScript. Reads the tokens that need no second look, which are most of any text, and numbers the words.
import { allocate, Block, block, unset } from '../../wasm/memory.as';
import { Gap, Kind, Role } from './token-codes';

declare function roleOf(unit: i32): Role;
/** The number of the word that lies there in the text, or -1 if it is doubtful. */
declare function formAt(start: i32, end: i32): i32;

/** A slot of the cache is two vectors: up to 14 code units, padded with zeros, and the word's number. */
const LONGEST_CACHED = 14;
const CACHE_BITS = 17;

const roles = block<u8>(1 << 16);
const cache = allocate(32 << CACHE_BITS);
let window = unset<Block<u16>>();
let starts = unset<Block<i32>>();
let ends = unset<Block<i32>>();
let forms = unset<Block<i32>>();
let kinds = unset<Block<u8>>();
let gaps = unset<Block<u8>>();
let capacity = 0;

/** For a stretch of the text, which the host ends with a unit that is `Hard`. */
export function makeWindow(length: i32): Block<u16> {
  return (window = block<u16>(length + 16));
}

/** Returns where the five arrays lie, end to end. */
export function makeTokens(length: i32): usize {
  const first = allocate(14 * u64(length));
  starts = changetype<Block<i32>>(first);
  ends = changetype<Block<i32>>(starts.addressOf(length));
  forms = changetype<Block<i32>>(ends.addressOf(length));
  kinds = changetype<Block<u8>>(forms.addressOf(length));
  gaps = changetype<Block<u8>>(kinds.addressOf(length));
  capacity = length;
  return first;
}

function roleAt(at: i32): Role {
  const unit = window[at];
  if (roles[unit] === Role.Unknown) roles[unit] = u8(roleOf(unit));
  return roles[unit];
}

/** Reads on from the end of token `count` - 1, and returns the new count. The window starts at `offset` in the text. */
export function readPlain(offset: i32, count: i32): i32 {
  const units = window;
  const known = roles;
  for (let end = ends[count - 1] - offset; count < capacity; count++) {
    let start = end;
    let gap = Gap.None;
    let role: Role;
    for (; (role = inline.always(roleAt(start))) <= Role.Return; start++) {
      if (role === Role.Space) gap = max(gap, Gap.Space);
      else if (gap === Gap.LineBreak) return count;
      else if (role === Role.LineFeed) gap = Gap.LineBreak;
      else if (units[start + 1] !== 0x0a) return count;
    }

    end = start + 1;
    if (role === Role.Letter) {
      end += asciiLettersAt(units.addressOf(end));
      while (known[units[end]] === Role.Letter) end++;
      const after = inline.always(roleAt(end));
      if (after === Role.Hard || after === Role.Clinging || after === Role.Letter) return count;
      const mayGoOn = after === Role.Dot || after === Role.Closing;
      const next = mayGoOn ? roleAt(end + 1) : Role.Space;
      if (next > Role.Return && next !== Role.Lone) return count;
      const form = cachedFormAt(offset, start, end);
      if (form < 0 && (after === Role.Dot || next === Role.Lone)) return count;
      forms[count] = form;
    } else {
      if (role === Role.Hard) return count;
      const next = roleAt(end);
      if (next > Role.Return && next !== Role.Lone && (next === Role.Hard || role !== Role.Lone)) return count;
    }
    starts[count] = offset + start;
    ends[count] = offset + end;
    kinds[count] = u8(role === Role.Letter ? Kind.Word : Kind.Punctuation);
    gaps[count] = u8(gap);
  }
  return count;
}

/** How many there are in a row, up to eight. Counted at once, they spare most words a loop of unpredictable length. */
function asciiLettersAt(address: usize): i32 {
  const places = i16x8.sub(v128.or(v128.load(address), i16x8.splat(0x20)), i16x8.splat(0x61));
  return ctz(~i16x8.bitmask(i16x8.lt_u(places, i16x8.splat(26))));
}

/** The cache may forget a word, and the host is then asked again. */
function cachedFormAt(offset: i32, start: i32, end: i32): i32 {
  if (end - start > LONGEST_CACHED) return formAt(offset + start, offset + end);
  const length = i16x8.splat(i16(end - start));
  const word = window.addressOf(start);
  const head = v128.and(v128.load(word), i16x8.lt_s(i16x8(0, 1, 2, 3, 4, 5, 6, 7), length));
  const rest = v128.and(v128.load(word, 16), i16x8.lt_s(i16x8(8, 9, 10, 11, 12, 13, 14, 15), length));
  const both = v128.xor(head, i16x8.shl(rest, 7));
  const mixed = (i64x2.extract_lane(both, 0) * 0x1b873593cc9e3 + i64x2.extract_lane(both, 1)) * 0x19e3779b97f4a7;
  const slot = cache + (usize((u32(mixed >> 32) * 0x61c88647) >> (32 - CACHE_BITS)) << 5);
  const stored = i32x4.replace_lane(v128.load(slot, 16), 3, 0);
  if (v128.any_true(v128.or(v128.xor(v128.load(slot), head), v128.xor(stored, rest)))) {
    v128.store(slot, head);
    v128.store(slot, i32x4.replace_lane(rest, 3, formAt(offset + start, offset + end)), 16);
  }
  return load<i32>(slot, 28);
}
