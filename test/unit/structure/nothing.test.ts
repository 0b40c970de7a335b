import { expect, test } from 'vitest';
import { Random } from '../../../src/core/math/random';
import { between, dayAt, hourAt, monthAt, pick, structureIn, tableOf } from '../../support/structure';
import { cellsOf, csvOf } from '../../support/table';

const SIZES = [10, 14, 20, 30, 50, 100, 300, 1000, 10_000];
const seedsFor = (rows) => Array.from({ length: rows <= 100 ? 40 : rows <= 1000 ? 8 : 2 }, (_, seed) => seed + 1);

function relationsIn(text) {
  const structure = structureIn(text);
  return [...structure.dependencies(), ...structure.formulas(), ...structure.periods(), ...structure.conditions()];
}

const independent = (seed) => ({
  when: [dayAt, monthAt, hourAt][seed % 3],
  coin: pick([0, 1]),
  rating: between(1, 5),
  other: between(1, 5),
  rare: (_, random) => Number(random.next() < 0.05),
  kind: pick(['ash', 'elm', 'oak']),
  town: (_, random) => `town ${random.below(40)}`,
  mostlyZero: (_, random) => (random.next() < 0.8 ? 0 : random.below(50)),
  skewed: (_, random) => Math.exp(2 * random.normal()).toFixed(2),
  holey: (_, random) => (random.next() < 0.3 ? NaN : random.normal().toFixed(1)),
  walk: (
    (level) => (_, random) =>
      (level += random.normal()).toFixed(2)
  )(0),
});

/** It has each kind of finding, until its columns are shuffled one by one. */
const related = {
  when: dayAt,
  product: (_, random) => `P${random.below(6)}`,
  price: (_, __, { product }) => 2 * product.slice(1) + 1.5,
  count: between(1, 9),
  amount: (_, __, { price, count }) => price * count,
  weekly: (r, random) => (9 * (r % 7) + random.normal()).toFixed(1),
  owns: pick(['yes', 'no']),
  age: (_, random, { owns }) => (owns === 'no' ? NaN : 1 + random.below(20)),
};

test.each(SIZES)('independent columns of %i rows have no lookup, identity, period or condition', (rows) => {
  for (const seed of seedsFor(rows)) expect(relationsIn(tableOf(rows, independent(seed), seed))).toHaveLength(0);
});

test.each(SIZES)('nor have shuffled columns of %i rows', (rows) => {
  for (const seed of seedsFor(rows)) {
    const cells = cellsOf(tableOf(rows, related, seed));
    const random = new Random(seed);
    const columns = cells[0].map((_, column) => random.shuffle(cells.map((row) => row[column])));
    const text = csvOf(
      cells.map((_, row) => columns.map((column) => column[row])),
      Object.keys(related),
    );
    expect(relationsIn(text)).toHaveLength(0);
  }
});

test('before the shuffle they have all four', () => {
  const structure = structureIn(tableOf(100, related));
  const counts = [structure.dependencies(), structure.formulas(), structure.periods(), structure.conditions()];
  expect(counts.map(({ length }) => length)).toEqual([1, 1, 1, 1]);
});
