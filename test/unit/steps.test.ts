import { describe, expect, test } from 'vitest';
import { inProject } from '../../scripts/project';
import { operations } from '../../src/operations';
import { exported } from '../support/formats';
import { fileSource, run, sourceOf } from '../support/run';
import { between, dayAt, pick, tableOf } from '../support/structure';
import { read } from '../support/table';

const sample = (name) => fileSource(inProject('media', 'samples', name));
const REVIEWS = sourceOf(
  `shop;stars;review\n${Array.from(
    { length: 40 },
    (_, r) =>
      `${r % 2 ? 'north' : 'south'};${r % 7 ? `${1 + (r % 5)},5` : ''};` +
      `${r % 2 ? 'The fresh loaves were warm' : 'The stale rolls are cold'} on day ${r}, and the mill was near.`,
  ).join('\n')}\n`,
  'reviews.csv',
);
const ALL_GUESSES = { wantsAllGuesses: true };
const NEEDED = {
  search: { query: 'mill' },
  concordance: { query: 'mill' },
  compare: { columns: ['stars'] },
  estimate: { outcome: 'stars' },
  join: { with: sourceOf('shop,area\nnorth,1.5\nsouth,20\n', 'shops.csv') },
};
const INPUTS = {
  table: [REVIEWS],
  baskets: [sample('baskets.csv'), sample('farms.csv')],
  text: [REVIEWS, sample('story.txt')],
};

describe('with its guesses passed back, an operation gives the same result and has none left to make', () => {
  const cases = operations.flatMap(({ id, input }) =>
    INPUTS[input].filter(({ name }) => id !== 'keyness' || name.endsWith('.csv')).map((source) => [id, source]),
  );
  const plots = ['harvest.csv', 'farms.csv', 'silo.csv', 'terrain.csv'].map((name) => ['plot', sample(name)]);
  const fills = [['impute', sample('harvest.csv')]];

  test.each([...cases, ...plots, ...fills].map(([id, source]) => [id, source.name, source]))(
    '%s of %s',
    async (id, _, source) => {
      const first = await run(id, source, NEEDED[id], ALL_GUESSES);
      const second = await run(id, source, { ...NEEDED[id], ...first.guesses }, ALL_GUESSES);
      expect(first.guesses).not.toEqual({});
      expect(second.text).toBe(first.text);
      expect(second.view?.plot).toEqual(first.view?.plot);
      expect(second.guesses).toEqual({});
    },
  );
});

test('the guesses name types, the order of dates, the axis and the relations', async () => {
  const text = tableOf(90, {
    day: (r) =>
      dayAt(r >> 1)
        .split('-')
        .reverse()
        .join('/'),
    shop: (r) => (r % 2 ? 'north' : 'south'),
    price: between(1, 9, 2),
    sold: between(1, 40),
    takings: (r, _, { price, sold }) => (r % 9 === 4 ? '' : (price * sold).toFixed(2)),
    size: pick(['low', 'medium', 'high']),
  });
  const { guesses, bytes } = await run('impute', text, {}, ALL_GUESSES);
  expect(guesses).toMatchObject({
    dateOrder: 'dmy',
    types: ['day=date', 'shop=label', 'price=number', 'sold=number', 'takings=number', 'size=label'],
    time: ['day'],
    units: ['shop'],
    identities: ['takings=price*sold', 'none'],
    labelOrder: expect.arrayContaining(['size=low<medium<high']),
  });
  expect((await run('impute', text, guesses)).bytes).toEqual(bytes);
});

describe("a step on another step's table gives what it gives on that table's file", () => {
  const harvest = read(sample('harvest.csv').read());
  const LATER = operations.filter(({ id }) => id !== 'inspect').map(({ id }) => id);

  test.each(LATER)('%s after a fill', async (id) => {
    const { table, bytes } = await run('impute', REVIEWS, { method: 'mean' });
    const options = { ...NEEDED[id], ...(id === 'impute' && { method: 'median' }) };
    const [chained, reread] = [await run(id, table, options), await run(id, sourceOf(bytes, REVIEWS.name), options)];
    expect(chained.text).toBe(reread.text);
    expect(chained.view?.plot).toEqual(reread.view?.plot);
  });

  test.each(['harvest.csv', 'harvest.xlsx', 'harvest.parquet', 'harvest.json'])('two fills of %s', async (name) => {
    const source = sourceOf((await exported(harvest, name.split('.')[1])).bytes, name);
    const { columns } = harvest;
    const [one, other] = columns.filter(({ holes, type }) => holes.length > 0 && /number|label/.test(type));
    const first = await run('impute', source, { method: 'mode', columns: [one.name] });
    const chained = await run('impute', first.table, { method: 'mode', columns: [other.name] });
    const both = await run('impute', source, { method: 'mode', columns: [one.name, other.name] });
    expect(chained.count).toBeGreaterThan(0);
    expect(chained.bytes).toEqual(both.bytes);
  });

  test('a result of one operation is the input of the next', async () => {
    const { table } = await run('words', sourceOf('null null total rye rye rye', 'a.txt'), { stopWords: 'none' });
    const { view } = await run('plot', table, { kind: 'bar', x: 'word', y: 'count' });
    expect(view.plot.x.categories).toEqual(['rye', 'null', 'total']);
  });
});
