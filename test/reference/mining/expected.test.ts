import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { ByteWriter } from '../../../src/core/io/byte-writer';
import { fileSource, run } from '../../support/run';
import { describeShared, hasSharedData, sharedPath } from '../../support/shared-data';

// LCM, Borgelt's programs and Smile agree on these figures; baskets/SOURCES.md has the conventions.
function expectedRows() {
  if (!hasSharedData) return [];
  const [header, ...lines] = readFileSync(sharedPath('baskets', 'expected.tsv'), 'utf8').trim().split('\n');
  return lines.map((line) => Object.fromEntries(header.split('\t').map((name, i) => [name, line.split('\t')[i]])));
}

const sourceOf = (file) => fileSource(sharedPath('baskets', file));
const isSlow = (row) => Number(row.itemsets) > 1_000_000;

/** Reads the result as it streams by, since the largest is some 300 MB. */
async function tallyItemsets(source, options) {
  const tally = { lines: 0, supportSum: 0 };
  let [number, last] = [0, 0];
  const writer = new ByteWriter((bytes) => {
    for (let at = 0; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte >= 0x30 && byte <= 0x39) number = 10 * number + byte - 0x30;
      else if (byte !== 0x0a) [last, number] = [number, 0];
      else [tally.lines, tally.supportSum] = [tally.lines + 1, tally.supportSum + last];
    }
  });
  const context = { stream: () => writer, wantsView: false };
  const { count } = await run('itemsets', source, { ...options, format: 'fimi' }, context);
  writer.flush();
  expect(count).toBe(tally.lines);
  return tally;
}

describeShared('the reference figures, with no flag but the thresholds', () => {
  for (const row of expectedRows()) {
    const minCount = Number(row.min_count);
    it.skipIf(isSlow(row) && !process.env.QUERN_SLOW)(`itemsets of ${row.file} at ${minCount}`, async () => {
      const source = sourceOf(row.file);
      expect(await tallyItemsets(source, { minCount })).toEqual({
        lines: Number(row.itemsets),
        supportSum: Number(row.support_sum),
      });
      for (const kind of ['closed', 'maximal']) {
        expect((await tallyItemsets(source, { minCount, kind })).lines, kind).toBe(Number(row[kind]));
      }
    });

    if (!row.confidence) continue;
    it(`rules of ${row.file} at ${minCount} and ${row.confidence}`, async () => {
      const options = { minCount, minConfidence: row.confidence, count: true };
      expect((await run('rules', sourceOf(row.file), options)).text).toBe(`${row.rules_any}\n`);
      expect((await run('rules', sourceOf(row.file), { ...options, maxConsequent: 1 })).text).toBe(
        `${row.rules_single}\n`,
      );
    });
  }

  it("gives what Smile's tests expect of their ten baskets", async () => {
    expect((await run('itemsets', sourceOf('smile-toy.dat'), { minCount: 3 })).count).toBe(8);
    expect((await run('rules', sourceOf('smile-toy.dat'), { minCount: 3, minConfidence: 0.5 })).count).toBe(9);
  });

  it('stops the explosion of groceries.csv at count 1', async () => {
    for (const operation of ['itemsets', 'rules']) {
      await expect(run(operation, sourceOf('groceries.csv'), { minCount: 1 }, { wantsView: false })).rejects.toThrow(
        /more than 10,000,000 .* Try --min-count \d+.* raise --limit/,
      );
    }
  });

  it('reports the repeated rows of BreadBasket_DMS.csv', async () => {
    const { notes } = await run('itemsets', sourceOf('BreadBasket_DMS.csv'), { minCount: 1000 });
    expect(notes.join()).toMatch(/9,531 baskets of 95 items.*Merged 1,653 repeats/);
  });
});
