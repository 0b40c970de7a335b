import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sortFinite } from '../../src/core/math/sort-finite';

test('finite values come out as the built-in sort gives them', () => {
  const kinds = [fc.double(), fc.integer({ min: -3, max: 3 }), fc.oneof(fc.integer(), fc.double({ min: 0, max: 1 }))];
  // The order of 0 and -0 is left open.
  const listed = (values) => Array.from(values, (value) => value + 0);
  fc.assert(
    fc.property(fc.oneof(...kinds.map((kind) => fc.array(kind, { maxLength: 300, size: 'max' }))), (list) => {
      const values = Float64Array.from(list);
      expect(listed(sortFinite(values))).toEqual(listed(values.filter(Number.isFinite).sort()));
    }),
  );
});
