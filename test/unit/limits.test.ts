import { expect, test } from 'vitest';
import { run, sourceOf } from '../support/run';
import { csvOf } from '../support/table';

/** A source that claims a size, and fails the test if more than its start is read. */
function hugeSource(size, line) {
  const start = Buffer.from(line.repeat(Math.ceil(8e6 / line.length)));
  const read = (from = 0, to = size) => {
    if (to > start.length) throw new Error('The whole file was read before it was refused.');
    return start.subarray(from, to);
  };
  return { name: 'huge.txt', location: 'huge.txt', size, read };
}

test.each(['inspect', 'impute', 'compare', 'plot'])('%s refuses a table over 2,000 MB unread', async (id) => {
  await expect(run(id, hugeSource(2.1e9, '1,2\n'))).rejects.toThrow('the limit for a table is 2,000 MB');
});

test.each(['words', 'ngrams', 'collocations', 'keywords', 'vectorize', 'stem', 'tag', 'sentences', 'normalize'])(
  '%s refuses a text over 500 MB unread',
  async (id) => {
    await expect(run(id, hugeSource(6e8, 'The mill turns.\n'))).rejects.toThrow(/limit for a text is 500 MB/);
  },
);

test('a table of over a million columns is refused', async () => {
  await expect(run('inspect', `${'1,'.repeat(1_000_000)}1\n`)).rejects.toThrow(/1,000,001 columns.*1,000,000/);
});

test('a table of over 500 million cells is refused', async () => {
  const header = Array.from({ length: 30_000 }, (_, column) => `c${column}`).join();
  const table = `${header}\n${`${'1,'.repeat(29_999)}1\n`.repeat(40)}${'1,2\n'.repeat(21_000)}`;
  await expect(run('inspect', table, { delimiter: 'comma', header: '1' })).rejects.toThrow('the limit is 500,000,000');
});

test('a wide tf-idf table of over 500 million cells is refused', async () => {
  const word = (index) => `w${index.toString(26).replace(/\d/g, (digit) => 'qrstuvwxyz'[digit])}`;
  const text = Array.from({ length: 23_000 }, (_, index) => word(index)).join('\n');
  await expect(run('vectorize', sourceOf(text, 'in.txt'), { documents: 'lines', format: 'wide' })).rejects.toThrow(
    '23,000 rows of',
  );
});

test.each([
  ['mixture', 300],
  ['svd', 1000],
  ['regression', 2000],
  ['forest', 2000],
])('%s refuses more than %i columns', async (method, most) => {
  // With few rows svd works on those, however many columns there are.
  const column = [...new Array(method === 'svd' ? most : 1).fill(0.5), 1.5, 3.5, NaN];
  const rows = column.map((value) => Array.from({ length: most + 1 }, (_, index) => value * (index + 1)));
  await expect(run('impute', csvOf(rows), { method })).rejects.toThrow(most.toLocaleString('en'));
});
