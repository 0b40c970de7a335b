import type { ColumnEdit } from '../../../table/changes';

/** Few enough to stay in the processor's cache. */
const SLOTS = 1 << 15;

/** Which edits change each row. They are sorted into a block of rows at a time, so that no row asks every edit. */
export class DueEdits {
  /** After `seek`, the row's edits by their place in the list, from `start` up to `end`. */
  readonly slots: Int32Array;
  start = 0;
  end = 0;
  private readonly counts: Int32Array;
  private readonly sorted: Int32Array;
  private blockStart: number;

  constructor(private readonly edits: ColumnEdit[]) {
    const blockRows = Math.ceil(SLOTS / Math.max(1, edits.length));
    this.slots = new Int32Array(blockRows * edits.length);
    this.counts = new Int32Array(blockRows);
    this.sorted = new Int32Array(edits.length);
    this.blockStart = -blockRows;
  }

  /** Takes every row in turn, from 0. */
  seek(row: number): void {
    if (row === this.blockStart + this.counts.length) this.sortBlock(row);
    this.start = (row - this.blockStart) * this.edits.length;
    this.end = this.start + this.counts[row - this.blockStart];
  }

  private sortBlock(first: number): void {
    const { edits, slots, counts, sorted } = this;
    this.blockStart = first;
    counts.fill(0);
    for (let e = 0; e < edits.length; e++) {
      const { rows } = edits[e];
      let index = sorted[e];
      for (let place; index < rows.length && (place = rows[index] - first) < counts.length; index++)
        slots[place * edits.length + counts[place]++] = e;
      sorted[e] = index;
    }
  }
}
