import { readFileSync, statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { inProject } from '../../../scripts/project';
import { fileSource } from '../../support/run';
import { describeShared, sharedPath } from '../../support/shared-data';
import { runOnText } from '../../unit/text/support';

const shared = (name) => fileSource(sharedPath('text', name));
const fieldsOf = (text) =>
  text
    .trimEnd()
    .split('\n')
    .map((line) => line.split('\t'));
const tsv = (name) => fieldsOf(readFileSync(sharedPath('text', name), 'utf8'));

describeShared('text with known answers', () => {
  test.each([
    ['porter', 'porter.tsv'],
    ['lancaster', 'lancaster-paper.tsv'],
  ])('%s equals %s on every word, in either case', async (stemmer, name) => {
    const [words, stems] = [0, 1].map((field) =>
      tsv(name)
        .map((row) => row[field])
        .join('\n'),
    );
    expect((await runOnText('stem', words, { stemmer })).text).toBe(stems);
    expect((await runOnText('stem', words.toUpperCase(), { stemmer })).text).toBe(stems.toUpperCase());
  });

  test("the top 50 collocations equal NLTK's", async () => {
    const options = { documents: 'lines', stopWords: 'none', minCount: 1, top: 50 };
    const { rows } = await runOnText('collocations', shared('bigram-text.txt'), options);
    const expected = tsv('bigram-top50.tsv').slice(1);
    expect(rows.map(([first, second, count, g2]) => [first, second, count, Number(g2)])).toEqual(
      expected.map((row) => [...row.slice(0, 3), expect.closeTo(Number(row[6]), 6)]),
    );
  });

  test('Moby-Dick has "sperm whale" and "moby dick" among its top ten collocations', async () => {
    const { rows } = await runOnText('collocations', shared('moby-dick.txt'));
    expect(rows.slice(0, 10).map(([first, second]) => `${first} ${second}`)).toEqual(
      expect.arrayContaining(['sperm whale', 'moby dick']),
    );
  });

  test("the tagger gets 94.9% of the treebank's development split, from a model under 2 MB", async () => {
    const gold = tsv('ewt-dev.tsv');
    const words = gold.map(([word]) => word);
    const found = fieldsOf((await runOnText('tag', words.join('\n'), { tokenized: true })).text);
    expect(found.map(([word]) => word)).toEqual(words);
    const right = gold.filter(([word, tag], i) => word && tag === found[i][1]);
    expect(right.length / words.filter(Boolean).length).toBeGreaterThan(0.949);
    expect(statSync(inProject('media', 'tagger', 'model.bin')).size).toBeLessThan(2e6);
  });
});
