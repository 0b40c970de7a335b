import { describe, expect, test } from 'vitest';
import { slipsBehind } from '../../../src/core/check/values/slips';
import { Conditional } from '../../../src/core/check/values/conditional';
import { dirtyLog, dirtySurvey } from '../../support/dirty-tables';
import { hourOf, madeTable, ORDINARY, ordinaryTable } from '../../support/ordinary-tables';
import { plantErrors, rowsOf, scoreProblems } from '../../support/plant-errors';
import { brief, check, withCells } from '../../support/problems';

describe('values that their row rules out', () => {
  const trees = madeTable(400, 1, (_, { normal, logNormal, pick }) => {
    const [girth, kind] = [logNormal(60, 0.6), pick(['oak', 'pine', 'birch'])];
    return {
      girth: girth.toFixed(1),
      height: logNormal(girth ** 0.7, 0.05).toFixed(2),
      crown: logNormal(girth / 8, 0.05).toFixed(2),
      kind,
      density: normal({ oak: 720, pine: 510, birch: 630 }[kind], 12).toFixed(0),
    };
  });
  const small = trees.findIndex(([girth]) => girth < 30);

  test('a slip that stays within the range of its column is blamed on its own cell, and named', async () => {
    const [problem, ...others] = await check(withCells(trees, [small, 'girth', (text) => (10 * text).toFixed(1)]));
    expect(others).toEqual([]);
    expect(problem).toMatchObject({ row: String(small), column: 'girth', problem: 'implausible' });
    expect(Number(problem.suggestion)).toBe(Number(trees[small][0]));
    expect(problem.reason).toMatch(
      /^The rest of its row suggests [\d.]+ to [\d.]+, so it may be [\d.]+: 10 times too large\.$/,
    );
  });

  test('two wrong cells of a row are both found', async () => {
    const problems = await check(
      withCells(trees, [small, 'height', (text) => 100 * text], [small, 'density', (text) => 10 * text]),
    );
    expect(problems.map(({ row, column }) => `${row} ${column}`).sort()).toEqual([
      `${small} density`,
      `${small} height`,
    ]);
  });

  test('a giant whose cells agree with each other is no error', async () =>
    expect(await check([...trees, [2000, (2000 ** 0.7).toFixed(2), 251, 'oak', 718]])).toEqual([]));

  test('a label that the numbers rule out is listed, and left', async () => {
    const rows = trees.flatMap((cells, row) => (cells[3] === 'pine' ? row : [])).slice(0, 3);
    const problems = await check(withCells(trees, ...rows.map((row) => [row, 'kind', 'oak'])));
    expect(problems.map(({ row }) => Number(row)).sort((a, b) => a - b)).toEqual(rows);
    expect(problems.map((problem) => problem.default_fix)).toEqual(['leave', 'leave', 'leave']);
  });

  test('pounds among kilograms are found though they are many and overlap', async () => {
    const people = madeTable(600, 2, (index, { normal }) => {
      const height = normal(170, 10);
      return {
        height: height.toFixed(0),
        mass: (((normal(24, 2) * height ** 2) / 1e4) * (index % 10 ? 1 : 2.2046)).toFixed(1),
      };
    });
    const problems = await check(people);
    expect(
      problems.filter(({ row, column, reason }) => row % 10 === 1 && column === 'mass' && /pounds/.test(reason)).length,
    ).toBeGreaterThanOrEqual(58);
    expect(problems.length).toBeLessThanOrEqual(61);
  });

  test('a value a hundred times too large is found among fourteen, and one beyond all range among many', async () => {
    const few = madeTable(14, 3, (index, { normal }) => ({ name: `n${index}`, height: normal(1.7, 0.08).toFixed(2) }));
    expect(brief(await check(withCells(few, [4, 'height', 172])))).toEqual(['4 height implausible -> 1.72']);
    expect(brief(await check(withCells(trees, [4, 'crown', '1e300'])))).toEqual(['4 crown implausible']);
  });

  test('the swaps of digits are those of the written number', () => {
    const swaps = slipsBehind(-120.5, { style: { decimals: 1 } }).filter(({ isSwap }) => isSwap);
    expect(swaps.map(({ meant }) => meant)).toEqual([-125, -102.5, -210.5]);
  });

  test('the conditional errors of three equally correlated normals are those of the textbook', () => {
    // With correlations of 0.5: given two others, the mean is a third of their sum and the variance 2/3; given one, half of it and 3/4.
    const conditional = new Conditional(Float64Array.of(1.5, -0.5, -0.5, -0.5, 1.5, -0.5, -0.5, -0.5, 1.5), 3);
    conditional.offsets.set([2, 1, 2]);
    conditional.update(3);
    expect([conditional.errors[0], conditional.variances[0]]).toEqual([expect.closeTo(1), expect.closeTo(2 / 3)]);
    conditional.offsets.set([2, 1, NaN]);
    conditional.update(3);
    expect([conditional.errors[0], conditional.variances[0], conditional.offsets[2]]).toEqual(
      [1.5, 0.75, 1].map((value) => expect.closeTo(value)),
    );
  });
});

describe('series', () => {
  const level = (hour) => 20 + 3 * Math.sin(hour / 9);
  const log = (valueAt) =>
    madeTable(600, 4, (hour, { normal }) => ({
      time: hourOf(hour),
      value: (valueAt(hour) + normal(0, 0.2)).toFixed(2),
    }));

  test('a step to another level is no spike', async () =>
    expect(await check(log((hour) => level(hour) + (hour > 300 ? 15 : 0)))).toEqual([]));

  test('a spike of two steps is found, and its neighbours are not', async () =>
    expect(
      brief(await check(log((hour) => level(hour) + (hour === 200 || hour === 201 ? 9 : 0)))).map(
        (text) => text.split(' ->')[0],
      ),
    ).toEqual(['201 value spike', '202 value spike']));

  test('a wrong value in a row without a time is found by its column', async () =>
    expect(brief(await check(withCells(log(level), [50, 'time', ''], [50, 'value', 2345.6])))).toEqual([
      expect.stringMatching(/^50 value implausible/),
    ]));

  test('the order of the rows does not matter', async () => {
    const [header, ...rows] = log((hour) => level(hour) - (hour === 99 ? 4 : 0));
    expect(await check([header, ...rows.reverse()])).toMatchObject([{ row: '501', problem: 'spike' }]);
  });
});

describe('whole tables', () => {
  test.each([
    ['survey', dirtySurvey],
    ['sensor log', dirtyLog],
  ])('in a %s, each planted error is listed as its kind, and nothing else', async (_, make) => {
    const { text, wrong } = make();
    const found = (await check(text)).map(({ row, column, problem }) => `${problem} ${row} ${column}`);
    expect(found.sort()).toEqual(
      Object.entries(wrong)
        .flatMap(([kind, cells]) => cells.map((cell) => `${kind} ${cell}`))
        .sort(),
    );
  });

  test.each(ORDINARY)('%s: at most 1 cell in 1,000 is listed, and none is changed', async (name) => {
    const text = ordinaryTable(name);
    const problems = await check(text);
    expect(problems.length).toBeLessThanOrEqual(rowsOf(text).flat().length / 1000);
    expect(problems.filter((problem) => problem.default_fix !== 'leave')).toEqual([]);
  });

  test('random errors are found with an F1 of 0.8', async () => {
    const scores = [];
    for (const name of ['houses', 'geyser', 'shares']) {
      const clean = ordinaryTable(name);
      const dirty = plantErrors(clean, 1);
      scores.push(scoreProblems(dirty, clean, await check(dirty)).f1);
    }
    expect(scores.reduce((a, b) => a + b) / scores.length).toBeGreaterThan(0.8);
  });
});
