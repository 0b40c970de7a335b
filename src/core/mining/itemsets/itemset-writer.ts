import type { ByteWriter, Sink } from '../../io/byte-writer';
import { csvNumber } from '../../io/csv-writer';
import { LIST_SEPARATOR, quotedListEntry } from '../item-names';
import { Route, type Miner } from '../kernel/miner';
import type { BasketIndex } from '../search/basket-index';

export type ItemsetFormat = keyof typeof FORMATS;

/** A line is `opening`, the items with `separator` between them, `sized` and `counted`. */
const FORMATS = {
  csv: {
    header: 'items,size,count,support\n',
    opening: '"',
    separator: LIST_SEPARATOR,
    item: quotedListEntry,
    sized: (size: number) => `",${size}`,
    counted: (count: number, total: number) => `,${count},${csvNumber(count / total)}\n`,
  },
  fimi: {
    header: '',
    opening: '',
    separator: ' ',
    item: (name: string) => (/[\s"]|^\(\d+\)$/.test(name) ? JSON.stringify(name) : name),
    sized: () => '',
    counted: (count: number) => ` (${count})\n`,
  },
};

/** More than a `ByteWriter` buffers, so that it passes a batch on without copying it. */
const BATCH_SIZE = 1 << 18;

/** Writes a line for each itemset. It lives in the memory of the index's latest search, so the next one ends it. */
export class ItemsetWriter {
  private readonly miner: Miner;
  private readonly itemsAddress: number;
  private readonly itemCount: number;
  private sink: Sink;
  private items: Int32Array = new Int32Array(0);

  constructor(output: ByteWriter, { miner, names, basketCount }: BasketIndex, format: ItemsetFormat) {
    const { header, opening, separator, item, sized, counted } = FORMATS[format];
    this.miner = miner;
    this.itemCount = names.length;
    this.itemsAddress = miner.exports.reserve(4 * names.length);
    miner.listeners.sized = (size) => this.store([sized(size)])[0];
    miner.listeners.counted = (count) => this.store([counted(count, basketCount)])[0];
    this.sink = (bytes) => output.bytes(bytes);
    miner.listeners.flush = (start, length) => this.sink(miner.bytes(start, length));
    const [pieces, length] = this.store([opening, ...names.map((name) => item(name) + separator)]);
    miner.exports.startWriter(pieces, length, separator.length, basketCount, BATCH_SIZE);
    output.text(header);
  }

  /** Writes the first `size` of the items, with each subset of the rest that gives a size that the search wants. */
  write(items: Int32Array, count: number, size = items.length): void {
    const { miner, itemsAddress } = this;
    if (this.items.length === 0) this.items = miner.ints(itemsAddress, this.itemCount);
    this.items.set(items);
    miner.exports.writeFamily(itemsAddress, size, itemsAddress + 4 * size, items.length - size, count);
  }

  /** Writes all that the running search finds from now on, in place of its sink. */
  takeOver(): void {
    this.miner.exports.setRoute(Route.Writer);
  }

  /** Sends the lines that follow to `sink`, and returns where they went before. */
  divert(sink: Sink): Sink {
    this.finish();
    const before = this.sink;
    this.sink = sink;
    return before;
  }

  finish(): void {
    this.miner.exports.flushWriter();
  }

  /** Puts texts in the miner's memory, each as its length and its bytes, padded to four. */
  private store(texts: string[]): [address: number, length: number] {
    const room = texts.reduce((sum, text) => sum + 3 * text.length + 8, 0);
    const address = this.miner.exports.reserve(room);
    const bytes = this.miner.bytes(address, room);
    let at = 0;
    for (const text of texts) {
      const length = bytes.write(text, at + 4);
      bytes.writeInt32LE(length, at);
      at += (length + 7) & ~3;
    }
    return [address, at];
  }
}
