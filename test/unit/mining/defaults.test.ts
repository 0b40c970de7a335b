import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { Random } from '../../../src/core/math/random';
import { findOperation } from '../../../src/operations';
import { withDefaults } from '../../../src/operations/parameter';
import { run, sourceOf } from '../../support/run';

const rowsOf = ({ text }) => parse(text, { from_line: 2 });
const GOODS = ['Rye loaf', 'Oat cake', 'Honey', 'Goat cheese', 'Plum jam', 'Cider', 'Walnuts', 'Butter'];

/** Sixty orders of one to four goods, by twelve customers. */
const LINES = (() => {
  const random = new Random(5);
  return Array.from({ length: 60 }, (_, order) => {
    const goods = new Set(Array.from({ length: 1 + random.below(4) }, () => random.below(GOODS.length)));
    const [customer, day] = [random.below(12), `2025-03-${10 + (order >> 2)}`];
    return [...goods].map((good, i) => ({
      order,
      customer,
      day,
      good,
      line: i + 1,
      name: GOODS[good],
      qty: 1 + random.below(3),
    }));
  }).flat();
})();
const TRUE_BASKETS = Array.from({ length: 60 }, (_, order) =>
  LINES.filter((line) => line.order === order)
    .map(({ name }) => name)
    .join(', '),
);
const csvOf = (header, cells, lines = LINES) =>
  `${header}${lines.map((line) => `${cells(line).join(',')}\n`).join('')}`;

describe('order lines', () => {
  test.each([
    [
      'a first line that alone has the totals',
      'Name,Email,Total,Lineitem quantity,Lineitem name,Lineitem sku,Vendor\n',
      (l) => [
        `#${1001 + l.order}`,
        `c${l.customer}@example.com`,
        l.line === 1 ? '20.50' : '',
        l.qty,
        l.name,
        `S-${l.good}`,
        `Farm ${'AB'[l.good % 2]}`,
      ],
    ],
    [
      'a line counter',
      'Order Number,Item,Name,Qty,Status\n',
      (l) => [l.order + 500, 10 * l.line, l.name, l.qty, 'done'],
    ],
    [
      'an id for each line',
      'order_id,item_id,name,category,price\n',
      (l) => [l.order + 500, 7 * (10 * l.order + l.line), l.name, 'ABC'[l.good % 3], `${l.good}.50`],
    ],
    [
      'names in an unknown language',
      'Päivä,Kuitti,Asiakas,Rivi,Tuote,Hinta,Kpl\n',
      (l) => [l.day, 7000 + l.order, 100 + l.customer, l.line, l.name, `${l.good}.50`, l.qty],
    ],
    [
      'a customer beside an unnamed order',
      'Customer ID,Ref,Product,Sales\n',
      (l) => [`K${l.customer}`, `A-${100 + l.order}`, l.name, 3 * l.good],
    ],
    ['whole amounts called Sales', 'Sales,Customer,Product\n', (l) => [3 + l.good, `K${l.order}`, l.name]],
    ['words around the names', 'shop-order-id,sku,product-name\n', (l) => [`112-${l.order}`, `S${l.good}`, l.name]],
    [
      'lists beside the items',
      'order_id,cake_name,parts\n',
      (l) => [l.order, l.name, ['rye|oat', 'oat|nut|rye', 'nut|oat'][l.good % 3]],
    ],
    ['no header', '', (l) => [l.day, 7000 + l.order, l.line, l.name, l.qty, `${l.good}.50`]],
  ])('are found with %s', async (_, header, cells) => {
    expect(rowsOf(await run('baskets', csvOf(header, cells))).map((row) => row[3])).toEqual(TRUE_BASKETS);
  });

  test('are found in bare numbers, and in shuffled rows under unknown names', async () => {
    const numbers = csvOf('', (l) => [l.order + 1, l.line, 37 * l.good + 5, l.qty]);
    expect((await run('baskets', numbers)).notes.join()).toContain('each "column 1", items from "column 3"');
    const byGood = LINES.toSorted((a, b) => a.good - b.good);
    const shuffled = csvOf(
      'Viite,Päivä,Tuote,Hinta,Paikka\n',
      (l) => [`R${l.order}`, l.day, l.name, `${l.good}.50`, 'AB'[l.order % 2]],
      byGood,
    );
    expect((await run('baskets', shuffled)).notes.join()).toContain('each "Viite", items from "Tuote"');
  });

  test('are not seen in a panel, or in a table of people', async () => {
    const panel = Array.from(
      { length: 80 },
      (_, i) => `P${100 + (i >> 2)},${['north', 'east', 'south', 'west'][i % 4]},${i % 7}.5,${'ab'[i % 2]},${i % 3}\n`,
    );
    const people = Array.from(
      { length: 80 },
      (_, i) => `${300 + (i >> 1)},Person ${i},${'mf'[(i % 5) % 2]},${'SCQ'[(i >> 1) % 3]},${20 + (i % 31)}\n`,
    );
    expect((await run('baskets', `plot,side,height,kind,n\n${panel.join('')}`)).notes.join()).toContain('layout table');
    expect((await run('baskets', `Ticket,Name,Sex,Port,Age\n${people.join('')}`)).notes.join()).toContain(
      'layout table',
    );
  });

  test.each([
    ['year,country,people', (i) => [2000 + (i >> 2), ['Chad', 'Peru', 'Fiji', 'Oman'][i % 4], 1000 + 37 * i]],
    ['kind,north,south', (i) => [GOODS[i % 7], 100 + 13 * i, 200 + 7 * (i % 37)]],
  ])('are not seen in the narrow table %s', async (header, cells) => {
    const text = csvOf(`${header}\n`, cells, [...Array(40).keys()]);
    expect((await run('baskets', text)).notes.join()).toContain('layout table');
  });

  test('lose their returns, unless asked', async () => {
    const text = 'Invoice,Item,Qty returned,Quantity\n1,a,0,2\n1,b,0,1\n1,c,0,0\nC2,a,1,-1\n3,a,0,1\n3,c,0,0.5\n';
    const result = await run('baskets', text);
    expect(rowsOf(result).map((row) => `${row[0]}: ${row[3]}`)).toEqual(['1: a, b', '3: a, c']);
    expect(result.warnings).toEqual([
      expect.stringMatching(/2 rows with a "Quantity" of zero or less.*--keep-returns/),
    ]);
    expect(rowsOf(await run('baskets', text, result.remedies[0].options)).map((row) => row[3])).toEqual([
      'a, b, c',
      'a',
      'a, c',
    ]);
  });

  test('of customers can be split by date', async () => {
    const text = csvOf('Member,Day,Item\n', (l) => [l.customer, l.day, l.name]);
    const { remedies, warnings } = await run('baskets', text);
    const visits = new Set(LINES.map(({ customer, day }) => `${customer} ${day}`)).size;
    expect(warnings).toEqual([expect.stringContaining(`"Day" would split them into ${visits} baskets`)]);
    expect(await run('baskets', text, remedies[0].options)).toMatchObject({ count: visits, warnings: [] });
    expect(
      (
        await run(
          'baskets',
          csvOf('Order,Day,Item\n', (l) => [l.order, l.day, l.name]),
        )
      ).warnings,
    ).toEqual([]);
  });

  test('go by the customer, and not by the day or the branch that the rows are sorted by', async () => {
    const text = csvOf('Branch,Day,Customer,Item\n', (l) => [
      `B1${Math.floor(l.order / 20)}`,
      l.day,
      l.customer,
      l.name,
    ]);
    expect((await run('baskets', text)).notes.join()).toContain('a basket for each "Customer"');
  });

  test('bring no advice about codes or unused columns', async () => {
    const credited = csvOf('Invoice,Item\n', (l) => [`${l.order > 48 ? 'C' : ''}${7100 + l.order}`, l.name]);
    expect((await run('baskets', credited)).warnings).toEqual([]);
    const codeOf = ({ good, order }) => (good === 0 && order < 20 ? '41200B' : 41200 + good);
    expect(
      (
        await run(
          'baskets',
          csvOf('Invoice,StockCode\n', (l) => [l.order, codeOf(l)]),
        )
      ).warnings,
    ).toEqual([]);
  });

  test('are shown in the prompt only where it is uncertain', async () => {
    const operation = findOperation('itemsets');
    const uncertainReadingOf = async (text) =>
      (await operation.survey(sourceOf(text), withDefaults(operation.parameters, {}))).uncertainReading;
    const cells = (l) => [l.order + 100, l.name, l.qty];
    expect((await uncertainReadingOf(csvOf('Kuitti,Tuote,Kpl\n', cells))).examples[1]).toEqual({
      name: '101',
      items: TRUE_BASKETS[1],
    });
    expect(await uncertainReadingOf(csvOf('Order,Product,Qty\n', cells))).toBeUndefined();
  });
});

test('a pivot may have fractions and returns', async () => {
  const result = await run('baskets', 'Invoice,a,b,c,d\n11,0.5,2,0,0\n12,0,1.25,0,-1\n13,1,0,3,0\n14,0,0,0,2\n');
  expect(rowsOf(result).map((row) => row[3])).toEqual(['a, b', 'b', 'a, c', 'd']);
  expect(result.warnings).toEqual([expect.stringContaining('1 quantity below zero')]);
});

test("SPMF's names stand for its numbers", async () => {
  const source = sourceOf(
    '@CONVERTED_FROM_TEXT\r\n@ITEM=1=sky=grey\r\n@ITEM=2=blé noir\r\n1 2\r\n2 3\r\n',
    'named.txt',
  );
  expect(rowsOf(await run('baskets', source)).map((row) => row[3])).toEqual(['sky=grey, blé noir', 'blé noir, 3']);
});

describe('findings', () => {
  const NOISE = [...'abcdefghijkl'];
  const basketsOf = (seed, planted = () => []) => {
    const random = new Random(seed);
    const basket = () => {
      const items = NOISE.filter((_, i) => random.below(100) < 15 + 6 * i);
      return ['all', ...items, ...planted(items, random)].join(',');
    };
    return Array.from({ length: 1500 }, basket).join('\n');
  };
  const rulesOf = async (text, options) =>
    rowsOf(await run('rules', text, { layout: 'baskets', ...options })).map(([left, right]) => `${left} > ${right}`);

  test('are seldom made among independent items', { timeout: 60_000 }, async () => {
    let misled = 0;
    for (let seed = 1; seed <= 20; seed++) misled += Number((await rulesOf(basketsOf(seed))).length > 0);
    expect(misled).toBeLessThanOrEqual(2);
  });

  test('are the planted rules, without their variations', async () => {
    const text = basketsOf(1, (items, random) => [
      ...(random.below(100) < (items.includes('a') ? 80 : 20) ? ['x'] : []),
      ...(random.below(100) < (items.includes('e') && items.includes('f') ? 90 : 5) ? ['y'] : []),
    ]);
    expect(await rulesOf(text, { target: 'x' })).toEqual(['a > x']);
    expect(await rulesOf(text, { target: 'y' })).toEqual(['e, f > y']);
    const found = await rulesOf(text);
    expect(found).toEqual(expect.arrayContaining(['a > x', 'e, f > y']));
    expect(found.length).toBeLessThan(10);
    expect((await rulesOf(text, { keep: 'all' })).length).toBeGreaterThan(500);
    expect((await run('rules', text)).summary).toMatch(/may be chance.*no better than a simpler rule.*--keep to all/);
  });

  test('can lead to a column', async () => {
    const rows = Array.from(
      { length: 120 },
      (_, i) => `${['foul', 'none', 'sweet'][i % 3]},${i % 3 ? 'fine' : 'toxic'},${'uvwx'[i % 4]}\n`,
    );
    const found = rowsOf(await run('rules', `smell,verdict,cap\n${rows.join('')}`, { target: 'verdict' }));
    expect(found.map(([left, right]) => `${left} > ${right}`)).toEqual([
      'smell=foul > verdict=toxic',
      'smell=none > verdict=fine',
      'smell=sweet > verdict=fine',
    ]);
    await expect(run('rules', 'a,b\na,b,c\n', { target: 'z' })).rejects.toThrow('--target names "z"');
  });

  test('of a few baskets come with a warning', async () => {
    const { count, warnings } = await run('rules', 'a,b\na,b,c\nc,d\nd\n');
    expect([count, warnings]).toEqual([2, [expect.stringContaining('may be chance')]]);
  });
});
