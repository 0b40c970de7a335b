import { IntList } from '../../math/int-list';
import type { BasketStream, BasketVisitor } from '../baskets';

/** 32 MB. */
const MOST_NUMBERS = 1 << 23;

/** The same baskets, read only once if they are few enough to keep. */
export function remembered(stream: BasketStream, mostNumbers = MOST_NUMBERS): BasketStream {
  let passes = 0;
  /** Each basket as its line, its size and its items. */
  let kept: Int32Array | undefined;
  let largestSize = 0;

  const readAndKeep = (visit: BasketVisitor): void => {
    const list = new IntList(1 << 12);
    let fits = true;
    stream.forEach((items, size, line) => {
      fits &&= list.length + size + 2 <= mostNumbers;
      if (fits) append(list, items, size, line);
      if (size > largestSize) largestSize = size;
      visit(items, size, line);
    });
    if (fits) kept = list.toArray();
  };
  return {
    names: stream.names,
    forEach(visit) {
      if (kept) replay(kept, new Int32Array(largestSize), visit);
      else if (passes++ === 0) readAndKeep(visit);
      else stream.forEach(visit);
    },
  };
}

function append(list: IntList, items: Int32Array, size: number, line: number): void {
  list.reserve(size + 2);
  const { values, length } = list;
  values[length] = line;
  values[length + 1] = size;
  for (let i = 0; i < size; i++) values[length + 2 + i] = items[i];
  list.length += size + 2;
}

function replay(kept: Int32Array, items: Int32Array, visit: BasketVisitor): void {
  for (let at = 0; at < kept.length; at += kept[at + 1] + 2) {
    const size = kept[at + 1];
    for (let i = 0; i < size; i++) items[i] = kept[at + 2 + i];
    visit(items, size, kept[at]);
  }
}
