import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { textOperations } from '../../../src/operations/text';
import { run } from '../../support/run';
import { runOnText, textFile } from './support';

const reviews = textFile(
  'id,shop,review\n1,North,"Fresh loaves,\nfresh rolls"\n2,South,NA\n3,North,=Stale loaves today\n',
  'reviews.csv',
);
const BINARY = Buffer.from([0, 1, 2, 3, 0, 0, 4, 5]);
const wordsIn = async (input, options) => (await runOnText('words', input, options)).rows.map((row) => row.join(' '));

test.each(textOperations.map((operation) => [operation.id, operation]))(
  '%s refuses empty and binary files',
  async (id, operation) => {
    const options = ['search', 'concordance'].includes(id) ? { query: 'rye' } : {};
    for (const [content, message] of [
      ['', 'is empty'],
      [' \n', 'no text in input.txt'],
      [BINARY, 'binary'],
    ]) {
      await expect(runOnText(id, textFile(content), options)).rejects.toThrow(message);
      await expect(operation.survey([textFile(content)], {})).rejects.toThrow(message);
    }
  },
);

test('a table gives its wordiest column, a cell to a document, and a missing cell has no words', async () => {
  expect(await wordsIn(reviews)).toEqual(['fresh 2 1', 'loaves 2 2', 'rolls 1 1', 'stale 1 1', 'today 1 1']);
  expect(await wordsIn(reviews, { column: 'shop' })).toEqual(['north 2 2', 'south 1 1']);
  expect(await wordsIn(reviews, { plain: true })).toContain('review 1 1');
  await expect(wordsIn(reviews, { column: 'note' })).rejects.toThrow('no column "note"');
  await expect(wordsIn(textFile('a,b\n1,2\n3,4\n', 'n.csv'))).rejects.toThrow('no column of text');
});

test('a single column is a table under a name, and else plain lines', async () => {
  const lines = 'the rye bread was fresh\nthe queue was very slow\n';
  expect(await wordsIn(textFile(`review\n${lines}`, 'a.csv'))).toEqual(await wordsIn(textFile(lines, 'a.csv')));
});

test('a choice between columns of prose is pointed out', async () => {
  const { warnings } = await runOnText(
    'words',
    textFile(
      'title,body\nOn the old mill,It stood by the river all year\nA new wheel turns,It was made of oak and iron\n',
      'a.csv',
    ),
  );
  expect(warnings[0]).toMatch(/from "body".*--column for "title"/);
});

test('results from a column keep their rows and lines', async () => {
  expect((await runOnText('stem', reviews)).text).toBe(
    'row,text\n1,"Fresh loav,\nfresh roll"\n2,\n3,\'=Stale loav todai\n',
  );
  const { rows } = await runOnText('search', reviews, { query: 'rolls stale', everyMatch: true });
  expect(rows.map((row) => row[1])).toEqual(['3', '5']);
});

test('among several files a binary one is left out with a warning, and no phrase joins two', async () => {
  const files = [textFile('old', 'a.txt'), textFile(BINARY, 'b.txt'), textFile('mill', 'c.txt')];
  const { rows, warnings } = await runOnText('ngrams', files, { minCount: 1 });
  expect(rows.map(([ngram]) => ngram)).toEqual(['mill', 'old']);
  expect(warnings).toEqual([expect.stringContaining('b.txt is a binary file')]);
});

test.each(['utf-16le', 'windows-1252'])('%s reads as UTF-8 does', async (encoding) => {
  expect(await wordsIn(textFile(iconv.encode('The café’s café', encoding, { addBOM: true })))).toEqual([
    'café 1 1',
    "café's 1 1",
  ]);
});

test('lines without full stops bring a hint to make them documents', async () => {
  expect((await runOnText('ngrams', 'rye bread\n'.repeat(20))).warnings[0]).toContain('--documents to lines');
});

test('the default column is the one with the most to read, not a long label or a code', async () => {
  const rows = Array.from(
    { length: 30 },
    (_, row) => `N${row}A,Gentoo penguin of the south,${row % 10 ? '' : `Nest ${'abc'[row / 10]} was empty`}`,
  );
  const { notes } = await run('words', `id,species,comment\n${rows.join('\n')}\n`);
  expect(notes[0]).toContain('The text is in column "comment".');
});
