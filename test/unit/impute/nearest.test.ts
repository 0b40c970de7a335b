import { expect, test } from 'vitest';
import { oneThread } from '../../../src/core/base/threads';
import { hasFewTies, nearOrder } from '../../../src/core/learn/nearest/near-order';
import { meanCost } from '../../../src/core/learn/nearest/points';
import { findNeighbours } from '../../../src/core/learn/nearest/search';
import { Random, range } from '../../../src/core/math/random';

const [ROWS, DONORS, K] = [1300, 1100, 4];

/** Every third row repeats another, so that equal distances, and none, are common. The last column is a label. */
function pointsOf(width, levels) {
  const random = new Random(width);
  const rows = [];
  for (let row = 0; row < ROWS; row++) {
    const fresh = Array.from({ length: width }, (_, c) => (c + 1 < width ? random.below(levels) : 2 * random.below(3)));
    rows.push(row % 3 === 2 ? rows[random.below(row)] : fresh.map((value) => (random.next() < 0.2 ? NaN : value)));
  }
  const isLabel = Uint8Array.from(range(width), (c) => +(c + 1 === width));
  return { rows: ROWS, width, values: Float64Array.from(rows.flat()), isLabel, donorCount: DONORS };
}

test.each([
  [2, 2000, true],
  [15, 2000, true],
  [4, 3, false],
])('many searches in %i columns of %i values find what brute force does', async (width, levels, isOrdered) => {
  const points = pointsOf(width, levels);
  expect(hasFewTies(points)).toBe(isOrdered);
  const rows = range(2 * ROWS).map((search) => search >> 1);
  const columns = rows.map((row, search) => (search % 2 ? row % width : -1));
  const found = await findNeighbours(points, { rows, columns }, K, { threads: oneThread, progress() {} });
  for (let search = 0; search < rows.length; search += 7) {
    const [row, column] = [rows[search], columns[search]];
    const expected = Array.from(range(DONORS), (donor) => ({ donor, cost: meanCost(points, row, donor) }))
      .filter(({ donor, cost }) => donor !== row && cost >= 0)
      .filter(({ donor }) => column < 0 || !Number.isNaN(points.values[donor * width + column]))
      .sort((a, b) => a.cost - b.cost)
      .slice(0, K);
    expect([...found[search].rows].filter((donor) => donor >= 0)).toEqual(expected.map(({ donor }) => donor));
  }
});

test('the near order has each row once, and keeps two far clusters apart', () => {
  const random = new Random(1);
  const values = Float64Array.from(range(3 * 400), (at) => 100 * (Math.floor(at / 3) % 2) + random.next());
  const order = nearOrder({ rows: 400, width: 3, values, isLabel: new Uint8Array(3), donorCount: 400 });
  expect(order.toSorted()).toEqual(range(400));
  expect(new Set(order.subarray(0, 200).map((row) => row % 2)).size).toBe(1);
});
