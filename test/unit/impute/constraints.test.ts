import { describe, expect, test } from 'vitest';
import { refill, withHoles } from '../../support/fills';
import { run } from '../../support/run';
import { between, findings, hourAt, pick, structureIn, tableOf } from '../../support/structure';
import { cellsOf, numbersOf } from '../../support/table';

const share = (list, test) => list.filter(test).length / list.length;

describe('order between columns', () => {
  const survey = (seed) =>
    tableOf(
      120,
      {
        mid: (_, random) => Math.ceil(Math.exp(7 * random.next())),
        least: (_, random, { mid }) => (mid * (0.6 + 0.4 * random.next())).toFixed(1),
        most: (_, random, { mid }) => Math.ceil(mid * (1 + random.next())),
      },
      seed,
    );
  const isHole = (r, name, [mid]) => (name !== 'mid' && mid < 8) || (r % 9 === 0 && name !== 'most' && mid >= 8);

  test.each([[{}], [{ draw: true }], [{ decimals: 4 }]])('every row keeps it as written, with %o', async (options) => {
    for (const seed of [1, 2, 3]) {
      const { filled } = await refill(survey(seed), isHole, options);
      expect(filled.filter(([mid, least, most]) => !(least !== '' && +least <= +mid && +mid <= +most))).toEqual([]);
    }
  });

  test('so do the intervals, and the fills would not without the finding', async () => {
    const { cells, filled } = await refill(survey(1), (r, name, row) => name === 'least' && isHole(r, name, row), {
      interval: 90,
    });
    expect(
      cells.filter(({ row, low, high, fill }) => !(low <= +fill && +fill <= high && high <= +filled[row][0])),
    ).toEqual([]);
    const free = await refill(survey(1), isHole, { inequalities: ['none'], draw: true });
    expect(free.filled.some(([mid, least]) => +least > +mid)).toBe(true);
  });

  test('a start stays before its end', async () => {
    const text = tableOf(80, {
      start: between(1900, 1990),
      end: (r, random, { start }) => start + between(1, 4)(r, random),
      size: between(1, 9),
    });
    const { filled } = await refill(text, (r, name) => name === 'start' && r % 4 === 0, { draw: true });
    expect(filled.filter(([start, end]) => !(+start < +end))).toEqual([]);
  });

  test('a named method gives its own answer, and says where that breaks the order', async () => {
    const { warnings, filled } = await refill(survey(1), (r, name) => name === 'least' && r % 9 === 0, {
      method: 'mean',
    });
    const broken = filled.filter(([mid, least]) => +least > +mid).length;
    expect(warnings).toContain(
      `The fills of ${broken} rows break least ≤ mid, which holds in every known row. The auto method keeps it.`,
    );
  });

  test('it is reported, and can be set where the rows are too few to show it', async () => {
    expect(findings(survey(1))).toEqual(['In every row, least ≤ mid ≤ most.']);
    const text = 'a,b\n10,12\n11,19\n,3\n';
    expect(numbersOf((await run('impute', text, { inequalities: ['a<b'] })).text)[2][0]).toBeLessThan(3);
    await expect(run('impute', text, { inequalities: ['a'] })).rejects.toThrow('--inequalities takes LOW<=HIGH');
  });

  test('unrelated columns have none', () => {
    for (let seed = 1; seed <= 30; seed++) {
      const text = tableOf(
        25,
        { a: between(0, 10, 1), b: between(8, 20, 1), c: between(19, 30, 1), d: between(0, 30) },
        seed,
      );
      expect(
        structureIn(text)
          .inequalities()
          .filter(({ isProven }) => isProven),
      ).toEqual([]);
    }
  });
});

test.each([[{ interval: 90 }], [{ draw: true }]])(
  'a percentage by any name stays below 100, with %o',
  async (options) => {
    const text = tableOf(600, {
      when: hourAt,
      φ: (r, random) =>
        (100 / (1 + Math.exp(-1.8 - 2 * Math.sin(r / 3.82) - random.normal()))).toFixed(1).replace('100.0', '99.9'),
    });
    const { cells } = await refill(text, (r, name) => name === 'φ' && r % 60 < 12, options);
    expect(Math.max(...cells.map(({ fill, high }) => high || +fill))).toBeLessThanOrEqual(100);
  },
);

describe('circles', () => {
  const apart = (a, b, period) => Math.abs(((((a - b) % period) + 1.5 * period) % period) - period / 2);
  /** A wind that goes all the way round. */
  const veering = (name, seed) => {
    let angle = 0;
    return tableOf(
      500,
      {
        when: hourAt,
        [name]: (_, random) => Math.round((angle += 4 + 12 * random.normal()) + 3600) % 360,
        speed: between(1, 9, 1),
      },
      seed,
    );
  };
  const isHole = (r, name) => name === 'θ' && r % 7 === 3;

  test.each(['auto', 'interpolate', 'seasonal'])(
    '%s follows a wind through north, whatever its name',
    async (method) => {
      const { cells } = await refill(veering('θ', 1), isHole, { method });
      expect(cells.filter(({ fill, truth }) => !(fill >= 0 && fill < 360 && apart(fill, truth, 360) < 40))).toEqual([]);
    },
  );

  test('its intervals go round too, and hold about as often as they say', async () => {
    const runs = await Promise.all([1, 2, 3].map((seed) => refill(veering('θ', seed), isHole, { interval: 90 })));
    const cells = runs.flatMap(({ cells }) => cells);
    const held = share(cells, ({ low, high, truth }) => (truth - low + 360) % 360 <= (high - low + 360) % 360);
    expect([held > 0.84, held < 0.98, cells.some(({ low, high }) => low > high)]).toEqual([true, true, true]);
  });

  test('a formula still reads the angle as it is written', async () => {
    const text = tableOf(60, {
      heading: (r, random) => (345 + random.below(30)) % 360,
      radians: (_, __, { heading }) => ((heading * Math.PI) / 180).toFixed(4),
    });
    const { worst } = await refill(text, (r, name) => r % 10 === (name === 'heading' ? 3 : 7));
    expect(worst).toBeLessThan(0.001);
  });

  test('the mean of 350, 10 and their like is north, and 340 to 20 passes through 0', async () => {
    const text = 'bearing\n350\n10\n355\n5\nNA\n340\nNA\n20\n';
    expect(numbersOf((await run('impute', text, { method: 'mean' })).text)[4]).toEqual([0]);
    expect(
      numbersOf((await run('impute', text, { method: 'interpolate' })).text)
        .flat()
        .slice(4, 7),
    ).toEqual([352.5, 340, 0]);
    expect(numbersOf((await run('impute', text, { method: 'mean', circular: ['none'] })).text)[4]).toEqual([180]);
  });

  test.each([
    ['hours', (hour) => hour.toFixed(1), Number],
    ['times of day', (hour) => hourAt(hour).slice(11), (cell) => cell.slice(0, 2) * 1 + cell.slice(3) / 60],
  ])('%s around midnight are filled around midnight', async (_, write, hourOf) => {
    const text = tableOf(90, {
      coffee: between(0, 6),
      asleep: (_, random, { coffee }) => write((Math.floor(10 * (22 + coffee * 0.7 + random.normal() / 4)) / 10) % 24),
    });
    const { cells } = await refill(text, (r, name) => name === 'asleep' && r % 6 === 0);
    expect(cells.filter(({ fill, truth }) => !(fill !== '' && apart(hourOf(fill), hourOf(truth), 24) < 1.5))).toEqual(
      [],
    );
  });

  test.each([
    ['amounts from 0 to 360', between(0, 360)],
    ['hours worked', between(0, 24, 1)],
    ['loans of no or 360 months', pick([0, 12, 360, 360])],
  ])('%s are no circle', (_, cell) => {
    for (let seed = 1; seed <= 10; seed++)
      expect(findings(tableOf(200, { hours: cell, b: between(1000, 2000) }, seed))).toEqual([]);
  });
});

describe('time steps with no row', () => {
  const whole = tableOf(100, { when: hourAt, v: (r) => (Math.sin(r / 9) + 5).toFixed(2) });
  // Rows 40 to 49 and 51 to 55 are gone, and row 50 is blank: a gap of 16 steps.
  const text = withHoles(whole, (r, name) => name === 'v' && [20, 50].includes(r))
    .split('\n')
    .filter((_, line) => line - 1 < 40 || line - 1 === 50 || line - 1 > 55)
    .join('\n');
  const blanksAfter = async (options) =>
    cellsOf((await run('impute', text, options)).text).filter(([, v]) => v === '').length;

  test('are counted in a warning', async () => {
    expect((await run('impute', text)).warnings).toEqual([
      expect.stringContaining('15 time steps have no row, in 2 gaps, the longest of 10 after line 41.'),
    ]);
  });

  test.each([['auto'], ['interpolate'], ['previous'], ['mean'], ['interpolate', 'when']])(
    'belong to the gap that --max-gap measures, by %s %s',
    async (method, along) => {
      expect([
        await blanksAfter({ method, along, maxGap: 15 }),
        await blanksAfter({ method, along, maxGap: 16 }),
      ]).toEqual([1, 0]);
    },
  );

  test('are counted within each series of a panel, and weekends are none', () => {
    const panel = tableOf(38, {
      town: (r) => (r < 19 ? 'Ely' : 'Rye'),
      year: (r) => 1990 + (r % 19) + (r % 19 > 5 ? 1 : 0) + (r < 19 ? 0 : 5),
      v: between(1, 99),
    });
    expect(structureIn(panel).absentSteps().count).toBe(2);
    const weekdays = tableOf(40, {
      day: (r) => hourAt(24 * (r + 2 * Math.floor(r / 5))).slice(0, 10),
      v: between(1, 99),
    });
    expect(structureIn(weekdays).absentSteps()).toBeUndefined();
  });
});
