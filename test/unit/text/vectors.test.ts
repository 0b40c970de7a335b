import { describe, expect, test } from 'vitest';
import { runOnText, textFile } from './support';

const LINES =
  'the mill grinds rye and the mill grinds barley\nrye bread and barley cake\nthe river turns the mill\nbread bread bread';
const BY_LINE = { documents: 'lines', stopWords: 'none' };
const closeTo = (matrix) => matrix.map((row) => row.map((value) => expect.closeTo(value, 8)));
const matrixOf = async (text, options) =>
  (await runOnText('vectorize', text, { ...BY_LINE, format: 'wide', ...options })).rows.map((row) =>
    row.slice(1).map(Number),
  );

describe('vectorize', () => {
  test('with --idf-plus-one equals scikit-learn 1.2.1: v = TfidfVectorizer(); v.fit_transform(lines)', async () => {
    expect(await matrixOf(LINES, { idfPlusOne: true })).toEqual(
      closeTo([
        [0.239490339, 0.239490339, 0, 0, 0.607526256, 0.478980678, 0, 0.239490339, 0.478980678, 0],
        [0.422246601, 0.422246601, 0.422246601, 0.535566273, 0, 0, 0, 0.422246601, 0, 0],
        [0, 0, 0, 0, 0, 0.348842232, 0.442462138, 0, 0.697684463, 0.442462138],
        [0, 0, 1, 0, 0, 0, 0, 0, 0, 0],
      ]),
    );
  });

  test('by default equals v.idf_ = v.idf_ - 1; v.transform(lines)', async () => {
    expect(await matrixOf(LINES)).toEqual(
      closeTo([
        [0.204678897, 0.204678897, 0, 0, 0.734283353, 0.409357793, 0, 0.204678897, 0.409357793, 0],
        [0.3722254, 0.3722254, 0.3722254, 0.667677322, 0, 0, 0, 0.3722254, 0, 0],
        [0, 0, 0, 0, 0, 0.295720315, 0.530446734, 0, 0.59144063, 0.530446734],
        [0, 0, 1, 0, 0, 0, 0, 0, 0, 0],
      ]),
    );
  });

  test("with --fit-on equals v.fit(lines).transform(['rye rye mill quern'])", async () => {
    expect(await matrixOf('rye rye mill quern', { idfPlusOne: true, fitOn: textFile(LINES) })).toEqual(
      closeTo([[0, 0, 0, 0, 0, 0.447213595, 0, 0.894427191, 0, 0]]),
    );
  });

  test('given terms keep their order, stop words too', async () => {
    const options = { documents: 'lines', terms: ['The', 'bread', 'oats'] };
    const { text, warnings } = await runOnText('vectorize', LINES, { ...options, weighting: 'count', format: 'wide' });
    expect(text).toBe('document,the,bread,oats\n1,2,0,0\n2,0,1,0\n3,2,0,0\n4,0,3,0\n');
    expect(warnings).toEqual(['No document has the word "oats".']);
    expect((await runOnText('vectorize', LINES, { ...options, weighting: 'binary' })).text).toBe(
      'document,index,term,value\n1,0,the,1\n2,1,bread,1\n3,0,the,1\n4,1,bread,1\n',
    );
  });

  test('lists document frequencies', async () => {
    const { rows } = await runOnText('vectorize', LINES, { documents: 'lines', format: 'terms', minDocuments: 2 });
    expect(rows).toEqual(
      ['barley', 'bread', 'mill', 'rye'].map((term, i) => [`${i}`, term, '2', Math.log(5 / 3).toFixed(10)]),
    );
  });

  test('an empty document is zeros, and a single one gets a hint', async () => {
    const files = [textFile('rye', '=a.txt'), textFile('', 'b.txt')];
    expect((await runOnText('vectorize', files, { format: 'wide' })).text).toBe("document,rye\n'=a.txt,1\nb.txt,0\n");
    const { rows, warnings } = await runOnText('vectorize', 'rye');
    expect(rows).toEqual([['input.txt', '0', 'rye', '0']]);
    expect(warnings[0]).toContain('paragraphs');
  });
});

describe('search', () => {
  test('scores equal BM25 worked by hand, each term with its own df', async () => {
    // Lengths 9, 5, 5 and 3; "mill" is in two of the four lines and "cake" in one.
    const part = (idf, tf, length) => (idf * tf * 2.2) / (tf + 1.2 * (0.25 + (0.75 * length) / 5.5));
    const [mill, cake] = [Math.log(1 + 2.5 / 2.5), Math.log(1 + 3.5 / 1.5)];
    const { rows } = await runOnText('search', LINES, { ...BY_LINE, query: 'Mill cake' });
    expect(rows.map(([, score, , line, column, match]) => [Number(score), `${line}:${column} ${match}`])).toEqual([
      [expect.closeTo(part(cake, 1, 5), 5), '2:22 cake'],
      [expect.closeTo(part(mill, 2, 9), 5), '1:5 mill'],
      [expect.closeTo(part(mill, 1, 5), 5), '3:21 mill'],
    ]);
  });

  test.each([
    [{ query: 'whale' }, 'whale|whale’s|whale-ship'],
    [{ query: '"whale"' }, 'whale'],
    [{ query: '"whale"', stemmer: 'porter2' }, 'whale|whale’s|Whales'],
    [{ query: 'the "white whale"' }, 'white whale'],
    [{ query: 'whaler' }, ''],
  ])('%j', async (options, expected) => {
    const { rows } = await runOnText('search', 'The white\nwhale, a whale’s whale-ship. Whales.', {
      ...options,
      documents: 'file',
      everyMatch: true,
    });
    expect(rows.map((row) => row[3]).join('|')).toBe(expected);
  });

  test('a hit in a selection has its place in the whole file, and its context cannot run as a formula', async () => {
    const selection = { ...textFile('=rye\nor rye'), origin: { line: 9, character: 4 } };
    const { rows } = await runOnText('search', selection, { query: 'rye', everyMatch: true });
    expect(rows.map((row) => row.slice(1))).toEqual([
      ['10', '6', 'rye', "'=rye"],
      ['11', '4', 'rye', 'or rye'],
    ]);
  });

  test('needs a word', async () => {
    await expect(runOnText('search', 'rye', { query: '?' })).rejects.toThrow('--query must have a word');
  });
});
