import type { ByteWriter } from '../../io/byte-writer';
import { csvNumber } from '../../io/csv-writer';
import { ByteStrings, COPY_SLACK, copyWords, viewOf } from '../byte-strings';
import { LIST_SEPARATOR, quotedListEntry } from '../item-names';
import type { BasketIndex } from '../search/basket-index';
import type { Family, ItemsetSink } from '../search/family';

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

/** More than the size, the count and the support of a line can take. */
const LONGEST_ENDING = 64;

/** Writes a line for each itemset. What a line shares with the one before it is not formatted again. */
export class ItemsetWriter implements ItemsetSink {
  private readonly format: (typeof FORMATS)[ItemsetFormat];
  /** Each with the separator after it. */
  private readonly names: ByteStrings;
  private readonly separatorLength: number;
  private readonly sizes = new ByteStrings();
  private sizeCount = 0;
  private readonly endings = new ByteStrings();
  /** By count, an index into `endings` plus one. */
  private readonly endingOf: Int32Array;
  /** The start of the line. Its first `size` items end at `ends[size]`, for sizes up to `lineSize`. */
  private readonly line: DataView;
  private readonly lineItems: Int32Array;
  private readonly ends: Int32Array;
  private lineSize = 0;
  /** Which of a family's optional items are in the line. */
  private readonly picks: Int32Array;
  private buffer: Buffer;
  private view: DataView;

  constructor(
    private readonly output: ByteWriter,
    private readonly index: BasketIndex,
    format: ItemsetFormat,
  ) {
    const { header, opening, separator, item } = (this.format = FORMATS[format]);
    this.names = new ByteStrings(index.names.map((name) => item(name) + separator));
    this.separatorLength = separator.length;
    this.endingOf = new Int32Array(index.basketCount + 1);
    const line = Buffer.alloc(opening.length + this.names.totalLength + COPY_SLACK);
    this.line = viewOf(line);
    this.lineItems = new Int32Array(index.names.length);
    this.picks = new Int32Array(index.names.length);
    this.ends = new Int32Array(index.names.length + 1).fill(line.write(opening));
    output.text(header);
    this.buffer = output.buffer;
    this.view = viewOf(output.buffer);
  }

  take(family: Family, count: number): void {
    const { items, size } = family;
    this.prepare(items, size, size + family.optionalCount);
    this.writeMembers(family, size, this.endingFor(count));
  }

  /** Writes one itemset. */
  write(items: Int32Array, count: number): void {
    this.prepare(items, items.length, items.length);
    this.writeLine(items.length, this.endingFor(count));
  }

  private prepare(items: Int32Array, size: number, largestSize: number): void {
    const { lineItems, ends } = this;
    const comparable = Math.min(size, this.lineSize);
    let i = 0;
    while (i < comparable && lineItems[i] === items[i]) i++;
    for (; i < size; i++) {
      lineItems[i] = items[i];
      ends[i + 1] = this.names.copy(items[i], this.line, ends[i]);
    }
    this.lineSize = size;
    while (this.sizeCount <= largestSize) this.sizes.add(this.format.sized(this.sizeCount++));
  }

  private endingFor(count: number): number {
    this.endingOf[count] ||= this.endings.add(this.format.counted(count, this.index.basketCount)) + 1;
    return this.endingOf[count] - 1;
  }

  /** Writes the line's first `size` items with each subset of the family's optional items, depth first. */
  private writeMembers(family: Family, size: number, ending: number): void {
    const { optional, optionalCount, minSize, maxSize } = family;
    const { ends, names, line, picks } = this;
    for (let taken = 0, next = 0; ;) {
      if (size >= minSize) this.writeLine(size, ending);
      while (next === optionalCount || size === maxSize || size + optionalCount - next < minSize) {
        if (taken === 0) return;
        next = picks[--taken] + 1;
        size--;
      }
      ends[size + 1] = names.copy(optional[next], line, ends[size]);
      picks[taken++] = next++;
      size++;
    }
  }

  private writeLine(size: number, ending: number): void {
    const { output } = this;
    const length = this.ends[size] - this.separatorLength;
    output.reserve(length + LONGEST_ENDING);
    if (output.buffer !== this.buffer) this.view = viewOf((this.buffer = output.buffer));
    const { view } = this;
    const at = copyWords(this.line, 0, length, view, output.length);
    output.length = this.endings.copy(ending, view, this.sizes.copy(size, view, at));
  }
}
