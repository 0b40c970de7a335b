import { Random } from '../../src/core/math/random';
import { csvOf } from './table';

/** A table that keeps the default imputer busy for many seconds. */
export function slowTable() {
  const random = new Random(1);
  return csvOf(
    Array.from({ length: 20_000 }, () =>
      Array.from({ length: 30 }, () => (random.next() < 0.2 ? NaN : random.below(1000))),
    ),
  );
}
