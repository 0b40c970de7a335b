import { describe, expect, test } from 'vitest';
import { version } from '../../../package.json';
import { Random } from '../../../src/core/math/random';
import { run } from '../../support/run';
import { DESIGNS, termsIn } from '../../support/study-designs';
import { cellsOf, csvOf } from '../../support/table';
import { HOLEY, STACKED, WHOLE } from './trial';

function tableOf(length, columns) {
  const random = new Random(5);
  const rows = Array.from({ length }, (_, row) => {
    const cells = {};
    for (const [name, make] of Object.entries(columns)) cells[name] = make({ ...cells, row, random });
    return Object.values(cells);
  });
  return csvOf(rows, Object.keys(columns));
}
const noise = ({ random }) => Math.round(100 * random.normal()) / 10;
const coin = ({ random }) => random.below(2);
const ON_X = { outcome: 'y', predictors: ['x'] };

describe('what cannot be estimated is refused', () => {
  test.each([
    [
      'complete separation',
      tableOf(60, { x: noise, y: ({ x }) => +(x > 0) }),
      ON_X,
      'Separation: "x" predicts "y" perfectly',
    ],
    [
      'separation by one label',
      tableOf(90, { x: noise, g: ({ row }) => 'abc'[row % 3], y: (cells) => (cells.g === 'c' ? 1 : coin(cells)) }),
      { outcome: 'y', predictors: ['x', 'g'] },
      'Separation: "g=c" predicts',
    ],
    [
      'a sum among its terms',
      tableOf(40, { a: noise, c: noise, b: noise, total: ({ a, b }) => (a + b).toFixed(1), y: noise }),
      { outcome: 'y', predictors: ['a', 'c', 'b', 'total'] },
      'collinear: "total" follows exactly from "a" and "b",',
    ],
    [
      'separation that draws would hide',
      tableOf(120, {
        x: (cells) => (cells.row % 7 === 0 ? NaN : noise(cells)),
        g: ({ row }) => 'abc'[row % 3],
        y: (cells) => (cells.row % 4 === 0 ? NaN : cells.g === 'c' ? 1 : coin(cells)),
      }),
      { outcome: 'y', predictors: ['x', 'g'], imputations: 2 },
      'Separation: "g=c" predicts',
    ],
    ['too few rows', 'x,y\n1.5,2\n2.5,7\n', ON_X, 'Too few rows: this estimate needs at least 3'],
    [
      'too few known',
      tableOf(30, { x: noise, y: ({ row }) => (row < 2 ? row + 0.5 : NaN) }),
      { ...ON_X, blanks: ['none'], imputations: 2 },
      'Too few rows',
    ],
    ['a constant', tableOf(30, { x: () => 4, y: noise }), ON_X, '"x" is the same in all 30 usable rows'],
    ['a group of one', 'g,y\na,1.5\na,2\na,4\nb,3\n', { outcome: 'y', by: 'g' }, '"g=b" has 1 value of "y"'],
    [
      'a group without an outcome',
      tableOf(60, { g: ({ row }) => 'abc'[row % 3], y: (cells) => (cells.g === 'c' ? NaN : noise(cells)) }),
      { outcome: 'y', by: 'g', blanks: ['y=missing'], imputations: 2 },
      'No row with "g=c" has a known "y"',
    ],
    ['three answers', WHOLE, { outcome: 'arm' }, '"arm" has 3 labels'],
    ['no outcome', WHOLE, {}, 'Set --outcome'],
    ['the outcome twice', WHOLE, { outcome: 'age', predictors: ['age'] }, 'cannot also be in --predictors'],
    ['an unknown reference', WHOLE, { outcome: 'age', by: 'arm', reference: ['arm=x'] }, 'has no label "x"'],
    ['one cluster to a group', WHOLE, { outcome: 'age', by: 'arm', cluster: 'arm' }, 'Too few clusters'],
    ['one imputation', STACKED, { outcome: 'age', where: '.imp <= 1' }, 'pooling needs at least 2'],
    ['an id twice', STACKED.replace('\n2,2,', '\n2,1,'), { outcome: 'age' }, 'On line 183 of input.csv, ".id"'],
  ])('%s', (_, text, options, message) => expect(run('estimate', text, options)).rejects.toThrow(message));
});

describe('what may mislead gets a warning', () => {
  const panel = tableOf(160, {
    subject: ({ row }) => `S${row >> 2}`,
    year: ({ row }) => 2020 + (row % 4),
    x: noise,
    y: noise,
  });
  const wave = (speed) =>
    tableOf(200, {
      year: ({ row }) => 1820 + row,
      x: noise,
      y: (cells) => (noise(cells) + 40 * Math.sin(cells.row * speed)).toFixed(1),
    });

  test.each([
    ['a panel', panel, ON_X, 'Set --cluster'],
    ['a series', wave(0.5), ON_X, '--autocorrelation allows for that'],
    ['a series that is too slow', wave(0.03), { ...ON_X, autocorrelation: true }, 'still too narrow'],
    [
      'cells that do not apply',
      tableOf(80, {
        smoker: ({ row }) => (row % 2 ? 'yes' : 'no'),
        x: (cells) => (cells.row % 2 ? noise(cells) : NaN),
        y: noise,
      }),
      { ...ON_X, imputations: 2 },
      '"x" seems not to apply where',
    ],
    ['few clusters', WHOLE, { outcome: 'score', cluster: 'clinic' }, 'only 15 clusters'],
    ['few events', tableOf(80, { x: noise, y: ({ row }) => +(row % 20 === 0) }), ON_X, 'in only 4 rows'],
    ['1 and 2', tableOf(40, { x: noise, y: (cells) => 1 + coin(cells) }), ON_X, '"y=label" takes it for yes or no'],
    ['an exact fit', tableOf(30, { x: noise, y: ({ x }) => (3 * x).toFixed(1) }), ON_X, 'follows exactly'],
    ['a single fill', tableOf(30, { x: noise, y: noise, y_filled: coin }), ON_X, 'has been filled once'],
    [
      'a detection limit',
      tableOf(40, { x: noise, y: (cells) => (cells.row === 3 ? '<0.1' : noise(cells)) }),
      ON_X,
      '1 row is left out',
    ],
    [
      'near collinearity',
      tableOf(50, { x: noise, z: (cells) => (cells.x + noise(cells) / 50).toFixed(2), y: noise }),
      { outcome: 'y', predictors: ['x', 'z'] },
      'nearly collinear: "x" and "z"',
    ],
  ])('%s', async (_, text, options, message) =>
    expect((await run('estimate', text, options)).warnings.join('\n')).toContain(message),
  );

  test.each([
    ['independent rows', tableOf(200, { x: noise, y: noise }), ON_X],
    ['a clustered panel', panel, { ...ON_X, cluster: 'subject' }],
    ['a series without memory', wave(0), ON_X],
  ])('but not %s', async (_, text, options) => expect((await run('estimate', text, options)).warnings).toEqual([]));
});

describe('with imputations of its own', () => {
  test('it finds the mean that the complete rows miss, and the same for the same seed', async () => {
    const { make, options } = DESIGNS['a mean'];
    const [first, again, other] = await Promise.all(
      [1, 1, 2].map((seed) => run('estimate', make(1, 600), { ...options, imputations: 5, seed })),
    );
    const { low, high, complete_high } = termsIn(first.text).mean;
    expect([low < 1 && 1 < high, complete_high < 1]).toEqual([true, true]);
    expect([again.text === first.text, other.text === first.text]).toEqual([true, false]);
  });

  test('a predictor that looks like an identifier is in the imputation model', async () => {
    const random = new Random(2);
    const rows = random
      .shuffle(Array.from({ length: 150 }, (_, id) => id))
      .map((id) => [id, random.next() < 0.4 ? NaN : (id / 10 + random.normal()).toFixed(2)]);
    const { text } = await run('estimate', csvOf(rows, ['id', 'y']), {
      outcome: 'y',
      predictors: ['id'],
      imputations: 5,
    });
    expect(termsIn(text).id.estimate).toBeCloseTo(0.1, 2);
  });

  test('the blanks of a tick box are not imputed', async () => {
    const text = tableOf(80, { member: (cells) => (coin(cells) ? 'yes' : ''), y: noise });
    const options = { outcome: 'y', by: 'member' };
    const asZero = await run('estimate', text, { ...options, blanks: ['member=zero'] });
    expect(asZero.text).toBe((await run('estimate', text.replaceAll('\n,', '\nno,'), options)).text);
  });

  test('the report has the plots, and a paragraph with all that a reader needs', async () => {
    const { view } = await run('estimate', HOLEY, {
      outcome: 'score',
      predictors: ['arm', 'age'],
      imputations: 3,
      seed: 7,
    });
    const titles = view.blocks.flatMap(({ plots = [] }) => plots.map(({ title }) => title));
    expect(titles).toEqual(['Estimates', 'Observed and imputed score', 'Observed and imputed age']);
    const holes = cellsOf(HOLEY).filter((cells) => cells[4] === 'NA').length;
    const facts = [
      `score in ${holes} (`,
      'missing at random',
      '3 imputations',
      "Rubin's rules",
      'seed 7',
      `Quern ${version}`,
    ];
    expect(facts.filter((fact) => !view.blocks.at(-1).text.includes(fact))).toEqual([]);
  });
});

describe('--sensitivity', () => {
  const options = { outcome: 'score', by: 'arm', where: 'arm != drug' };
  const TERM = 'arm=surgery - arm=placebo';

  test('gives the shift at which a file of shifted imputations changes the conclusion', async () => {
    const { text, notes } = await run('estimate', STACKED, { ...options, sensitivity: true });
    const { low, tipping_shift: shift } = termsIn(text)[TERM];
    const [, arm] = /score where arm=(\w+)\n$/.exec(text);
    const rows = cellsOf(STACKED);
    const lowAfter = async (by) => {
      const isShifted = ([copy, id, , own]) => copy > 0 && own === arm && rows[id - 1][6] === 'NA';
      const shifted = rows.map((cells) =>
        isShifted(cells) ? cells.with(6, (Number(cells[6]) + by).toFixed(4)) : cells,
      );
      const long = csvOf(shifted, STACKED.split('\n')[0].split(','));
      return termsIn((await run('estimate', long, options)).text)[TERM].low;
    };
    expect([low, await lowAfter(0.97 * shift), await lowAfter(1.03 * shift)].map(Math.sign)).toEqual([-1, -1, 1]);
    expect(notes.join()).toContain(
      `would change if the missing values of score where arm=${arm} were ${Math.abs(shift)} `,
    );
  });

  test('turns answers of yes or no', async () => {
    const arms = Array.from({ length: 200 }, (_, row) => [
      'ab'[row % 2],
      row < 60 ? NaN : +(row % 20 < 6 + 5 * (row % 2)),
    ]);
    const { text, notes } = await run('estimate', csvOf(arms, ['arm', 'y']), {
      ...{ outcome: 'y', by: 'arm', imputations: 5, sensitivity: true, blanks: ['none'] },
    });
    const percents = /were "y=1" in (\d+)% of cases, and not in (\d+)%/.exec(notes.join()).slice(1);
    const [after, before] = percents.map((percent) => Math.log(percent / (100 - percent)));
    expect(Math.abs(termsIn(text)['arm=b - arm=a'].tipping_shift - (after - before))).toBeLessThan(0.1);
  });

  test('says so if nothing was imputed', async () =>
    expect((await run('estimate', WHOLE, { ...options, sensitivity: true })).warnings.join()).toContain(
      'nothing to shift',
    ));
});
