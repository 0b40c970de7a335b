import { IntList } from '../math/int-list';

/** `items` holds `size` indexes into the item names, and is valid only during the call. */
export type BasketVisitor = (items: Int32Array, size: number, line: number) => void;

/** Baskets end to end, each as its line, its size and its items. The batch is the visitor's, but only during the call. */
export type BatchVisitor = (batch: Int32Array) => void;

/** Small enough to stay in the processor's cache. */
const BATCH_LENGTH = 1 << 13;

/** Gathers the baskets that `forEach` visits. */
export function inBatches(forEach: (visit: BasketVisitor) => void, visit: BatchVisitor): void {
  const batch = new IntList();
  forEach((items, size, line) => {
    batch.reserve(size + 2);
    const { values, length } = batch;
    values[length] = line;
    values[length + 1] = size;
    for (let i = 0; i < size; i++) values[length + 2 + i] = items[i];
    batch.length += size + 2;
    if (batch.length < BATCH_LENGTH) return;
    visit(batch.toArray());
    batch.length = 0;
  });
  visit(batch.toArray());
}
