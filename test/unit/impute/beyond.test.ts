// Holes where a predictor lies beyond all rows that have the value. The truth is the formula's.
import { describe, expect, test } from 'vitest';
import { heldShare, refill } from '../../support/fills';
import { between, tableOf } from '../../support/structure';
import { numbersOf } from '../../support/table';

const where =
  (isHole) =>
  (_, name, [x]) =>
    name === 'y' && isHole(Number(x));
const noisy =
  (formula, noise) =>
  (_, random, { x }) =>
    (formula(Number(x)) * Math.exp(noise * random.normal())).toFixed(2);

async function ratios(columns, isHole) {
  const { cells } = await refill(tableOf(400, columns), where(isHole));
  expect(cells.length).toBeGreaterThan(20);
  const all = cells.map(({ fill, truth }) => fill / truth);
  return { least: Math.min(...all), most: Math.max(...all) };
}

describe('a power does not explode as an exponential', () => {
  test('when its predictor has some zeros', async () => {
    const x = (r, random) => (r % 40 === 0 ? 0 : 40 * random.next() ** 2).toFixed(1);
    const { least, most } = await ratios({ x, y: noisy((x) => 3 + x * x, 0.1) }, (x) => x > 15);
    expect([least > 0.4, most < 2.5], `${least} to ${most}`).toEqual([true, true]);
  });

  test('when it is skewed enough to be fitted as a logarithm, and its predictor is not', async () => {
    const y = noisy((x) => (x + 5) ** 4, 0.15);
    const { least, most } = await ratios({ x: between(1, 30, 1), y }, (x) => x > 14);
    expect([least > 0.25, most < 2], `${least} to ${most}`).toEqual([true, true]);
  });
});

test('a clear exponential goes on as one', async () => {
  const { least, most } = await ratios({ x: between(1, 30, 1), y: noisy((x) => 1.4 ** x, 0.05) }, (x) => x > 22);
  expect([least > 0.8, most < 1.25], `${least} to ${most}`).toEqual([true, true]);
});

test('a noisy amount that is never zero is not filled with zero', async () => {
  const { least } = await ratios({ x: between(2, 30, 1), y: noisy((x) => x ** 1.3, 0.3) }, (x) => x < 9);
  expect(least).toBeGreaterThan(0.2);
});

test('a clear line goes on nearly to zero', async () => {
  const y = (_, random, { x }) => (4 * (x - 10) + random.normal() / 10).toFixed(2);
  const { worst } = await refill(
    tableOf(400, { x: between(10.2, 30, 1), y }),
    where((x) => x < 16),
  );
  expect(worst).toBeLessThan(0.5);
});

test.each([
  ['a line', (x, error) => 2 * x + 9 + 3 * error],
  ['a parabola', (x, error) => 20 + x + 0.04 * x * x + error],
  ['a logarithm', (x, error) => 5 + 10 * Math.log(x) + 0.7 * error],
  ['a curve that levels off', (x, error) => 5 + 40 / (1 + Math.exp((15 - x) / 5)) + error],
])('beyond the known rows of %s, intervals hold and grow with the distance', async (_, formula) => {
  const y = (_, random, { x }) => formula(x, random.normal()).toFixed(2);
  const text = tableOf(300, { x: between(1, 30, 1), y }, 7);
  const { cells, filled } = await refill(
    text,
    where((x) => x > 20),
    { interval: 90 },
  );
  const widths = cells.toSorted((a, b) => filled[a.row][0] - filled[b.row][0]).map(({ low, high }) => high - low);
  expect([heldShare(cells) >= 0.85, widths.at(-1) > widths[0], widths.at(-1) < 2 * formula(30, 0)]).toEqual([
    true,
    true,
    true,
  ]);
});

test('a note counts the fills that lie well beyond the known values', async () => {
  const x = (_, random) => (100 * random.next()).toFixed(1);
  const text = tableOf(200, { x, y: (_, random, { x }) => (2 * x + 9 + 3 * random.normal()).toFixed(3) });
  const filled = (isHole) => refill(text, where(isHole));
  const aboutBeyond = ({ notes }) => notes.filter((note) => note.includes('beyond'));
  const [outside, inside] = [await filled((x) => x > 70), await filled((x) => x > 40 && x < 50)];
  const known = numbersOf(text).flatMap(([x, y]) => (x > 70 ? [] : y));
  const edge = 1.1 * Math.max(...known) - 0.1 * Math.min(...known);
  const count = outside.cells.filter(({ fill }) => fill > edge).length;
  expect(aboutBeyond(outside)).toEqual([expect.stringContaining(`; ${count} fills carry a trend well beyond`)]);
  expect(aboutBeyond(inside)).toEqual([]);
});
