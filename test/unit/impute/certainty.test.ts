// A fill that is called exact, or whose interval has no width, must be right.
import { expect, test } from 'vitest';
import { Random } from '../../../src/core/math/random';
import { heldShare, refill } from '../../support/fills';
import { mean } from '../../support/impute-score';
import { between, dayAt, tableOf } from '../../support/structure';

const DAYS = 200;
const random = new Random(3);
let level = 50;
const WALK = Array.from({ length: DAYS }, () => (level += random.normal()));
const NOISE = WALK.map(() => 50 + 10 * random.normal());
const IS_OUT = WALK.map(() => random.next() < 0.2);

const isPoint = ({ low, high }) => low === high;
const date = (r) => dayAt(r >> 1);
const shop = (r) => ['mill', 'quay'][r % 2];
const sold = between(0, 90);

test.each([
  ['two series', { date, shop, warmth: (r) => WALK[r >> 1].toFixed(1), sold }],
  ['two series without memory', { date, shop, warmth: (r) => NOISE[r >> 1].toFixed(1), sold }],
  ['two series that nearly agree', { date, shop, warmth: (r, own) => (NOISE[r >> 1] + own.normal()).toFixed(1), sold }],
  [
    'rows that were entered twice',
    { date, warmth: (r) => NOISE[r >> 1].toFixed(1), sold: (r) => WALK[r >> 1].toFixed(2) },
  ],
])('a value that both rows of a date lack has an honest interval, in %s', async (_, columns) => {
  const isHole = (r, name) => name === 'warmth' && IS_OUT[r >> 1];
  const { cells } = await refill(tableOf(2 * DAYS, columns), isHole, { interval: 90 });
  // A normal error's 90% interval is about four of its mean sizes wide.
  const widths = mean(cells.map(({ low, high }) => high - low)) / mean(cells.map(({ miss }) => miss));
  expect([cells.filter(isPoint), heldShare(cells) >= 0.78, widths < 7]).toEqual([[], true, true]);
});

test('a guess at a whole number has an interval of at least two values, on its scale', async () => {
  const grade = (_, own, { mark }) => Math.min(4, 1 + Math.floor(mark / 25 + Number(own.next() < 0.03)));
  const text = tableOf(300, { mark: between(0, 99, 1), grade });
  const { cells } = await refill(text, (r, name) => name === 'grade' && r % 4 === 0, { interval: 90 });
  expect(cells.filter(({ low, high }) => !(low >= 1 && low < high && high <= 4))).toEqual([]);
  expect(mean(cells.map(({ low, high }) => high - low))).toBeLessThan(1.3);
});

test('a share from two rounded ones is not exact, and its interval holds it', async () => {
  const parts = (own) => [own.next(), own.next(), own.next()];
  const shares = Array.from({ length: 150 }, () => parts(random)).map((row) =>
    row.map((part) => (part / (row[0] + row[1] + row[2])).toFixed(3)),
  );
  const text = tableOf(150, { a: (r) => shares[r][0], b: (r) => shares[r][1], c: (r) => shares[r][2] });
  const { cells, summary, worst } = await refill(text, (r, name) => name === 'b' && r % 4 === 0, { interval: 90 });
  expect([summary, worst, heldShare(cells)]).toEqual([
    'Filled 38 missing values by auto.',
    expect.closeTo(0.001, 6),
    1,
  ]);
});

test.each([
  ['formula', { a: between(10, 900), b: between(10, 900), y: (r, _, { a, b }) => a + b + (r % 50 === 1 ? r : 0) }],
  ['dependency', { key: (r) => `K-${r % 40}`, y: (r) => (r === 201 ? 3.5 : (((r % 40) * 7919) % 97) + 0.5) }],
])('a %s with exceptions gives likely values, and no exact ones', async (_, columns) => {
  const isHole = (r, name) => name === 'y' && r % 21 === 0;
  const { cells, summary, notes, worst } = await refill(tableOf(300, columns), isHole, { interval: 90 });
  expect([summary, worst, cells.filter(isPoint), notes.slice(1)]).toEqual([
    'Filled 15 missing values by auto.',
    0,
    [],
    [expect.stringContaining('15 fills are likely but not certain')],
  ]);
});
