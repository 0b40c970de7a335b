import { describe, expect, test } from 'vitest';
import { Random } from '../../../src/core/math/random';
import { refill, withHoles } from '../../support/fills';
import { mean } from '../../support/impute-score';
import { run } from '../../support/run';
import { between, dayAt, hourAt, monthAt, shuffled, tableOf } from '../../support/structure';
import { cellsOf } from '../../support/table';

const wave = (r, period) => Math.sin((2 * Math.PI * r) / period);
const inRuns =
  (column, ...runs) =>
  (r, name) =>
    name === column && runs.some(([from, to]) => r >= from && r <= to);

describe.each(['auto', 'seasonal'])('%s', (method) => {
  const MONTHS = tableOf(96, {
    when: monthAt,
    v: (r, random) => (500 + 2 * r + 100 * wave(r, 12) + 3 * random.normal()).toFixed(1),
  });

  test('a missing summer gets its peak, and the end its trend', async () => {
    expect((await refill(MONTHS, inRuns('v', [37, 41], [93, 95]), { method })).worst).toBeLessThan(12);
  });

  test('the order of the rows changes no fill', async () => {
    const holey = withHoles(MONTHS, inRuns('v', [37, 41]));
    const [inOrder, mixed] = await Promise.all([holey, shuffled(holey)].map((text) => run('impute', text, { method })));
    expect(cellsOf(mixed.text).sort()).toEqual(cellsOf(inOrder.text));
  });

  test('uneven times count by their distance', async () => {
    const days = new Random(2).sample(300, 60);
    const text = tableOf(60, {
      when: (r) => dayAt(days[r]),
      v: (r, random) => (100 * wave(days[r], 400) + random.normal() / 5).toFixed(2),
    });
    expect((await refill(text, (r, name) => name === 'v' && r % 9 === 4, { method })).worst).toBeLessThan(1.5);
  });

  test('hours have a day and a week', async () => {
    const text = tableOf(24 * 35, {
      when: hourAt,
      v: (r, random) => (100 + (r % 168 >= 120 ? 10 : 40) * wave(r, 24) + random.normal()).toFixed(1),
    });
    expect((await refill(text, inRuns('v', [290, 330], [380, 400]), { method })).worst).toBeLessThan(8);
  });

  test.each([[[3]], [[2, 3, 4]]])(
    'the hours %j, seen only while the swing was wide, follow their neighbours',
    async (hours) => {
      const text = tableOf(24 * 80, {
        when: hourAt,
        v: (r, random) => (200 - (r >= 24 * 60 ? 150 : 20) * wave(r + 3, 24) + 2 * random.normal()).toFixed(1),
      });
      const isHole = (r, name) => name === 'v' && r < 24 * 60 && hours.includes(r % 24);
      const { cells } = await refill(text, isHole, { method });
      // The mean swing of 52, in place of 20, would be off by over 30.
      expect(mean(cells.map(({ miss }) => miss))).toBeLessThan(8);
    },
  );

  test('each unit keeps its level and follows the common movement', async () => {
    const shocks = Array.from({ length: 20 }, between(-20, 20).bind(null, 0, new Random(3)));
    const text = tableOf(300, {
      year: (r) => 2000 + Math.floor(r / 15),
      town: (r) => `Town ${r % 15}`,
      v: (r, random) => (200 + ((r % 15) ** 3 % 17) * 30 + shocks[Math.floor(r / 15)] + random.normal()).toFixed(1),
    });
    const isHole = (r, name) => name === 'v' && (r % 23 === 0 || (r % 15 === 4 && r > 240));
    expect((await refill(text, isHole, { method })).worst).toBeLessThan(5);
  });

  test('years across the header are a series in each row', async () => {
    const years = Array.from({ length: 15 }, (_, i) => [
      `y${2000 + i}`,
      (r, random) => Math.round(1000 * 1.25 ** r * Math.exp((0.01 + (r % 5) / 200) * i + random.normal() / 1000)),
    ]);
    const text = tableOf(40, { place: (r) => `Place ${r}`, ...Object.fromEntries(years) });
    const isHole = (r, name) => (r % 8 === 1 && /200[5-8]/.test(name)) || (r % 8 === 5 && /201[34]/.test(name));
    const { cells } = await refill(text, isHole, { method });
    expect(Math.max(...cells.map(({ miss, truth }) => miss / truth))).toBeLessThan(0.01);
  });

  test('--along names a time that no name or order gives away', async () => {
    const text = tableOf(80, {
      a: between(0, 100, 3),
      v: (_, random, { a }) => (50 * wave(a, 60) + random.normal() / 10).toFixed(2),
    });
    expect((await refill(text, (r, name) => name === 'v' && r % 11 === 3, { method, along: 'a' })).worst).toBeLessThan(
      1,
    );
    await expect(run('impute', 'k,v\nx,1\ny,\n', { method, along: 'k' })).rejects.toThrow(
      '--along needs numbers or dates',
    );
  });

  test('a falling trend stops at zero', async () => {
    const text = tableOf(24, {
      year: (r) => 2000 + r,
      v: (r, random) => Math.max(0, 100 - 5 * r + random.normal() / 2).toFixed(1),
    });
    const { cells } = await refill(text, inRuns('v', [18, 23]), { method });
    expect([Number(cells[0].fill), Math.min(...cells.map(({ fill }) => fill))]).toEqual([
      expect.closeTo(10, -0.6),
      expect.closeTo(1, -0.4),
    ]);
    expect(cells.filter(({ fill }) => fill < 0)).toEqual([]);
  });
});

test('in a gap of one column, another shows what happened', async () => {
  let level = 0;
  const text = tableOf(200, {
    when: dayAt,
    other: (_, random) => (level += 3 * random.normal()).toFixed(2),
    v: (r, random, { other }) => (2 * other + 10 * wave(r, 300) + random.normal() / 3).toFixed(2),
  });
  expect((await refill(text, inRuns('v', [60, 75], [120, 130]))).worst).toBeLessThan(2);
});

test('rows that lack every value are bridged, and the interval widens into the gap', async () => {
  const levels = [0, 0];
  const walk = (i) => (_, random) => (levels[i] += random.normal()).toFixed(2);
  const text = tableOf(300, { when: dayAt, a: walk(0), b: walk(1) });
  const { cells, warnings } = await refill(
    text,
    (r, name) => name !== 'when' && (r % 37 === 5 || (r > 120 && r < 142)),
    { interval: 90 },
  );
  const widthAt = (row) => cells.filter((cell) => cell.row === row).reduce((sum, { low, high }) => sum + high - low, 0);
  expect([warnings, widthAt(131) > 1.5 * widthAt(121), widthAt(131) > 2 * widthAt(42)]).toEqual([[], true, true]);
});

describe('long gaps', () => {
  const DAYS = tableOf(120, { when: dayAt, v: (r, random) => (wave(r, 50) + random.normal() / 20).toFixed(2) });
  const isHole = inRuns('v', [5, 7], [30, 99]);

  test('one that could not be tested is filled with a warning', async () => {
    const { cells, warnings } = await refill(DAYS, isHole);
    expect([cells.filter(({ fill }) => fill === ''), warnings[0]]).toEqual([
      [],
      expect.stringMatching(/gap of up to 70 rows .* --max-gap/),
    ]);
  });

  test.each(['auto', 'seasonal', 'interpolate', 'previous', 'mean'])(
    '--max-gap leaves it empty, by %s',
    async (method) => {
      const { cells, warnings, summary } = await refill(DAYS, isHole, { method, maxGap: 3 });
      expect([cells.filter(({ fill }) => fill !== '').map(({ row }) => row), warnings, summary]).toEqual([
        [5, 6, 7],
        ['70 missing values stay empty in "v", in a gap of more than 3 missing values.'],
        `Filled 3 of 73 missing values by ${method}.`,
      ]);
    },
  );
});
