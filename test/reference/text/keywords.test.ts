import { readFileSync } from 'node:fs';
import { stemmer } from 'stemmer';
import { expect, test } from 'vitest';
import { hasSharedData, sharedPath } from '../../support/shared-data';
import { runOnText } from '../../unit/text/support';

const stemmed = (phrase) => phrase.toLowerCase().trim().split(/\s+/).map(stemmer).join(' ');

/** F1 over all texts of each one's ten best distinct phrases. */
async function scoreOf(texts) {
  let [right, given, wanted] = [0, 0, 0];
  for (const { text, keys } of texts) {
    const gold = new Set(keys.map(stemmed));
    const { rows } = await runOnText('keywords', text);
    const best = [...new Set(rows.map(([keyword]) => stemmed(keyword)))].slice(0, 10);
    right += best.filter((phrase) => gold.has(phrase)).length;
    given += best.length;
    wanted += gold.size;
  }
  return (2 * right) / (given + wanted);
}

test.skipIf(!hasSharedData).each([
  ['inspec', 'YAKE', 0.161],
  ['nguyen2007', 'count times length', 0.219],
])('keywords of %s beat %s', { timeout: 120_000 }, async (name, _, theirs) => {
  const lines = readFileSync(sharedPath('text', 'keywords', `${name}.jsonl`), 'utf8')
    .trim()
    .split('\n');
  const texts = lines.map((line) => JSON.parse(line));
  expect(await scoreOf(texts)).toBeGreaterThan(theirs);
});
