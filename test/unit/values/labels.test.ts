import { describe, expect, test } from 'vitest';
import { structureOf } from '../../../src/core/structure/structure';
import { filterRows } from '../../../src/core/table/filter/filter-rows';
import { parseFilter } from '../../../src/core/table/filter/filter-text';
import { run } from '../../support/run';
import { cellsOf } from '../../support/table';
import { columnOf, tableOf } from './support';

const thrice = (cells) => Array(3).fill(cells).join('|');
const counting = (from, count) => Array.from({ length: count }, (_, i) => from + i).join('|');
const rowsWhere = (cells, where) => [...filterRows(tableOf({ v: cells.split('|') }), parseFilter(where))];

function meaningOf(cells, name = 'v') {
  const table = tableOf({ [name]: cells.split('|') });
  const [column, structure] = [table.columns[1], structureOf(table)];
  const order = structure.orderOf(column)?.map((code) => column.levels[code]);
  return { type: column.type, role: structure.roleOf(column), order: order?.join('|') };
}

describe('the ends of a scale', () => {
  test.each([
    ['7|10+|5|<5|9|6|8', '<5|5|6|7|8|9|10+'],
    ['10+|8|10|9', '8|9|10|10+'],
    ['3+|0|2|1', '0|1|2|3+'],
    ['2|4 oder mehr|1|3', '1|2|3|4 oder mehr'],
    ['plus de 8|7|moins de 6|6|8', 'moins de 6|6|7|8|plus de 8'],
    ['6|>8|≤4|5|7|8', '≤4|5|6|7|8|>8'],
    ['20|50 or more|10|40|30|Refused', '10|20|30|40|50 or more|Refused'],
    ['6.5|<6|7|6|7.5|8+', '<6|6|6.5|7|7.5|8+'],
  ])('%s are answers in order', (cells, order) => {
    expect(meaningOf(thrice(cells))).toEqual({ type: 'label', role: 'ordered', order });
  });

  test.each([
    ['decimals', '<0.05|0.07|0.12|0.31|0.07|0.12', 'v'],
    ['numbers that thin out', thrice('<1|1|2|3|7|12|40'), 'v'],
    ['a gap above the limit', thrice('<2|5|6|7|8'), 'v'],
    ['many numbers', `<5|${counting(5, 30)}`, 'v'],
    ['numbers that do not recur', '<5|5|6|7|8', 'v'],
    ['a word of the laboratory', thrice('<5|5|6|7|8|ND'), 'v'],
    ['two lower limits', thrice('<4|<5|5|6|7|8'), 'v'],
    ['a concentration', thrice('<5|5|6|7|8'), 'Nitrat (mg/l)'],
  ])('limits beside %s stay limits', (_, cells, name) => {
    const { type, limits } = columnOf(cells, { name });
    expect([type, limits.length]).toEqual(['number', cells.split('|').filter((cell) => /^[<N]/.test(cell)).length]);
  });

  test('that look like limits are uncertain', () => {
    const cells = thrice('<5|5|6|7|8');
    const { warnings, doubts } = columnOf(cells);
    expect(warnings).toContain('could be detection limits');
    expect(columnOf(cells, doubts[0].remedy.options).limits.length).toBe(3);
    expect(columnOf(thrice('<5|5|6|7|8+')).warnings).toBe('');
  });

  test('are drawn', async () => {
    const answers = ['0', '1', '2', '3+', ''];
    const text = `kids,n\n${Array.from({ length: 200 }, (_, i) => `${answers[i % 5]},${(i * 37) % 11}\n`).join('')}`;
    const filled = cellsOf((await run('impute', text, { draw: true })).text).filter((_, i) => i % 5 === 4);
    expect([...new Set(filled.map(([kids]) => kids))].sort()).toEqual(answers.slice(0, 4));
  });

  test('have a median, and go on an axis', async () => {
    const text = `kids,n\n${['0', '0', '0', '1', '2', '3+', '3+', ''].map((kids, i) => `${kids},${i % 3}\n`).join('')}`;
    expect(cellsOf((await run('impute', text, { method: 'median' })).text)[7][0]).toBe('1');
    const { view } = await run('plot', text, { kind: 'scatter', x: 'kids', y: 'n' });
    expect([...view.plot.marks[0].lines]).toEqual([2, 3, 4, 5, 6]);
  });

  test.each([
    ['v > 6', [3, 4]],
    ['v <= 4', [0]],
    ['v > 8', []],
    ['v = 6.0, "8+"', [2, 4]],
  ])('are filtered as numbers: %s', (where, rows) => expect(rowsWhere('<5|5|6|7|8+|', where)).toEqual(rows));
});

describe('a minus behind a number', () => {
  test.each([
    ['40-|30-|35-|45-', 'v', '30-|35-|40-|45-'],
    ['15-|0-|1-|5-|25-', 'v', '0-|1-|5-|15-|25-'],
    ['30–|-19|20–|40+', 'v', '-19|20–|30–|40+'],
    ['65-|20-|45-', 'Alter', '20-|45-|65-'],
  ])('starts a band in %s', (cells, name, order) => expect(meaningOf(cells, name).order).toBe(order));

  test.each([
    ['30-|35-|40-|12', 'v'],
    ['120-|45-|310-|18-', 'v'],
    ['10-|20-|30-', 'amount'],
    ['1.50-|2.50-|3.50-', 'v'],
  ])('is a sign in %s', (cells, name) => expect(columnOf(cells, { name }).min).toBeLessThan(0));
});

describe('a number with a letter', () => {
  test.each([
    [`${counting(201, 12)}|207a`, 'subject', 'identifier'],
    ['311|207|207a|415|108|96|530|77|642', 'Probandennummer', 'identifier'],
    [`${counting(1, 20)}|12 bis`, 'v', 'identifier'],
    [thrice('101|102|103|104|104B|105|106|107|108|109|110'), 'Sujet', 'key'],
  ])('names a thing in %s', (cells, name, role) => {
    expect(meaningOf(cells, name)).toMatchObject({ role, order: undefined });
    expect(columnOf(cells, { name }).warnings).toBe('');
  });

  test.each([
    ['34|51|27a|45|62|38|29|45|56|41', 'age'],
    ['34|51|27a|45|62|38|29|45|56|41', 'patients'],
    [`${counting(2008, 12)}|2020p`, 'v'],
    [`${counting(1, 12)}|lost`, 'subject'],
  ])('is of another type in %s under %s', (cells, name) => expect(columnOf(cells, { name }).mistyped.length).toBe(1));

  test('is a stage among small ones', () => expect(meaningOf(thrice('3|2a|1|2b|4')).order).toBe('1|2a|2b|3|4'));
});

describe('spaces in labels', () => {
  test.each(['Old\u00a0Mill', 'Old\u202fMill', 'Old Mill\u200b', 'Old Mi\u00adll'])('%j is the plain label', (twin) => {
    const cells = `${twin}|Hill|Old Mill|Hill`;
    expect(columnOf(cells).levels).toEqual(['Old Mill', 'Hill']);
    for (const spelling of [twin, 'Old Mill']) expect(rowsWhere(cells, `v = "${spelling}"`)).toEqual([0, 2]);
  });

  test('a label that only has the odd space keeps it', () => {
    expect(columnOf('Le\u00a0Mans|Pau|Pau').levels).toEqual(['Le\u00a0Mans', 'Pau']);
  });

  test('two spaces make another label, with a warning, and so does a joiner without one', () => {
    expect(columnOf('Old Mill|Old  Mill|Old Mill').warnings).toContain('differ only by the spaces');
    expect(columnOf('می\u200cرود|میرود|میرود').levels.length).toBe(2);
  });
});

test.each([
  'Poor|Fair|Average|Good|Excellent',
  'Very bad|Bad|Poor|OK|Very good|Great',
  'Slight|Mild|Serious|Severe',
  'mauvais|passable|moyen|bon',
  '(0,5]|(5,100]|(100,250]',
  '0,5 mg|2,5 mg|10 mg|1 g',
])('%s keeps its order whichever comes first', (scale) => {
  const labels = scale.split('|');
  for (const cells of [labels, labels.toReversed()]) expect(meaningOf(thrice(cells.join('|'))).order).toBe(scale);
});

test.each(['bad|poor', '1|2,3|2|3|1,3'])('%s has no order', (cells) =>
  expect(meaningOf(thrice(cells)).order).toBeUndefined(),
);
