// AssemblyScript. The memory of a kernel: taken in order, given back all at once, and indexed without checks.

declare function outOfMemory(): void;

/** Of every block, and the room after it, so that a copy may run on to the end of a vector. */
const ALIGNMENT: u64 = 16;
const PAGE_BITS: u64 = 16;
const LAST_ADDRESS: u64 = 0xffff0000;

let top: usize = (__heap_base + 15) & ~15;
/** Memory from here on has never been used. It is zero, and costs nothing until it is. */
let fresh: usize = 0;

/** A block of zeros. */
export function allocate(bytes: u64): usize {
  const start = top;
  const end = u64(start) + ((bytes + 2 * ALIGNMENT - 1) & ~(ALIGNMENT - 1));
  if (end > LAST_ADDRESS) outOfMemory();
  const lacking = i32(end >> PAGE_BITS) + 1 - memory.size();
  // Doubling keeps the growths few; each makes the host renew its views.
  if (lacking > 0 && memory.grow(max(lacking, memory.size())) < 0 && memory.grow(lacking) < 0) outOfMemory();
  top = usize(end);
  if (start < fresh) memory.fill(start, 0, min(top, fresh) - start);
  fresh = max(fresh, top);
  return start;
}

/** An object of an unmanaged class, with every field zero. */
export function create<T>(): T {
  return changetype<T>(allocate(offsetof<T>()));
}

/** The first value of a variable that is set before it is read. Declared with `!`, it would be checked at each use. */
export function unset<T>(): T {
  return changetype<T>(0);
}

export function mark(): usize {
  return top;
}

/** Gives back all that was allocated since `mark` returned this. */
export function release(marked: usize): void {
  top = marked;
}

/** An array that does not know its length. */
@unmanaged
@final
export class Block<T> {
  @inline
  addressOf(index: i32): usize {
    return changetype<usize>(this) + (usize(index) << alignof<T>());
  }

  @inline
  @operator('[]')
  get(index: i32): T {
    return load<T>(this.addressOf(index));
  }

  @inline
  @operator('[]=')
  set(index: i32, value: T): void {
    store<T>(this.addressOf(index), value);
  }
}

export function block<T>(length: i32): Block<T> {
  return changetype<Block<T>>(allocate(u64(u32(length)) << alignof<T>()));
}

/** A block that grows. `create` makes an empty one. */
@unmanaged
@final
export class List<T> {
  /** Replaced when the list grows. */
  values: Block<T>;
  length: i32;
  capacity: i32;

  @inline
  push(value: T): void {
    this.reserve(1);
    this.values[this.length++] = value;
  }

  /** Makes room for `count` more values. */
  @inline
  reserve(count: i32): void {
    if (count > this.capacity - this.length) this.grow(this.length + count);
  }

  private grow(needed: i32): void {
    const old = changetype<usize>(this.values);
    const oldBytes = usize(this.capacity) << alignof<T>();
    const capacity = (max(needed, this.capacity + (this.capacity >> 1)) + 15) & ~15;
    if (old + oldBytes + usize(ALIGNMENT) === top && old !== 0) {
      // The last block grows where it is.
      allocate(u64(u32(capacity - this.capacity)) << alignof<T>());
      top -= usize(ALIGNMENT);
    } else {
      this.values = block<T>(capacity);
      memory.copy(changetype<usize>(this.values), old, usize(this.length) << alignof<T>());
    }
    this.capacity = capacity;
  }
}

/** Sorts the first `length` values, ascending. Shell's method, which for a few values is plain insertion. */
export function sort<T>(values: Block<T>, length: i32): void {
  let gap = 1;
  while (gap < length >> 3) gap = 3 * gap + 1;
  for (; gap > 0; gap /= 3) {
    for (let i = gap; i < length; i++) {
      const value = values[i];
      let at = i;
      for (; at >= gap && values[at - gap] > value; at -= gap) values[at] = values[at - gap];
      values[at] = value;
    }
  }
}
