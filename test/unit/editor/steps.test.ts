import { describe, expect, test } from 'vitest';
import { Random } from '../../../src/core/math/random';
import {
  isEdit,
  makeSameTables,
  recipeStepOf,
  withCell,
  withIds,
  withoutStep,
  withStep,
  withStepMoved,
} from '../../../src/editor/steps/work';
import { inputsOfSteps, isView } from '../../../src/operations/recipe/flow';
import { parseRecipe } from '../../../src/operations/recipe/parse';
import { recipeText } from '../../../src/operations/recipe/recipe';
import { rewrittenRecipe } from '../../../src/operations/recipe/rewrite';

const step = (id, operation, more = {}) => ({ id, operation, options: {}, ...more });
const edit = (id) => step(id, 'clean', { options: { fix: ['none'], set: ['1:a=2'] } });
/** By each step's id, that of the step whose table it takes. */
const takenBy = (steps) =>
  Object.fromEntries(steps.map(({ id }, index) => [id, steps[inputsOfSteps(steps)[index]]?.id ?? 'source']));
const textOf = (steps) => recipeText({ sources: [], read: {}, steps: steps.map(recipeStepOf) });

test('a step takes the last table, which plots, reports and steps that are off hand on', () => {
  const steps = [
    step('a', 'clean', { as: 'clean' }),
    step('b', 'check', { as: 'problems' }),
    step('c', 'impute', { off: true, as: 'filled' }),
    step('d', 'summarize'),
    step('e', 'plot', { from: 'problems' }),
    step('f', 'words'),
    step('g', 'join', { from: 'filled' }),
    step('h', 'rules', { from: 'source' }),
  ];
  expect(takenBy(steps)).toEqual({ a: 'source', b: 'a', c: 'a', d: 'a', e: 'b', f: 'b', g: 'a', h: 'source' });
});

describe('changing the steps', () => {
  const [clean, fill, total] = [step('a', 'clean'), step('b', 'impute', { save: 'b.csv' }), step('c', 'summarize')];

  test('an edit reaches the later steps and the file, and gives the file back when it is deleted', () => {
    const edited = withStep([clean, fill, total], 1, edit('e'));
    expect(takenBy(edited)).toMatchObject({ e: 'b', c: 'e' });
    expect(edited.map(({ save }) => save)).toEqual([undefined, undefined, 'b.csv', undefined]);
    expect(withoutStep(edited, 2)).toEqual([clean, fill, total]);
  });

  test('a step cannot pass the one that it starts from, and the only step stays', () => {
    const steps = withStep([clean, fill], 0, total);
    expect(() => withStepMoved(steps, 0, 2)).toThrow(/cannot come before/);
    expect(takenBy(withoutStep(steps, 0))).toEqual({ b: 'source', c: 'source' });
    expect(() => withoutStep([clean], 0)).toThrow(/only step/);
  });

  test('an added step takes the table that it was started on, leaves the others theirs, and can be saved', () => {
    const random = new Random(5);
    const below = (count) => Math.floor(count * random.next());
    for (let trial = 0; trial < 200; trial++) {
      let steps = [];
      for (const id of 'abcdefg') {
        const tables = [-1, ...steps.flatMap((own, index) => (isView(own) ? [] : index))];
        const [input, before] = [tables[below(tables.length)], takenBy(steps)];
        const wanted = steps[input]?.id ?? 'source';
        steps = withStep(steps, input, step(id, ['impute', 'check', 'plot', 'inspect', 'summarize'][below(5)]));
        expect(takenBy(steps)).toEqual({ ...before, [id]: wanted });
      }
      for (; steps.length > 1; steps = withoutStep(steps, below(steps.length)))
        expect(inputsOfSteps(parseRecipe('r', textOf(steps)).steps)).toEqual(inputsOfSteps(steps));
    }
  });

  test('a plot or a file changes no table, but an order does', () => {
    expect(makeSameTables([clean, fill], [clean, step('p', 'plot'), { ...fill, save: 'x.csv' }])).toBe(true);
    expect(makeSameTables([clean, fill], [fill, clean])).toBe(false);
  });

  test('a cell that is typed again has one entry', () => {
    const row = { row: 3, fingerprint: '0123456789ab' };
    const options = withCell(withCell(withCell({}, 'a', '1', row), 'ab', '2', row), 'a', 'x=y', row);
    expect(options.set).toEqual(['3@0123456789ab:ab=2', '3@0123456789ab:a=x=y']);
    expect(
      [options, { ...options, dropDuplicates: true }].map((own) => isEdit({ operation: 'clean', options: own })),
    ).toEqual([true, false]);
  });

  test('steps that are read again keep their ids when they move or change', () => {
    const [mean, median] = ['mean', 'median'].map((method) => step(method, 'impute', { options: { method } }));
    const read = [{ ...mean, options: { method: 'knn' } }, clean, median].map(recipeStepOf);
    expect(withIds(read, [clean, median, mean]).map(({ id }) => id)).toEqual(['mean', 'a', 'median']);
  });
});

test("a recipe's text keeps all but what has changed", () => {
  const text = '{ "$schema": "s.json", "quern": 1,\n  "steps": [{"do":"clean"}], "source": ["a b.csv"] }';
  const { read, steps } = parseRecipe('r', text);
  expect(rewrittenRecipe(text, { read, steps })).toBe(text);
  const changed = rewrittenRecipe(text, { read: { dateOrder: 'dmy' }, steps: [{ ...steps[0], off: true }] });
  expect(JSON.parse(changed)).toEqual({
    ...JSON.parse(text),
    read: { dateOrder: 'dmy' },
    steps: [{ do: 'clean', off: true }],
  });
  expect(changed).toMatch(/^\{ "\$schema": "s.json", "quern": 1,\n.*, "source": \["a b.csv"\] \}$/s);
  expect(parseRecipe('r', rewrittenRecipe(changed, { read: {}, steps })).read).toEqual({});
});
