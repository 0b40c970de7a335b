import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Random } from '../../../src/core/math/random';
import { countForShare } from '../../../src/core/mining/threshold';
import { run } from '../../support/run';
import { arbitraryBaskets, frequentSets, itemsIn, keyOf, linesOf, PLAIN, rowsOf } from './brute-force';

const KINDS = ['all', 'closed', 'maximal'];
const mine = (baskets, options, context) => run('itemsets', linesOf(baskets), { ...PLAIN, ...options }, context);
const foundIn = (text) => rowsOf(text).map((row) => `${keyOf(itemsIn(row.items))}: ${row.count}`);
const describeSet = ({ items, count }) => `${keyOf(items)}: ${count}`;
const namesUpTo = (count) => Array.from({ length: count }, (_, i) => `i${i}`);

function randomBaskets(seed, basketCount, itemCount, chance) {
  const random = new Random(seed);
  const names = namesUpTo(itemCount);
  return Array.from({ length: basketCount }, () => names.filter(() => random.next() < chance)).filter((b) => b.length);
}

describe('itemsets equal brute force', () => {
  const sizes = fc.tuple(fc.constantFrom(1, 1, 2, 3), fc.constantFrom(undefined, undefined, 0, 1, 2));

  it.each([
    ['few items', arbitraryBaskets(7, 7)],
    ['more items than a mask holds', arbitraryBaskets(24, 6, 60)],
  ])('with %s', (_, arbitrary) =>
    fc.assert(
      fc.asyncProperty(arbitrary, fc.integer({ min: 1, max: 5 }), sizes, async (baskets, minCount, [minSize, span]) => {
        const maxSize = span === undefined ? undefined : minSize + span;
        const sets = frequentSets(baskets, minCount).filter(
          ({ items }) => items.length >= minSize && items.length <= (maxSize ?? Infinity),
        );
        for (const kind of KINDS) {
          const expected = sets.filter((set) => set[kind]).map(describeSet);
          const options = { minCount, kind, minSize, maxSize };
          expect(foundIn((await mine(baskets, options)).text).sort(), kind).toEqual(expected.sort());
          expect((await mine(baskets, { ...options, count: true })).text).toBe(`${expected.length}\n`);
        }
      }),
      { numRuns: 60 },
    ),
  );

  it.each([1, 2])('where conditional trees nest and the result is too large to sort (seed %i)', async (seed) => {
    const baskets = randomBaskets(seed, 60, 27, 0.6);
    const sets = frequentSets(baskets, 6);
    expect(sets.length).toBeGreaterThan(20_000);
    const fimi = async (options) => {
      const { text } = await mine(baskets, { minCount: 6, format: 'fimi', ...options }, { wantsView: false });
      const lines = text.trimEnd().split('\n');
      return lines.map((line) =>
        line.replace(/(.*) \((\d+)\)/, (_, items, count) => `${keyOf(items.split(' '))}: ${count}`),
      );
    };
    for (const kind of KINDS) {
      expect((await fimi({ kind })).sort()).toEqual(
        sets
          .filter((set) => set[kind])
          .map(describeSet)
          .sort(),
      );
    }
  });

  it('where an item stands beside more others than a word has bits', async () => {
    const baskets = randomBaskets(5, 150, 90, 0.15);
    const sets = frequentSets(baskets, 2);
    for (const kind of KINDS) {
      const { text } = await mine(baskets, { minCount: 2, kind });
      const expected = sets.filter((set) => set[kind]).map(describeSet);
      expect(foundIn(text).sort()).toEqual(expected.sort());
    }
  });

  it('for the top few', () =>
    fc.assert(
      fc.asyncProperty(
        arbitraryBaskets(7, 7),
        fc.integer({ min: 1, max: 40 }),
        fc.constantFrom(1, 2),
        fc.constantFrom('all', 'closed'),
        async (baskets, top, minSize, kind) => {
          const expected = frequentSets(baskets, 1)
            .filter((set) => set[kind] && set.items.length >= minSize)
            .sort(
              (a, b) =>
                b.count - a.count || a.items.length - b.items.length || (keyOf(a.items) < keyOf(b.items) ? -1 : 1),
            );
          const { text, summary } = await mine(baskets, { top, minSize, kind });
          expect(foundIn(text)).toEqual(expected.slice(0, top).map(describeSet));
          expect(summary.includes('left out')).toBe(
            expected.length > top && expected[top].count === expected[top - 1].count,
          );
        },
      ),
      { numRuns: 60 },
    ));
});

describe('a result that streams', () => {
  const names = namesUpTo(16).map((name) => `${name}é, "x"`);
  const input = linesOf([names.map((name) => `"${name.replaceAll('"', '""')}"`), ['other']]);

  it('has the same rows as a sorted one', async () => {
    const options = { ...PLAIN, minCount: 1, minSize: 6, maxSize: 8 };
    const streamed = await run('itemsets', input, options, { wantsView: false });
    const sorted = await run('itemsets', input, options, { destination: 'editor' });
    expect(streamed.summary).toMatch(/Found 32,318 .* not sorted/);
    expect(sorted.summary).not.toMatch(/not sorted/);
    const canonical = ({ text }) =>
      text.split('\n').map((line) => `${line.match(/i\d+/g)?.sort()} ${line.length} ${line.split('",').at(-1)}`);
    expect(canonical(streamed).sort()).toEqual(canonical(sorted).sort());
  });

  it('does not depend on the order of the baskets or their items', async () => {
    const baskets = randomBaskets(3, 60, 27, 0.6);
    const [first, second] = await Promise.all(
      [baskets, baskets.map((basket) => basket.toReversed()).reverse()].map((b) =>
        mine(b, { minCount: 6 }, { wantsView: false }),
      ),
    );
    expect(first.summary).toMatch(/not sorted/);
    expect(second.text === first.text).toBe(true);
  });
});

describe('thresholds', () => {
  it('converts a typed share exactly', () => {
    expect(['28%', '0.28', '29%', '100%', '0.001%'].map((share) => countForShare(share, 25))).toEqual([7, 7, 8, 25, 1]);
    expect(countForShare('7%', 100)).toBe(7);
  });

  it('keeps a tie with the share', async () => {
    const baskets = Array.from({ length: 25 }, (_, i) => [i < 7 ? 'a' : `b${i}`, `c${i}`]);
    expect((await mine(baskets, { minSupport: '28%' })).text).toBe('items,size,count,support\n"a",1,7,0.28\n');
    expect((await mine(baskets, { minSupport: '29%' })).count).toBe(0);
  });

  it.each([{ minSupport: 0 }, { minSupport: '0%' }, { minCount: 0 }, { minSupport: 10 }, { minCount: 0.5 }])(
    'refuses %o',
    (options) => expect(mine([['a']], options)).rejects.toThrow(/must be/),
  );

  it('chooses the lowest count that gives at most 1,000 itemsets, and says so', async () => {
    const baskets = randomBaskets(4, 200, 20, 0.5);
    const { count, chosen, summary } = await mine(baskets, {});
    expect(count).toBeLessThanOrEqual(1000);
    expect(count).toBe(frequentSets(baskets, chosen.minCount).length);
    expect(frequentSets(baskets, chosen.minCount - 1).length).toBeGreaterThan(1000);
    expect(summary).toMatch(new RegExp(`at least ${chosen.minCount} of 200 baskets.*Quern chose`));
  });

  it('explains an empty result, and its suggestion works', async () => {
    const baskets = [['a', 'b'], ['a', 'b'], ['a', 'c'], ['d']];
    const { summary, text } = await mine(baskets, { minCount: 4 });
    expect(text).toBe('items,size,count,support\n');
    expect(summary).toMatch(/most frequent item is in 3 baskets\. Try --min-count 2, which gives 3\./);
    expect((await mine(baskets, { minCount: 2 })).count).toBe(3);
  });
});

describe('an explosion', () => {
  const baskets = [namesUpTo(70), ['i1', 'i2'], ['i1', 'i2', 'i3']];

  it('is stopped with a count that works', async () => {
    const error = await mine(baskets, { minCount: 1 }).catch((caught) => caught);
    expect(error.message).toMatch(/more than 10,000,000 itemsets\. Try --min-count 2, which gives 7.*raise --limit/);
    expect((await mine(baskets, error.details.remedy.options)).count).toBe(7);
  });

  it('has a limit that can be set', async () => {
    await expect(mine([namesUpTo(4)], { minCount: 1, limit: 14 })).rejects.toThrow(/more than 14 itemsets/);
    expect((await mine([namesUpTo(4)], { minCount: 1, limit: 15 })).count).toBe(15);
  });

  it('can still be counted, exactly', async () => {
    expect((await mine(baskets, { minCount: 1, count: true })).text).toBe(`${2n ** 70n - 1n}\n`);
  });

  it('does not hinder closed, maximal or top itemsets', async () => {
    expect((await mine(baskets, { minCount: 1, kind: 'closed' })).count).toBe(3);
    expect((await mine(baskets, { minCount: 1, kind: 'maximal' })).count).toBe(1);
    expect((await mine(baskets, { top: 100 })).count).toBe(100);
  });
});

describe('names in a result', () => {
  const names = ['a, b', 'say "hi"', '=1+1', '-2', 'two words', 'line\nbreak', '(3)', '日本🍎'];
  const input = `${names.map((name) => `"${name.replaceAll('"', '""')}"`).join(',')}\n`;

  it('can be split again, and none starts a formula', async () => {
    const rows = rowsOf((await run('itemsets', input, { ...PLAIN, minCount: 1 })).text);
    expect(itemsIn(rows.at(-1).items).sort()).toEqual(names.toSorted());
    expect(rows.filter((row) => itemsIn(row.items).length !== Number(row.size) || /^[=+\-@]/.test(row.items))).toEqual(
      [],
    );
  });

  it('are quoted in the fimi format only where they must be', async () => {
    const { text } = await run('itemsets', input, { ...PLAIN, minCount: 1, kind: 'maximal', format: 'fimi' });
    expect(text).toBe('"(3)" -2 =1+1 "a, b" "line\\nbreak" "say \\"hi\\"" "two words" 日本🍎 (1)\n');
  });

  it('keep long numbers and leading zeros, and sort by value', async () => {
    const { text } = await run('itemsets', '10 9 007 7 12345678901234567890\n', { kind: 'maximal', format: 'fimi' });
    expect(text).toBe('7 9 10 007 12345678901234567890 (1)\n');
  });
});
