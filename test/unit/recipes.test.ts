import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import Ajv from 'ajv';
import { describe, expect, test } from 'vitest';
import { recipeSchema } from '../../scripts/generate/recipe-schema';
import { inProject } from '../../scripts/project';
import { operations } from '../../src/operations';
import { parseRecipe } from '../../src/operations/recipe/parse';
import { recipeText, STEP_KEYS } from '../../src/operations/recipe/recipe';
import { quern, scratch } from '../support/cli';
import { madeTable } from '../support/ordinary-tables';
import { textOfRows } from '../support/plant-errors';

/** With `days` up to 12, the dates do not show that the day comes first. */
const month = (number, days, change = (row) => row) =>
  textOfRows(
    madeTable(90, number, (index, { below, pick, chance }) =>
      change(
        {
          day: `${String(1 + below(days)).padStart(2, '0')}/0${number}/2024`,
          shop: pick(['north', 'south', 'S', 'east']),
          sold: chance(0.05) ? '' : 5 + below(90),
          till: pick(['front', 'back']),
        },
        index,
      ),
    ),
  );
const FILES = {
  'march.csv': month(3, 28),
  'april.csv': month(4, 12),
  'shops.csv': 'shop,region\nnorth,hills\nsouth,coast\neast,coast\n',
};
const MONTHLY = {
  quern: 1,
  source: 'march.csv',
  read: { dateOrder: 'dmy' },
  steps: [
    { do: 'clean', fix: 'none', recode: ['shop:S=south'] },
    { do: 'impute', method: 'median', save: '{name}.filled.csv' },
    { do: 'join', with: 'shops.csv', on: ['shop'] },
    { do: 'summarize', by: ['region'], columns: ['sold'], stats: ['sum'], save: '{name}.totals.csv' },
    { do: 'plot', kind: 'bar', save: '{name}.svg' },
  ],
};
const withSteps = (...steps) => ({ ...MONTHLY, steps });

function folderWith(recipe, files = {}) {
  const at = scratch({ ...FILES, ...files, 'r.quern.json': JSON.stringify(recipe) });
  const before = readdirSync(at());
  return {
    at,
    read: (name) => readFileSync(at(name), 'utf8'),
    run: (...flags) => quern('run', at('r.quern.json'), ...flags),
    written: () =>
      readdirSync(at(), { recursive: true })
        .filter((name) => !before.includes(name))
        .sort(),
  };
}

describe('running', () => {
  test("next month's results are those of the commands run one by one", () => {
    const { at, read, run, written } = folderWith(MONTHLY);
    expect(run(at('april.csv'))).toMatchObject({ status: 0, stdout: '' });
    expect(written()).toEqual(['april.filled.csv', 'april.svg', 'april.totals.csv']);
    quern('clean', at('april.csv'), '--fix', 'none', '--recode', 'shop:S=south', '-o', at('1.csv'));
    quern('impute', at('1.csv'), '--method', 'median', '-o', at('2.csv'));
    quern('join', at('2.csv'), '--with', at('shops.csv'), '--on', 'shop', '-o', at('3.csv'));
    quern('summarize', at('3.csv'), '--by', 'region', '--columns', 'sold', '--stats', 'sum', '-o', at('4.csv'));
    quern('plot', at('4.csv'), '--kind', 'bar', '-o', at('5.svg'));
    expect(['april.filled.csv', 'april.totals.csv', 'april.svg'].map(read)).toEqual(
      ['2.csv', '4.csv', '5.svg'].map(read),
    );
  });

  test('it runs on its own source, or on each file, into the folder that is given, and reports on every step', () => {
    const { at, read, run, written } = folderWith(MONTHLY);
    expect(run(at('march.csv'), at('april.csv'), '-o', at('out'), '--report', at('r.html')).status).toBe(0);
    expect(written()).toHaveLength(8);
    run();
    expect(read('march.totals.csv')).toBe(read('out/march.totals.csv'));
    const { blocks } = JSON.parse(/<script type="application\/json"[^>]*>(.*?)<\/script>/s.exec(read('r.html'))[1]);
    const steps = ['1. Clean Table', '2. Fill Missing Values', '3. Join', '4. Summarize', '5. Plot'];
    expect(blocks.filter(({ type }) => type === 'heading').map(({ text }) => text)).toEqual([
      'march.csv',
      ...steps,
      'april.csv',
      ...steps,
    ]);
    expect(blocks.flatMap(({ facts = [] }) => facts)).toEqual(
      expect.arrayContaining([
        ['Seed', '1'],
        ['Method', 'median'],
        ['Quern', expect.stringMatching(/^\d+\.\d+/)],
      ]),
    );
    expect(blocks.at(-1).type).toBe('plots');
  });

  test('a check and a plot pass their input on, a step may be off or start from an earlier one, and the last table is printed', () => {
    const { at, read, run } = folderWith(
      withSteps(
        { do: 'check', save: 'problems.csv' },
        { do: 'clean', fix: 'none', dropColumns: ['till'], as: 'narrow', log: 'log.csv' },
        { do: 'clean', fix: 'none', dropColumns: ['day'], off: true },
        { do: 'summarize', by: ['shop'], save: 'shops.xlsx' },
        { do: 'plot', from: 'narrow', kind: 'histogram', save: 'sold.png' },
        { do: 'impute', method: 'median' },
      ),
    );
    const { stdout } = run();
    quern(
      'clean',
      at('march.csv'),
      '--fix',
      'none',
      '--drop-columns',
      'till',
      '-o',
      at('1.csv'),
      '--log',
      at('1.log.csv'),
    );
    expect(stdout).toBe(quern('impute', at('1.csv'), '--method', 'median').stdout);
    expect([read('problems.csv'), read('log.csv')]).toEqual([
      quern('check', at('march.csv')).stdout,
      read('1.log.csv'),
    ]);
    expect([read('shops.xlsx').slice(0, 2), read('sold.png').slice(1, 4)]).toEqual(['PK', 'PNG']);
  });

  test('a text and a streamed table are saved whole, and go on to the next step', () => {
    const story = inProject('media', 'samples', 'story.txt');
    const steps = [{ do: 'stem', save: 'stems.txt' }, { do: 'ngrams', save: 'ngrams.csv' }, { do: 'inspect' }];
    const { at, read, run } = folderWith({ quern: 1, source: story, steps });
    expect(run().stdout).toMatch(/count/);
    expect(read('stems.txt')).toBe(quern('stem', story).stdout);
    expect(read('ngrams.csv')).toBe(quern('ngrams', at('stems.txt')).stdout);
  });

  test.each([
    [
      'a later step',
      withSteps(MONTHLY.steps[1], { do: 'impute' }, { do: 'plot', x: 'nope', save: 'sub/p.svg' }),
      [],
      1,
      /Step 3 \(plot\): .*"nope"/,
    ],
    [
      'a later file',
      withSteps(MONTHLY.steps[1], { do: 'summarize', by: ['shop'] }),
      ['april.csv', 'none.csv'],
      1,
      /none\.csv/,
    ],
    ['a check', withSteps(MONTHLY.steps[1], { do: 'check', failOn: 'any' }), [], 3, /Step 2 \(check\): Found/],
    [
      'a late reading option',
      withSteps(MONTHLY.steps[1], { do: 'impute', missing: ['5'] }),
      [],
      2,
      /Move that to "read"/,
    ],
  ])('if %s fails, nothing is written or printed', (_, recipe, files, status, message) => {
    const { at, run, written } = folderWith(recipe);
    expect(run(...files.map((name) => at(name)), '--report', at('r.html'))).toMatchObject({
      status,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
    expect(written()).toEqual([]);
  });

  test.each([
    ['{name}.csv', /is an input/],
    ['march.csv', /is an input/],
    ['./sub/../shops.csv', /is an input/],
    ['link.csv', /is an input/],
    ['r.quern.json', /a recipe/],
    ['../out.csv', /outside/],
    ['up/out.csv', /outside/],
    ['run.sh', /ending/],
    ['.vscode/tasks.json', /hidden/],
    ['{name}.filled.csv', /twice/],
  ])('it does not save to %s', (save, message) => {
    const { at, run } = folderWith(withSteps(MONTHLY.steps[1], { ...MONTHLY.steps[2], save }));
    const outside = scratch();
    symlinkSync(outside(), at('up'), 'junction');
    symlinkSync(at('april.csv'), at('link.csv'));
    expect(run(at('april.csv'))).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
    expect([readdirSync(outside()), existsSync(at('april.filled.csv')), readFileSync(at('april.csv'), 'utf8')]).toEqual(
      [[], false, FILES['april.csv']],
    );
  });
});

describe('saving a command', () => {
  test('it pins how the dates were read, with paths from the recipe', () => {
    const at = scratch({
      ...FILES,
      'may.csv': 'day,shop,sold,till\n01/05/2024,north,3,back\n01/06/2024,north,4,back\n01/05/2024,east,5,back\n',
    });
    mkdirSync(at('recipes'));
    const flags = ['--every', 'month', '--columns', 'sold', '--stats', 'sum'];
    quern(
      'summarize',
      at('march.csv'),
      ...flags,
      '-o',
      at('recipes/march.sums.csv'),
      '--save-recipe',
      at('recipes/r.quern.json'),
    );
    const recipe = JSON.parse(readFileSync(at('recipes/r.quern.json'), 'utf8'));
    expect(recipe).toMatchObject({
      source: '../march.csv',
      read: { dateOrder: 'dmy', decimal: 'point', header: 'yes' },
      steps: [{ save: '{name}.sums.csv' }],
    });
    expect(quern('run', at('recipes/r.quern.json'), at('may.csv')).status).toBe(0);
    expect(readFileSync(at('recipes/may.sums.csv'), 'utf8')).toMatch(/\n2024-05,.*8.*\n2024-06,.*4/);
  });

  test.each([
    ['impute', 'harvest.csv'],
    ['clean', 'survey.csv'],
    ['rules', 'baskets.csv'],
    ['keywords', 'story.txt'],
  ])('%s on %s comes out the same again, and fits the schema', (operation, sample) => {
    const path = scratch()('r.quern.json');
    const first = quern(operation, inProject('media', 'samples', sample), '--save-recipe', path);
    expect(quern('run', path, '--strict')).toMatchObject({ status: 0, stdout: first.stdout });
    expect(fitsSchema(JSON.parse(readFileSync(path, 'utf8')))).toBe(true);
  });

  test("a join's keys are pinned, and its table is found from the recipe", () => {
    const at = scratch(FILES);
    mkdirSync(at('recipes'));
    quern('join', at('march.csv'), '--with', at('shops.csv'), '--save-recipe', at('recipes/r.quern.json'));
    expect(JSON.parse(readFileSync(at('recipes/r.quern.json'), 'utf8')).steps).toMatchObject([
      { with: '../shops.csv', on: ['shop'] },
    ]);
  });

  test('the lines below the table are found anew, and the basket columns are not', () => {
    const lines = (count) =>
      Array.from({ length: count }, (_, i) => `${100 + (i >> 1)},${['tea', 'bun', 'jam'][i % 3]}\n`).join('');
    const at = scratch({
      'a.csv': `order,item\n${lines(60)}\nSource: the till\n`,
      'b.csv': `order,item\n${lines(90)}`,
    });
    quern('itemsets', at('a.csv'), '--min-count', 1, '--save-recipe', at('r.quern.json'));
    expect(JSON.parse(readFileSync(at('r.quern.json'), 'utf8')).steps).toMatchObject([
      { basketColumn: ['order'], itemColumn: 'item' },
    ]);
    expect(quern('run', at('r.quern.json'), at('b.csv')).stdout).toBe(
      quern('itemsets', at('b.csv'), '--min-count', 1).stdout,
    );
  });
});

describe.each(['by hand', 'saved'])('drift, with a recipe that is %s', (origin) => {
  function runOn(change, ...flags) {
    const step = { do: 'impute', method: 'median', columns: ['sold'], save: '{name}.filled.csv' };
    const { at, run, written } = folderWith(withSteps(step), { 'may.csv': month(5, 28, change) });
    if (origin === 'saved') {
      quern('impute', at('march.csv'), '--method', 'median', '--columns', 'sold', '--save-recipe', at('r.quern.json'));
      const saved = JSON.parse(readFileSync(at('r.quern.json'), 'utf8'));
      writeFileSync(at('r.quern.json'), JSON.stringify({ ...saved, source: 'long gone.csv', steps: [step] }));
    }
    return { ...run(at('may.csv'), '-q', ...flags), written: written() };
  }

  test.each([
    [
      'gone',
      ({ sold, ...row }) => ({ ...row, Sold_: sold }),
      /no column "sold", and step 1 \(impute\) needs it\. The nearest is "Sold_"/,
    ],
    [
      'of another type',
      (row) => ({ ...row, sold: row.sold > 50 ? 'many' : 'few' }),
      /"sold" held numbers but holds \w+ in may\.csv, and step 1 \(impute\) needs it/,
    ],
  ])('a needed column that is %s is an error', (_, change, message) =>
    expect(runOn(change)).toMatchObject({ status: 1, stderr: expect.stringMatching(message), written: [] }),
  );

  test('other changes are warnings, and errors if strict', () => {
    const change = ({ day, shop, sold }, index) => ({
      day,
      shop: index ? shop : 'west',
      sold: index % 2 ? sold : '',
      note: index,
    });
    const { status, stderr } = runOn(change);
    expect([status, ...stderr.trim().split('\n')]).toEqual([
      0,
      'Warning: "shop" has 1 new label in may.csv: "west".',
      expect.stringMatching(/^Warning: The missing values of "sold" rose from \d+% to 5\d% of the rows in may\.csv\.$/),
      expect.stringMatching(/^Warning: may\.csv has no column "till"\./),
      'Warning: may.csv has 1 new column: "note".',
    ]);
    expect(runOn(change, '--strict')).toMatchObject({ status: 1, written: [] });
  });

  test('an ordinary month has none', () =>
    expect(runOn((row) => row, '--strict')).toMatchObject({ status: 0, stderr: '' }));
});

const fitsSchema = new Ajv({ strict: false }).compile(recipeSchema());

describe('the file', () => {
  const text = JSON.stringify(MONTHLY, undefined, 1);
  const lineOf = (part) => text.slice(0, text.indexOf(part)).split('\n').length;

  test.each([
    ['"do": "impute"', '"do": "inpute"', 'The nearest is "impute"'],
    ['"method"', '"methd"', 'The nearest is "method"'],
    ['"median"', '"meadian"', 'The nearest is "median"'],
    ['"dateOrder"', '"date-order"', 'The nearest is "dateOrder"'],
    ['"steps"', '"step"', 'The nearest is "steps"'],
    ['"quern": 1', '"quern": 2', 'needs a newer Quern'],
    ['"kind": "bar"', '"log": "a.csv"', 'plot has no option "log"'],
    ['"kind": "bar"', '"width": "wide"', '"width" must be a whole number'],
  ])('%s as %s is refused with its line, and by the schema', (right, wrong, message) => {
    expect(() => parseRecipe('r.quern.json', text.replace(right, wrong))).toThrow(
      new RegExp(`^r.quern.json, line ${lineOf(right)}: .*${message}`),
    );
    expect([fitsSchema(MONTHLY), fitsSchema(JSON.parse(text.replace(right, wrong)))]).toEqual([true, false]);
  });

  test.each([
    ['"kind": "bar"', '"kind": bar', 'no valid JSON'],
    ['"kind": "bar"', '"from": "filled"', 'no earlier step'],
    ['"kind": "bar"', '"do": "plot"', 'given twice'],
    ['"{name}.svg"', '"{month}.svg"', 'knows only {name}'],
  ])('%s as %s is refused with its line', (right, wrong, message) =>
    expect(() => parseRecipe('r', text.replace(right, wrong))).toThrow(
      new RegExp(`line ${lineOf(right)}: .*${message}`),
    ),
  );

  test('what is written reads back the same', () => {
    const recipe = parseRecipe(
      'r',
      JSON.stringify({ ...MONTHLY, expect: { 'a "b"\n': { type: 'label', missing: 0.5, labels: ['x, y'] } } }),
    );
    expect(parseRecipe('r', recipeText(recipe))).toEqual(recipe);
  });

  test("no operation has an option with the name of a step's own", () =>
    expect(operations.flatMap(({ parameters }) => Object.keys(parameters)).filter((name) => name in STEP_KEYS)).toEqual(
      [],
    ));
});

describe('a cell that was set by hand', () => {
  const TABLE = 'id,name,mass\n1,rye,2.5\n2,=oats,\n3,spelt,4\n3,spelt,4\n';
  /** What becomes of another table under the recipe of setting a cell in the first. */
  function replayed(entry, other) {
    const at = scratch({ 'a.csv': TABLE, 'b.csv': other });
    quern('clean', at('a.csv'), '--fix', 'none', '--set', entry, '--save-recipe', at('r.quern.json'));
    const { stdout, stderr } = quern('run', at('r.quern.json'), at('b.csv'));
    return [stdout, /Left out 1 edit|row \d is now row \d/.exec(stderr)?.[0]];
  }
  const moved = TABLE.replace('mass\n', 'mass\n0,emmer,1\n');

  test.each([
    ['is set in the same row', '2:mass=9', TABLE, TABLE.replace('oats,', 'oats,9'), undefined],
    ['follows its row', '2:mass=9', moved, moved.replace('oats,', 'oats,9'), 'row 2 is now row 3'],
    ['is left if the row has changed', '1:mass=9', TABLE.replace('rye', 'Rye'), undefined, 'Left out 1 edit'],
    ['is left if two rows could be its own', '3:mass=9', moved, undefined, 'Left out 1 edit'],
  ])('%s', (_, entry, other, wanted, warning) => {
    expect(replayed(entry, other)).toEqual([wanted ?? other, warning]);
  });

  test.each(['csv', 'xlsx', 'parquet', 'jsonl', 'arff'])('knows a row of a %s file, saved or handed on', (ending) => {
    const { at } = folderWith(MONTHLY, { 'a.csv': `${TABLE}4,"a, b",1e3\n` });
    const path = (name) => at(`${name}.${ending}`);
    quern('clean', at('a.csv'), '--fix', 'none', '-o', path('source'));
    const earlier = { impute: { method: 'mean' }, summarize: { by: ['name'], columns: ['mass'] } };
    for (const [operation, options] of Object.entries(earlier)) {
      const saved = operation === 'impute' ? path('filled') : at('totals.csv');
      quern(
        operation,
        path('source'),
        ...Object.entries(options).flatMap(([name, value]) => [`--${name}`, String(value)]),
        '-o',
        saved,
      );
      const set = [1, 2, 3, 4].map((row) => `${row}:name=x${row}`).join();
      quern('clean', saved, '--fix', 'none', '--set', set, '-o', at('edited.csv'), '--save-recipe', at('e.quern.json'));
      const [edit] = JSON.parse(readFileSync(at('e.quern.json'), 'utf8')).steps;
      writeFileSync(at('e.quern.json'), JSON.stringify({ quern: 1, steps: [{ do: operation, ...options }, edit] }));
      expect(quern('run', at('e.quern.json'), path('source')).stderr).toContain('Step 2 (clean): Changed 4 cells.');
    }
  });
});

test('an estimate is warned of a single fill among the steps that it takes, and of no other', () => {
  const [fill, estimate] = [
    { do: 'impute', method: 'mean' },
    { do: 'estimate', outcome: 'sold', imputations: 2 },
  ];
  const isWarned = (...steps) => /filled this table once/.test(folderWith(withSteps(...steps)).run().stderr);
  expect([
    isWarned(fill, { do: 'clean', fix: 'none' }, estimate),
    isWarned(fill, { ...estimate, from: 'source' }),
  ]).toEqual([true, false]);
});
