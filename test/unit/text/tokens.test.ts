import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { normalizeText } from '../../../src/core/text/tokens/normalize';
import { Kind } from '../../../src/core/text/tokens/token-codes';
import { Tokenizer } from '../../../src/core/text/tokens/tokenizer';
import { runOnText } from './support';

function tokensOf(text) {
  const found = [];
  for (const tokens = new Tokenizer().open(text); tokens.nextParagraph();) {
    for (let i = 0; i < tokens.count; i++) {
      found.push({ text: tokens.textOf(i), start: tokens.starts[i], isWord: tokens.kinds[i] !== Kind.Punctuation });
    }
  }
  return found;
}
const wordsOf = (text) => tokensOf(text).flatMap((token) => (token.isWord ? [token.text] : []));
const sentencesOf = async (text, options) => (await runOnText('sentences', text, options)).text.trimEnd().split('\n');

const pieces = [
  ...`aB é я 7 。東京 😀 . , - ' ’ “ ” " ! ? _ @ / : ( ) —`,
  '\n',
  '\r\n',
  '\u0301',
  'Dr.',
  'www.',
  'U.S',
  "n't",
  'e-',
];
const messyText = fc.oneof(
  fc.string({ unit: fc.constantFrom(...pieces), maxLength: 60, size: 'max' }),
  fc.string({ unit: 'grapheme' }),
);
const withoutSpace = (text) => text.replace(/\s/g, '');

describe('words', () => {
  test.each([
    ['“Don’t,” she said—twice--or so', 'Don’t she said twice or so'],
    ['a well-known café, naïve cafe\u0301s', 'a well-known café naïve cafe\u0301s'],
    ['$1,234.50, 3,14 or .5 at 12:30; 1,2,3', '1,234.50 3,14 or .5 at 12:30 1 2 3'],
    [
      '(see https://example.org/a_(b)?c=1). Mail a.b@example.org.',
      'see https://example.org/a_(b)?c=1 Mail a.b@example.org',
    ],
    ['Dr. Ng, Ph.D., of Acme Inc. has no. 5. He said no.', 'Dr. Ng Ph.D. of Acme Inc. has no. 5 He said no'],
    ['He said no.\n\n5 left.', 'He said no 5 left'],
    ['Привет, мир! 𐐀𐐁 😀', 'Привет мир 𐐀𐐁'],
    ['東京は日本の首都です。', '東京 は 日本 の 首都 です'],
    ['\x1b[32mgreen\x1b[0m.<br /><a href="x">rye</a> &amp; a<b', 'green rye a b'],
    ['_very_ snake_case __proto__ C++ R&D', 'very snake_case __proto__ C++ R&D'],
    ["l'homme at o'clock, the dogs' 'bones'", "l' homme at o'clock the dogs bones"],
  ])('%s', (text, expected) => expect(wordsOf(text).join(' ')).toBe(expected));

  test('tokens lie in order, cover all but white space, and only those with a letter or digit are words', () => {
    fc.assert(
      fc.property(messyText, (text) => {
        let end = 0;
        for (const token of tokensOf(text)) {
          expect(token.start).toBeGreaterThanOrEqual(end);
          expect(text.slice(end, token.start).trim()).toBe('');
          expect(/[\p{L}\p{N}]/u.test(token.text)).toBe(token.isWord);
          end = token.start + token.text.length;
        }
        expect(text.slice(end).trim()).toBe('');
      }),
      { numRuns: 2000 },
    );
  });

  test('a long Chinese text is cut as Intl.Segmenter cuts the whole', () => {
    const text = '我们今天去北京大学学习自然语言处理'.repeat(100);
    const whole = new Intl.Segmenter('zh', { granularity: 'word' }).segment(text);
    expect(wordsOf(text)).toEqual(Array.from(whole, ({ segment }) => segment));
  });

  // Quadratic time would take minutes on these.
  test.each(['a', 'a.', 'a-', '1,', '. ', '"', ' ', 'a@', '日本', 'A\n'])('a long run of %j is read', async (unit) => {
    const text = `x ${unit.repeat(100_000)}y`;
    expect(withoutSpace((await runOnText('sentences', text)).text)).toBe(withoutSpace(text));
  });
});

describe('sentences', () => {
  test.each([
    ['Dr. Ng met Mr. J. R. Lee at 3.30 p.m. on Friday.', 'They left.'],
    ['She works at Acme Inc.', 'The pay is good.'],
    ['Acme Inc. Chairman Lee has a Ph.D. in law.', 'See no. 5 and Fig. 2.'],
    ['He said no.', 'Five left.'],
    ['“Is that all?” asked Edda.', '“Stop!” Ahab cried.', '“Why?” I asked.', '(It was.)', 'Good.'],
    ['But look! here they come... slowly.', 'Really?!', 'Yes.'],
    ['Go to www.example.org/a.b.', 'It took 5 ms.', 'So did I.', 'Then we ate.'],
    ['i like it.', 'it is good!', 'buy it'],
    ['Это дом проф. Иванова.', 'Он большой.'],
    ['« Bonjour ! »', 'Il part.'],
  ])('%s', async (...sentences) => expect(await sentencesOf(sentences.join(' '))).toEqual(sentences));

  test('Chinese needs no spaces', async () => {
    expect(await sentencesOf('他说：“你好。”我们走吧！好')).toEqual(['他说：“你好。”', '我们走吧！', '好']);
  });

  test('wrapped lines join, but paragraphs, headings and list items do not', async () => {
    const text =
      '# Title\r\nWe sailed to\r\nLondon in a whale-\r\nship\r\n\r\nBuy:\r\n- rye\r\n- oats\r\n\r\n1. Mix it.\r\n2. Bake';
    expect(await sentencesOf(text)).toEqual([
      '# Title',
      'We sailed to London in a whale-ship',
      'Buy:',
      '- rye',
      '- oats',
      '1. Mix it.',
      '2. Bake',
    ]);
    expect(await sentencesOf('one two\nthree', { documents: 'lines' })).toEqual(['one two', 'three']);
  });

  test('users can add abbreviations', async () => {
    expect(await sentencesOf('Ask Abt. Nord today.')).toHaveLength(2);
    expect(await sentencesOf('Ask Abt. Nord today.', { abbreviations: ['abt.'] })).toHaveLength(1);
  });

  test.each([
    ['sentences', (output) => output],
    ['tag', (output) => output.replace(/\t.*/g, '')],
  ])('%s loses no text', async (id, textIn) => {
    await fc.assert(
      fc.asyncProperty(fc.array(messyText, { minLength: 30, maxLength: 40 }), async (parts) => {
        const text = `a ${parts.join(' ')}`;
        // But for the hyphens of words that are joined.
        const kept = (all) => withoutSpace(/[-‐\u00ad] ?[\r\n]/.test(text) ? all.replace(/[-‐\u00ad]/g, '') : all);
        expect(kept(textIn((await runOnText(id, text)).text))).toBe(kept(text));
      }),
      { numRuns: 30 },
    );
  });
});

describe('normalize', () => {
  test('makes forms plain and keeps paragraphs', async () => {
    const text = '  “ﬁne”\u00a0 it’s—1½ Ａ\u00ad1 cafe\u0301 \r\n pp. 3–4\r\n\r\n\r\n\tnext…\r\n';
    expect((await runOnText('normalize', text)).text).toBe('"fine" it\'s--1 1/2 A1 café\npp. 3-4\n\nnext...\n');
    expect((await runOnText('normalize', 'a\nb\n\nc', { unwrap: true })).text).toBe('a b\n\nc');
  });

  test('a second pass changes nothing', () => {
    fc.assert(
      fc.property(messyText, (text) => normalizeText(normalizeText(text)) === normalizeText(text)),
      { numRuns: 1000 },
    );
  });
});
