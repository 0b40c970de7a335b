// As much of FlatBuffers as Arrow's schema needs. Arrow's library would read and write only the types that it knows.

/** A table in a buffer. A read beyond the buffer throws a RangeError. */
export class FlatTable {
  private constructor(
    private readonly bytes: Buffer,
    readonly at: number,
  ) {}

  static root(bytes: Buffer): FlatTable {
    return new FlatTable(bytes, bytes.readUInt32LE(0));
  }

  /** The lowest byte of a number, which is all of a flag or an enumeration. Undefined stands for its default. */
  byte(slot: number): number | undefined {
    const place = this.placeOf(slot);
    return place && this.bytes.readUInt8(place);
  }

  string(slot: number): string | undefined {
    const at = this.targetOf(slot);
    return at === undefined ? undefined : this.bytes.toString('utf8', at + 4, at + 4 + this.bytes.readUInt32LE(at));
  }

  table(slot: number): FlatTable | undefined {
    const at = this.targetOf(slot);
    return at === undefined ? undefined : new FlatTable(this.bytes, at);
  }

  tables(slot: number): FlatTable[] {
    const at = this.targetOf(slot);
    const tables: FlatTable[] = [];
    while (at !== undefined && tables.length < this.bytes.readUInt32LE(at))
      tables.push(new FlatTable(this.bytes, this.follow(at + 4 + 4 * tables.length)));
    return tables;
  }

  private placeOf(slot: number): number | undefined {
    const { bytes, at } = this;
    const [vtable, entry] = [at - bytes.readInt32LE(at), 4 + 2 * slot];
    const offset = entry < bytes.readUInt16LE(vtable) ? bytes.readUInt16LE(vtable + entry) : 0;
    return offset === 0 ? undefined : at + offset;
  }

  private targetOf(slot: number): number | undefined {
    const place = this.placeOf(slot);
    return place && this.follow(place);
  }

  private follow(place: number): number {
    return place + this.bytes.readUInt32LE(place);
  }
}

/** A number of up to four bytes, a string, a vector, a new table, or a table of the old buffer. */
export type FlatValue = number | string | FlatValue[] | { slots: (FlatValue | undefined)[] } | FlatTable;

/** A buffer with a new root. Offsets lead only forwards, so the old buffer follows whole, and its tables can be used. */
export function prependTable(old: Buffer, root: FlatValue): Buffer {
  const words: number[] = [0];
  const intoOld: [word: number, table: FlatTable][] = [];
  const append = (bytes: Uint8Array): void => {
    const padded = new Uint8Array(4 * Math.ceil(bytes.length / 4));
    padded.set(bytes);
    for (const word of new Int32Array(padded.buffer)) words.push(word);
  };
  /** Writes a word and then one for each item, and gives the first's index. */
  const block = (first: number, items: (FlatValue | undefined)[]): number => {
    const start = words.push(first) - 1;
    items.forEach(() => words.push(0));
    items.forEach((item, place) => item !== undefined && put(start + 1 + place, item));
    return start;
  };
  const write = (value: Exclude<FlatValue, number | FlatTable>): number => {
    if (Array.isArray(value)) return block(value.length, value);
    if (typeof value === 'string') {
      const bytes = Buffer.from(`${value}\0`);
      const start = words.push(bytes.length - 1) - 1;
      append(bytes);
      return start;
    }
    const { slots } = value;
    const offsets = slots.map((item, slot) => (item === undefined ? 0 : 4 + 4 * slot));
    const vtable = words.length;
    append(new Uint8Array(Uint16Array.from([4 + 2 * slots.length, 4 + 4 * slots.length, ...offsets]).buffer));
    return block(4 * (words.length - vtable), slots);
  };
  const put = (word: number, value: FlatValue): void => {
    if (value instanceof FlatTable) intoOld.push([word, value]);
    else words[word] = typeof value === 'number' ? value : 4 * (write(value) - word);
  };
  put(0, root);
  // The old buffer's 64-bit numbers must stay aligned, and so must whatever follows it.
  if (words.length % 2 === 1) words.push(0);
  for (const [word, table] of intoOld) words[word] = 4 * (words.length - word) + table.at;
  return Buffer.concat([Buffer.from(Int32Array.from(words).buffer), old, Buffer.alloc(-old.length & 7)]);
}
