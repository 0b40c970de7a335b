import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { inProject } from '../../../scripts/project';
import { biasScores } from '../../../src/core/text/keywords/co-occurrence';
import { erfc } from '../../../src/core/text/phrases/erfc';
import { runOnText, textFile } from './support';

const STOP_WORDS = ['the', 'of'];
const WORDS = ['rye', 'mill', 'constructor', '__proto__', 'да', '1,000', ...STOP_WORDS];
/** Lists of words, each list followed by something that no phrase crosses. */
const stretches = fc.array(
  fc.tuple(
    fc.array(fc.constantFrom(...WORDS), { minLength: 1, maxLength: 14 }),
    fc.constantFrom(', ', '! ', '\n\n', ' — '),
  ),
  { minLength: 1, maxLength: 12 },
);
const textOf = (parts) => parts.map(([words, end]) => words.join(' ') + end).join('');

function countByBruteForce(parts, maxSize, stopWords) {
  const counts = new Map();
  for (const [words] of parts) {
    for (let from = 0; from < words.length; from++) {
      for (let to = from; to < Math.min(words.length, from + maxSize); to++) {
        if (stopWords.includes(words[from]) || stopWords.includes(words[to])) continue;
        const phrase = words.slice(from, to + 1).join(' ');
        counts.set(phrase, (counts.get(phrase) ?? 0) + 1);
      }
    }
  }
  return counts;
}

describe('ngrams', () => {
  test('equal a brute-force count, the commonest first', async () => {
    const limit = fc.integer({ min: 1, max: 5 });
    await fc.assert(
      fc.asyncProperty(stretches, limit, limit, fc.boolean(), async (parts, maxSize, minCount, stops) => {
        const { rows } = await runOnText('ngrams', textOf(parts), {
          maxSize,
          minCount,
          stopWords: stops ? 'english' : 'none',
        });
        const expected = [...countByBruteForce(parts, maxSize, stops ? STOP_WORDS : [])]
          .filter(([, count]) => count >= minCount)
          .map(([phrase, count]) => [phrase, String(phrase.split(' ').length), String(count)]);
        expect(rows.toSorted()).toEqual(expected.toSorted());
        expect(rows).toEqual(rows.toSorted((a, b) => b[2] - a[2]));
      }),
      { numRuns: 300 },
    );
  });

  test('a search for a phrase finds as many occurrences as were counted', async () => {
    await fc.assert(
      fc.asyncProperty(stretches, async (parts) => {
        for (const [phrase, count] of [...countByBruteForce(parts, 3, [])].slice(0, 4)) {
          expect((await runOnText('search', textOf(parts), { query: `"${phrase}"`, everyMatch: true })).count).toBe(
            count,
          );
        }
      }),
      { numRuns: 40 },
    );
  });

  test('cross a wrapped line, unless lines are documents', async () => {
    const options = { minSize: 2, maxSize: 2 };
    expect((await runOnText('ngrams', 'Old\nmill. Old\nmill.', options)).rows).toEqual([['old mill', '2', '2']]);
    expect((await runOnText('ngrams', 'Old\nmill. Old\nmill.', { ...options, documents: 'lines' })).rows).toEqual([]);
  });
});

describe('words', () => {
  test('have counts, document frequencies and totals', async () => {
    const { rows, notes, view } = await runOnText('words', 'The mill’s mills.\nMILL, the mill\n\nrye', {
      documents: 'lines',
      stemmer: 'porter',
    });
    expect(rows).toEqual([
      ['mill', '4', '2'],
      ['rye', '1', '1'],
    ]);
    expect(notes[0]).toBe(
      '3 documents, 3 sentences, 7 words (5 distinct) before stop words are removed, 5 (4 distinct) after.',
    );
    expect(view.plot.y.categories).toEqual(['mill', 'rye']);
  });

  test.each([
    [{}, 'der mill rye'],
    [{ stopWords: 'de' }, 'mill rye the'],
    [{ stopWords: 'german,english', extraStopWords: ['Rye'] }, 'mill'],
    [{ stopWordsFile: textFile('# mine: der\r\nMill, rye\r\n') }, 'der the'],
    [{ stopWords: 'none', keepCase: true }, 'The der mill rye'],
  ])('leave out stop words, case %#', async (options, expected) => {
    const { rows } = await runOnText('words', 'The der mill rye', options);
    expect(rows.map(([word]) => word).join(' ')).toBe(expected);
  });

  test('a word that a hyphen wraps is joined, unless it looks like a compound', async () => {
    const { rows } = await runOnText('words', 'example exam-\nple whale-\nship');
    expect(rows.map(([word, count]) => `${word} ${count}`)).toEqual(['example 2', 'whale-ship 1']);
  });
});

describe('collocations', () => {
  test('G² equals its form as a sum of entropies, for every pair commoner than chance', async () => {
    const xLogX = (...values) => values.reduce((sum, x) => sum + (x > 0 ? x * Math.log(x) : 0), 0);
    await fc.assert(
      fc.asyncProperty(stretches, async (parts) => {
        const counts = countByBruteForce(parts, 2, STOP_WORDS);
        const n = parts.flatMap(([words]) => words).length;
        const expected = [...counts].flatMap(([phrase, both]) => {
          const [a, b] = phrase.split(' ').map((word) => counts.get(word));
          if (!b || both * n <= a * b) return [];
          const g2 = 2 * (xLogX(both, a - both, b - both, n - a - b + both, n) - xLogX(a, n - a, b, n - b));
          return [[phrase, expect.closeTo(g2, 6)]];
        });
        const { rows } = await runOnText('collocations', textOf(parts), { minCount: 1, maxP: 1 });
        expect(new Map(rows.map(([first, second, , g2]) => [`${first} ${second}`, Number(g2)]))).toEqual(
          new Map(expected),
        );
      }),
    );
  });

  test('a run of one word is no collocation', async () => {
    expect((await runOnText('collocations', 'x x x x')).text).toBe('first,second,count,g2,p\n');
  });

  test('--max-p keeps the pairs up to that p-value', async () => {
    const story = readFileSync(inProject('media', 'samples', 'story.txt'), 'utf8');
    const { rows } = await runOnText('collocations', story);
    const strong = rows.filter((row) => Number(row[4]) <= 1e-9);
    expect([strong.length > 0, strong.length < rows.length]).toEqual([true, true]);
    expect((await runOnText('collocations', story, { maxP: 1e-9 })).rows).toEqual(strong);
  });

  test.each([
    [0, 1],
    [0.1, 0.8875370839817152],
    [1.99, 0.004888586800383003],
    [2, 0.004677734981047265],
    [3.5, 7.430983723414128e-7],
    [26, 5.663192408856143e-296],
  ])("erfc(%d) equals Python's math.erfc", (x, expected) => expect(erfc(x) / expected).toBeCloseTo(1, 11));
});

describe('keywords', () => {
  test('the score equals a worked example', () => {
    // Term 3 is in two sentences of 2 terms, of 8 in all: it expects 4 · (2, 1, 1) / 8 meetings and has (2, 0, 0).
    // The parts are 1, 0.5 and 0.5, and the largest is left out.
    expect(
      biasScores(
        [
          [0, 3],
          [0, 3],
          [1, 4],
          [2, 4],
        ],
        [[0], [1], [2]],
        [3],
      ),
    ).toEqual([1]);
  });

  test.each(['phrases', 'cooccurrence'])('of the sample by %s are its recurring things', async (method) => {
    const { rows, summary } = await runOnText(
      'keywords',
      readFileSync(inProject('media', 'samples', 'story.txt'), 'utf8'),
      { top: 10, method },
    );
    expect(rows.map(([keyword]) => keyword)).toEqual(
      expect.arrayContaining(['hand quern', 'old mill', 'village council']),
    );
    expect(summary).toBe('Found 10 keywords.');
  });

  test('of a short text go by count and length, and say so', async () => {
    const { rows, summary } = await runOnText('keywords', 'Water wheels turn. The water wheel is 30. A water wheel!', {
      method: 'cooccurrence',
    });
    expect(rows).toEqual([
      ['water wheel', '6', '3'],
      ['turn', '1', '1'],
    ]);
    expect(summary).toContain('too short');
    expect((await runOnText('keywords', 'It is the 30.')).rows).toEqual([]);
  });
});
