import { expect, test } from 'vitest';
import { between, findings, pick, structureIn, tableOf } from '../../support/structure';

const [a, b, c] = [between(100, 900), between(10, 90), between(1, 40)];
const cents = between(1, 99, 2);
const to = (decimals, compute) => (_, __, row) => compute(row).toFixed(decimals);

test.each([
  ['total = a + b + c.', { a, b, c, total: to(0, (row) => row.a + row.b + row.c) }],
  ['net = a − b.', { a, b, net: to(0, (row) => row.a - row.b) }, 'a = b + net.'],
  ['amount = c × cents.', { c, cents, amount: to(2, (row) => row.c * row.cents) }],
  ['share = 100 × b / a.', { a, b, share: to(1, (row) => (100 * row.b) / row.a) }],
  ['f = 1.8 × cents + 32.', { cents, f: to(1, (row) => 1.8 * row.cents + 32) }],
  ['m = (a + b + c) / 3.', { a, b, c, m: to(2, (row) => (row.a + row.b + row.c) / 3) }],
  ['grade = 0.3 × a + 0.7 × b.', { a, b, grade: to(1, (row) => 0.3 * row.a + 0.7 * row.b) }],
  ['bmi = b / h^2.', { b, h: between(1.5, 2, 2), bmi: to(2, (row) => row.b / row.h ** 2) }],
  ['b + c + rest = 200.', { b, c, rest: to(0, (row) => 200 - row.b - row.c) }],
])('%s', (identity, columns, wording = identity) => {
  expect(findings(tableOf(60, { ...columns, other: cents }))).toEqual([wording]);
});

test('an identity is found among holes, rounded parts and a mistyped row', () => {
  const text = tableOf(200, {
    x: (_, random) => 500 * random.next(),
    y: (_, random) => 300 * random.next(),
    sum: (r, _, { x, y }) => (r === 17 ? 9999 : x + y),
  }).replace(/\d+\.\d+/g, (number, at) => (at % 11 === 0 ? '' : Number(number).toFixed(1)));
  expect(findings(text)).toEqual(['sum = x + y, up to rounding, in all but 1 row.']);
});

test.each([
  ['a close relation', { a, b, near: (_, random, row) => Math.round(row.a + row.b + 4 * random.normal()) }],
  ['a straight trend', { year: (r) => 1960 + r, members: (r) => 100 + 15 * r }],
  [
    'neighbours in a smooth grid',
    Object.fromEntries([1, 2, 3, 4, 5].map((x) => [`g${x}`, (r) => Math.round(99 + 12 * Math.sin(r / 9 + x / 7))])),
  ],
])('%s is no identity', (_, columns) => {
  expect(structureIn(tableOf(60, columns)).formulas()).toHaveLength(0);
});

test('a key decides a price and a label, but not what varies', () => {
  const text = tableOf(200, {
    product: (_, random) => `P${random.below(40)}`,
    price: (_, __, { product }) => ((product.slice(1) * 7919) % 101) + 0.5,
    shelf: (_, __, { product }) => ['top', 'end', 'back'][product.slice(1) % 3],
    sold: c,
  });
  expect(findings(text)).toEqual(['Each "product" has one "price" and "shelf".']);
});

test.each([
  ['"age" is empty wherever "owns" is "no".', NaN],
  ['"age" is 0 wherever "owns" is "no".', 0],
])('%s', (finding, otherwise) => {
  const text = tableOf(100, {
    owns: pick(['yes', 'no']),
    age: (r, random, { owns }) => (owns === 'no' ? otherwise : c(r, random)),
    other: cents,
  });
  expect(findings(text)).toEqual([finding]);
});
