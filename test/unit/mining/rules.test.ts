import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { csvNumber } from '../../../src/core/io/csv-writer';
import { fisherGreater } from '../../../src/core/math/fisher';
import { writeNumber } from '../../../src/core/mining/rules/write-number';
import { run } from '../../support/run';
import { allRules, arbitraryBaskets, exactFisher, itemsIn, keyOf, linesOf, PLAIN, rowsOf } from './brute-force';

const mine = (baskets, options) => run('rules', linesOf(baskets), { ...PLAIN, ...options });
const ruleKey = (row) => `${keyOf(itemsIn(row.antecedent))} > ${keyOf(itemsIn(row.consequent))}`;
const valueOf = (cell) => (cell === 'Inf' ? Infinity : Number(cell));
const percents = fc.constantFrom(1, 20, 25, 40, 50, 60, 75, 100);
const confident = (rules, percent) => rules.filter((rule) => 100 * rule.count >= percent * rule.leftCount);
const sometimes = (arbitrary) => fc.oneof(fc.constant(undefined), fc.constant(undefined), arbitrary);

describe('rules equal brute force', () => {
  it('in every measure, and in their order', () =>
    fc.assert(
      fc.asyncProperty(
        arbitraryBaskets(6, 5, 15),
        fc.integer({ min: 1, max: 4 }),
        percents,
        fc.constantFrom('lift', 'confidence', 'count', 'leverage', 'conviction', 'p'),
        async (baskets, minCount, percent, sortBy) => {
          const expected = new Map(confident(allRules(baskets, minCount), percent).map((rule) => [rule.key, rule]));
          const rows = rowsOf((await mine(baskets, { minCount, minConfidence: `${percent}%`, sortBy })).text);
          expect(rows.map(ruleKey).sort()).toEqual([...expected.keys()].sort());
          const misses = rows.flatMap((row) =>
            ['count', 'support', 'confidence', 'lift', 'leverage', 'conviction', 'p'].filter((name) => {
              const [found, wanted] = [valueOf(row[name]), expected.get(ruleKey(row))[name]];
              return (
                found !== wanted &&
                !(Math.abs(found - wanted) <= (name === 'p' ? 6e-6 : 1e-9) * Math.abs(found) + 1e-15)
              );
            }),
          );
          expect(misses).toEqual([]);
          const keys = rows.map((row) => (sortBy === 'p' ? 1 : -1) * valueOf(row[sortBy]));
          expect(keys.every((key, i) => i === 0 || keys[i - 1] <= key)).toBe(true);
        },
      ),
      { numRuns: 60 },
    ));

  it('under every filter', () => {
    const filters = fc.record({
      maxConsequent: sometimes(fc.constantFrom(1, 2)),
      minLift: sometimes(fc.constantFrom(0.5, 1, 1.2, 1.5, 2)),
      minSize: fc.constantFrom(1, 1, 3),
      maxSize: sometimes(fc.constantFrom(3, 4)),
      dropRedundant: fc.boolean(),
      leftSize: fc.constantFrom(0, 0, 1, 2),
      rightSize: fc.constantFrom(0, 0, 1, 2),
    });
    return fc.assert(
      fc.asyncProperty(arbitraryBaskets(6, 6, 12), percents, filters, async (baskets, percent, chosen) => {
        const { leftSize, rightSize, ...options } = chosen;
        const { maxConsequent = 9, minLift = 0, minSize, maxSize = 9, dropRedundant } = options;
        const names = [...new Set(baskets.flat())];
        const antecedent = names.slice(0, leftSize);
        const consequent = names.slice(leftSize, leftSize + Math.min(rightSize, maxConsequent));
        const every = allRules(baskets, 2);
        const isRedundant = (rule) =>
          every.some(
            (other) =>
              other.left.length < rule.left.length &&
              other.right.join() === rule.right.join() &&
              other.left.every((item) => rule.left.includes(item)) &&
              other.count * rule.leftCount >= rule.count * other.leftCount,
          );
        const expected = confident(every, percent)
          .filter(({ left, right }) => right.length <= maxConsequent && left.length + right.length >= minSize)
          .filter(({ left, right }) => left.length + right.length <= maxSize)
          .filter(
            ({ left, right }) =>
              antecedent.every((i) => left.includes(i)) && consequent.every((i) => right.includes(i)),
          )
          .filter((rule) => 10 * rule.count * baskets.length >= 10 * minLift * rule.leftCount * rule.rightCount)
          .filter((rule) => !dropRedundant || !isRedundant(rule));
        const { text } = await mine(baskets, {
          minCount: 2,
          minConfidence: percent / 100,
          antecedent,
          consequent,
          ...options,
        });
        expect(rowsOf(text).map(ruleKey).sort()).toEqual(expected.map(({ key }) => key).sort());
      }),
      { numRuns: 150 },
    );
  });

  it('for the top few', () =>
    fc.assert(
      fc.asyncProperty(
        arbitraryBaskets(6, 5, 12),
        percents,
        fc.integer({ min: 1, max: 30 }),
        async (baskets, percent, top) => {
          const expected = confident(allRules(baskets, 1), percent).map(({ count }) => count);
          const rows = rowsOf((await mine(baskets, { top, minConfidence: `${percent}%` })).text);
          const descending = (a, b) => b - a;
          expect(rows.map((row) => Number(row.count)).sort(descending)).toEqual(
            expected.sort(descending).slice(0, top),
          );
        },
      ),
      { numRuns: 40 },
    ));
});

describe('rules', () => {
  const baskets = Array.from({ length: 25 }, (_, i) => (i < 7 ? ['tea', 'Honey'] : ['tea', `x${i}`]));

  it('keep a tie with the confidence that floating point would lose', async () => {
    expect((await mine(baskets, { minCount: 7, minConfidence: 0.28 })).count).toBe(2);
    expect((await mine(baskets, { minCount: 7, minConfidence: '0.28000000000000001' })).count).toBe(1);
  });

  it('explain an empty result by the condition that is in the way', async () => {
    const summaryOf = async (options) => (await mine(baskets, { minCount: 7, ...options })).summary;
    expect(await summaryOf({ minCount: 8 })).toMatch(/^No rule .* Try --min-count 2, which gives 1\./);
    expect(await summaryOf({ consequent: 'Honey' })).toMatch(/highest confidence at this count is 28%/);
    expect(await summaryOf({ minLift: 2 })).toMatch(/but not the filters/);
  });

  it('name an item that the file lacks, and the likely one', () =>
    expect(mine(baskets, { antecedent: 'honey' })).rejects.toThrow(
      '--antecedent names "honey", but there is no such item. The file has "Honey".',
    ));

  it('stop when the rules explode, though the itemsets do not', () =>
    expect(mine([[...'abcdefgh']], { minCount: 1, limit: 1000 })).rejects.toThrow(
      /more than 1,000 itemsets or rules.*--limit/,
    ));

  it('give the explorer the same rules as the table', async () => {
    const { view, text } = await mine([[...'abc'], [...'ab'], [...'bc'], [...'ad']], { minCount: 1 });
    const side = (index) =>
      [...view.sides.items.slice(view.sides.ends[index], view.sides.ends[index + 1])].map((i) => view.names[i]);
    const shown = [...view.antecedents].map((left, rule) => [
      side(left),
      side(view.consequents[rule]),
      view.measures.count[rule] / view.sides.counts[left],
    ]);
    expect(shown).toEqual(
      rowsOf(text).map((row) => [
        itemsIn(row.antecedent),
        itemsIn(row.consequent),
        expect.closeTo(Number(row.confidence), 8),
      ]),
    );
    expect(shown.length).toBeGreaterThan(5);
  });
});

describe("Fisher's test", () => {
  it("gives the p-values of Fisher's lady tasting tea", () => {
    expect(fisherGreater(4, 4, 4, 8)).toBeCloseTo(1 / 70, 14);
    expect(fisherGreater(3, 4, 4, 8)).toBeCloseTo(17 / 70, 14);
  });

  it.each([
    [551, 2513, 1372, 9835],
    [330, 2513, 1372, 9835],
    [12, 90, 300, 2_000_000],
    [1, 40, 700, 50_000],
  ])('equals the sum in whole numbers for %i of %i and %i in %i', (...table) => {
    expect(fisherGreater(...table) / exactFisher(...table)).toBeCloseTo(1, 7);
  });
});

it('writes numbers as bytes just as they are written as text', () => {
  const ratios = fc.tuple(fc.integer({ min: -999, max: 1e5 }), fc.integer({ min: 1, max: 1e9 })).map(([a, b]) => a / b);
  const buffer = Buffer.alloc(64);
  fc.assert(
    fc.property(
      fc.oneof(ratios, fc.double(), fc.integer(), fc.constantFrom(0.99999999996, 1e-6, 1e-7, 0.001, 1000)),
      fc.constantFrom(6, 10),
      (value, digits) => {
        expect(
          buffer.toString('latin1', 3, writeNumber(new DataView(buffer.buffer, buffer.byteOffset), 3, value, digits)),
        ).toBe(csvNumber(value, digits));
      },
    ),
    { numRuns: 5000 },
  );
});
