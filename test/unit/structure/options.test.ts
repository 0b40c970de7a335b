import { expect, test } from 'vitest';
import { run } from '../../support/run';
import { between, dayAt, findings, pick, rolesIn, tableOf } from '../../support/structure';

const SHOP = tableOf(140, {
  day: (r) => dayAt(r >> 1),
  shop: (r) => ['mill', 'quay'][r % 2],
  size: pick(['small', 'large', 'medium']),
  price: (_, __, { size }) => size.charCodeAt(0) / 4,
  sold: (r, random) => 5 + 9 * ((r >> 1) % 7) + random.below(4),
  takings: (_, __, { price, sold }) => price * sold,
  sale: pick(['yes', 'no']),
  rebate: (r, random, { sale }) => (sale === 'no' ? NaN : between(1, 9, 1)(r, random)),
});

test.each([
  ['time', ['none'], /Daily|series/],
  ['units', ['none'], /series/],
  ['periods', ['none'], /cycle/],
  ['lookups', ['none'], /has one/],
  ['lookups', ['price=none'], /has one/],
  ['identities', ['none'], / = /],
  ['conditions', ['none'], /wherever/],
  ['labelOrder', ['size=none'], /order/],
])('%s %s switches its finding off', (name, value, finding) => {
  expect(findings(SHOP).join('\n')).toMatch(finding);
  expect(findings(SHOP, { [name]: value }).join('\n')).not.toMatch(finding);
});

const FEW = 'n,who,a,b,c,kind\n1,p,1,2,3,up\n2,p,2,2,4,\n1,q,5,3,8,down\n2,q,7,3,10,\n';

test.each([
  [{ time: ['n'], units: ['who'] }, '2 series, one for each "who".'],
  [{ time: ['n'], periods: ['2'] }, 'In steps of 1, 1 to 2, with a cycle of 2 steps (by "n").'],
  [{ lookups: ['b=who'] }, 'Each "who" has one "b".'],
  [{ identities: ['c=a+b'] }, 'c = a + b.'],
  [{ identities: ['a=(b + c) / 2'] }, 'a = (b + c) / 2, up to rounding, in all but 1 row.'],
  [{ conditions: ['kind=n'] }, '"kind" is empty wherever "n" is "2".'],
  [{ labelOrder: ['kind=down<up'] }, '"kind" has an order: down, up.'],
])('%o sets what four rows cannot show', (options, finding) => {
  expect([findings(FEW).includes(finding), findings(FEW, options)]).toEqual([false, expect.arrayContaining([finding])]);
});

test('a role can be set, or all left to the types', () => {
  const text = tableOf(40, { zip: pick([10115, 80331, 20095]), v: between(5, 9) });
  expect(rolesIn(text, { roles: ['v=code'] })).toEqual({ zip: 'code', v: 'code' });
  expect(rolesIn(text, { roles: ['none'] })).toEqual({ zip: 'measure', v: 'measure' });
});

test.each([
  [{ roles: ['a=weight'] }, '--roles has no role "weight"'],
  [{ roles: ['who=measure'] }, 'its role cannot be measure'],
  [{ roles: ['a'] }, '--roles takes COLUMN=ROLE'],
  [{ time: ['who'] }, '--time needs a column of dates or numbers'],
  [{ periods: ['week'] }, "which the table's times cannot show"],
  [{ identities: ['c=a+z'] }, 'starts with no column'],
  [{ identities: ['c=a*b+n'] }, 'takes a sum or a product'],
  [{ conditions: ['a=who'] }, 'at no value of "who"'],
  [{ labelOrder: ['kind=up<left'] }, 'names "left"'],
])('%o is refused', async (options, message) => {
  await expect(run('inspect', FEW, options)).rejects.toThrow(message);
});

test('inspect --json has the findings as data, and the statistics that R gives', async () => {
  expect(JSON.parse((await run('inspect', SHOP, { json: true })).text).structure).toMatchObject({
    time: { of: ['day'], step: 'daily', periods: [{ steps: 7, cycle: 'week' }] },
    units: { of: ['shop'], count: 2 },
    identities: [{ column: 'takings', formula: 'price × sold', exceptions: 0 }],
    lookups: [{ column: 'price', key: 'size' }],
    conditions: [{ column: 'rebate', is: null, where: 'sale', has: ['no'] }],
  });
  // summary(c(1, 2, 5, 7)) and sd(c(1, 2, 5, 7))
  expect(JSON.parse((await run('inspect', FEW, { json: true })).text).columns[2]).toMatchObject({
    mean: 3.75,
    q1: 1.75,
    median: 3.5,
    q3: 5.5,
    sd: expect.closeTo(2.753785, 5),
  });
});
