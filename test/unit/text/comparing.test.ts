import { describe, expect, test } from 'vitest';
import { layOutCloud } from '../../../webview/plot/marks/cloud-layout';
import { runOnText, textFile } from './support';

const closeTo = (values) => values.map((value) => expect.closeTo(value, 6));
const FOXES = 'The red fox saw the red hen. A red fox ran. The hen saw a fox. Red fox and red hen ran home.';

describe('collocations', () => {
  test("have NLTK's likelihood ratio, PMI, Dice and t", async () => {
    const { rows } = await runOnText('collocations', FOXES, { measure: 'pmi' });
    expect(rows.map((row) => row.slice(0, 3).join(' '))).toEqual(['red fox 3', 'red hen 2']);
    expect(rows.map((row) => [row[3], ...row.slice(5)].map(Number))).toEqual([
      closeTo([6.799451579, 1.786596362, 14 + Math.log2(2 / 3), 1.230007095]),
      closeTo([3.357523002, 1.61667136, 14 + Math.log2(0.5), 0.953056966]),
    ]);
  });

  test('of a word count each neighbour once, within its sentence', async () => {
    // Without the 4 foxes there are 19 words. 12 are within 2 of a fox, and so are 4 of the 5 reds.
    const { rows } = await runOnText('collocations', FOXES, { word: 'f?x', window: 2, minCount: 3 });
    const expected = (12 * 5) / 19;
    expect(rows.map((row) => [row[1], row[2], row[8], row[9]])).toEqual([['red', '4', '3', '1']]);
    expect(rows[0].slice(5, 8).map(Number)).toEqual(
      closeTo([Math.log2(4 / expected), 14 + Math.log2(8 / 9), (4 - expected) / 2]),
    );
    expect((await runOnText('collocations', FOXES, { word: 'wolf' })).summary).toBe('Nothing matches "wolf".');
    await expect(runOnText('collocations', FOXES, { window: 2 })).rejects.toThrow('--window needs --word');
  });
});

describe('concordance', () => {
  const text = 'Zoe whispers low.\nAnn whispered, “Why?” A whisper came back.';
  const linesOf = async (options) =>
    (await runOnText('concordance', text, { width: 2, ...options })).rows.map((row) => row.slice(0, 3).join('|'));

  test('has the two sides, in any order', async () => {
    const [zoe, ann, a] = ['Zoe|whispers|low. Ann', 'low. Ann|whispered|, “Why?” A', 'Why?” A|whisper|came back'];
    expect(await linesOf({ query: 'whisper*' })).toEqual([zoe, ann, a]);
    expect(await linesOf({ query: 'whisper*', sortBy: 'left' })).toEqual([a, ann, zoe]);
    expect(await linesOf({ query: 'whisper*', sortBy: 'right' })).toEqual([a, zoe, ann]);
    expect(await linesOf({ query: 'whisper', stemmer: 'porter', sortBy: 'match' })).toEqual([a, ann, zoe]);
  });

  test.each([
    ['whisper', 1],
    ['*ISP*', 3],
    ['whisper??', 1],
    ['why?', 1],
    ['a * came', 1],
    ['zoe | ann | ann whispered', 2],
    ['isp*', 0],
  ])('finds %s %i times', async (query, count) => {
    expect(await linesOf({ query })).toHaveLength(count);
  });

  test('search has the wildcards too', async () => {
    expect((await runOnText('search', text, { query: 'whisper*', everyMatch: true })).count).toBe(3);
  });

  test('plots each match by its place in its file', async () => {
    const files = [textFile('rye b c rye', 'a.txt'), textFile('oats', 'b.txt'), textFile('x rye', 'c.txt')];
    const { plot } = (await runOnText('concordance', files, { query: 'rye' })).view;
    expect(plot.y.categories).toEqual(['a.txt (2)', 'b.txt (0)', 'c.txt (1)']);
    expect([[...plot.marks.at(-1).x], [...plot.marks.at(-1).y]]).toEqual([
      [12.5, 87.5, 75],
      [0, 0, 2],
    ]);
  });
});

describe('keyness', () => {
  const low = ['the lid leaks badly', 'it leaks at once', 'this one leaks too'];
  const high = ['it boils very fast indeed', 'boils well for the price', 'a kettle that just works'];
  const table = textFile(
    `id,stars,review\n${[...low.map((text, i) => `${1 + (i % 2)},${text}`), ...high.map((text) => `5,${text}`)].map((row, i) => `${i + 1},${row}\n`).join('')}`,
    'reviews.csv',
  );
  // SciPy's chi2_contingency([[3, 9], [0, 15]], correction=False, lambda_='log-likelihood').
  const leaks = closeTo([1, 3, 0, 5.340889705, Math.log2(3 / 12 / (0.5 / 15)), 0.020830839]);

  test.each([
    ['rows by a column', table, { group: ['1', '2'] }, '1, 2'],
    ['two files', [textFile(low.join('. '), 'low.txt'), textFile(high.join('. '), 'high.txt')], {}, 'low.txt'],
    [
      'a reference',
      textFile(low.join('. '), 'low.txt'),
      { reference: textFile(high.join('. '), 'high.txt') },
      'low.txt',
    ],
  ])("has SciPy's G² for %s", async (_, input, options, group) => {
    const { rows, view } = await runOnText('keyness', input, options);
    expect(rows.map(([name, term, ...figures]) => [name, term, figures.map(Number)])).toEqual([
      [group, 'leaks', leaks],
    ]);
    expect(view.plot.y.categories).toEqual(['leaks']);
  });

  test('leaves out the groups that are not compared', async () => {
    const { notes } = await runOnText('keyness', table, { group: ['1'], against: ['5'] });
    expect(notes.at(-1)).toBe('Words by group: "1" 8 and "5" 15.');
  });

  test('does not credit a group with what it denies', async () => {
    const files = [textFile('It is not good. '.repeat(9), 'a.txt'), textFile('It is fast. '.repeat(9), 'b.txt')];
    expect((await runOnText('keyness', files)).rows.map(([, term]) => term)).toEqual(['not good', 'fast']);
  });

  test('says what it lacks', async () => {
    await expect(runOnText('keyness', 'One text.')).rejects.toThrow(/nothing to compare.*--reference/);
    await expect(runOnText('keyness', table, { group: ['4'] })).rejects.toThrow('the groups are "1", "2" and "5"');
    await expect(runOnText('keyness', table, { group: ['1', '2', '5'] })).rejects.toThrow('in one group');
  });
});

test('a word cloud places every word inside its area, and none on another', async () => {
  const { view } = await runOnText('words', FOXES, { chart: 'cloud' });
  expect([view.plot.marks[0].texts[0], view.plot.marks[0].weights[0]]).toEqual(['red', 5]);
  const weights = Array.from({ length: 100 }, (_, i) => 1000 / (i + 1));
  const words = layOutCloud(
    weights.map((_, i) => 2 + ((7 * i) % 9)),
    weights,
    500,
    300,
  );
  expect(words).toHaveLength(100);
  expect(words[0].size / words[3].size).toBeCloseTo(2);
  expect(
    words.filter(({ x, y, width, size }) => Math.abs(x - 250) + width / 2 > 250 || Math.abs(y - 150) + size / 2 > 150),
  ).toEqual([]);
  const overlap = (a, b) =>
    Math.abs(a.x - b.x) < (a.width + b.width) / 2 && Math.abs(a.y - b.y) < (a.size + b.size) / 2;
  expect(words.filter((a) => words.some((b) => a !== b && overlap(a, b)))).toEqual([]);
});
