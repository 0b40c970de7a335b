import { expect, test } from 'vitest';
import { arraysIn, pack, unpack } from '../../src/core/view/pack';

test('one buffer holds any number of arrays, and what JSON would lose, wherever it lies', () => {
  const arrays = Array.from({ length: 300 }, (_, i) =>
    i % 2 ? Float64Array.of(i, NaN, -0) : Uint8Array.of(9, i, 7).subarray(1),
  );
  const data = { arrays, again: arrays[1], empty: new Int32Array(), limits: [-Infinity, NaN], text: 'Łódź' };
  const packed = pack(data);
  expect(unpack(packed)).toEqual(data);
  expect(unpack(Buffer.concat([Buffer.of(0), packed]).subarray(1))).toEqual(data);
});

test('arrays that the receiver has are not sent again', () => {
  const long = () => new Float64Array(1000).fill(NaN);
  const known = arraysIn({ a: [long(), Int32Array.of(1)], b: Int32Array.of(2) });
  const next = { a: [long(), Int32Array.of(7)], b: Uint8Array.of(2), c: Uint8Array.of(3) };
  const packed = pack(next, known);
  expect([unpack(packed, known), packed.length < 400]).toEqual([next, true]);
});
