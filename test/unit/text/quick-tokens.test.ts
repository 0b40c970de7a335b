import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Abbreviations } from '../../../src/core/text/tokens/abbreviations';
import { QuickTokenizer } from '../../../src/core/text/tokens/quick-tokenizer';
import { Kind } from '../../../src/core/text/tokens/token-codes';
import { Tokenizer } from '../../../src/core/text/tokens/tokenizer';

const abbreviations = new Abbreviations(['zzz.']);

function paragraphsOf(tokens, text, wordOf) {
  const paragraphs = [];
  for (tokens.open(text); tokens.nextParagraph();) {
    const describeToken = (_, i) =>
      [
        tokens.starts[i],
        tokens.ends[i],
        tokens.kinds[i],
        tokens.gaps[i],
        tokens.kinds[i] !== Kind.Punctuation && wordOf(i),
      ].join();
    paragraphs.push(Array.from({ length: tokens.count }, describeToken).join(' '));
  }
  return paragraphs;
}

describe('the quick tokeniser equals the plain one', () => {
  const [plain, quick] = [new Tokenizer(abbreviations), new QuickTokenizer(abbreviations)];
  const compare = (text) => {
    expect(paragraphsOf(quick, text, (i) => quick.dictionary.words[quick.formOf(i)])).toEqual(
      paragraphsOf(plain, text, (i) => plain.textOf(i)),
    );
  };

  const words = `a I l C F et al no Dr Gen zzz www mailto http com br amp e 7 000 Émile мир 東京 𐐀 ² whale
    fourteenletter fourteenletters fourteenlettera`.split(/\s+/);
  const symbols = [
    ...'!"#$%&\'()*+,-./:;<=>?@[\\]^_`{|}~‐‑’“”—…。😀\u0301\u200d\u00ad\x1b',
    '://',
    '++',
    '__',
    '\x1b[0m',
  ];
  const blanks = [' ', ' ', ' ', '\n', '\r\n', '\r', '\t', '\u00a0', '\u2028', '\u2029', '\0'];
  const piece = fc.oneof(...[words, symbols, blanks].map((choices) => fc.constantFrom(...choices)));

  test('for every word before every two other characters', () => {
    const others = [...symbols, ...new Set(blanks), 'a', '7'];
    for (const word of words) {
      compare(others.flatMap((first) => others.map((second) => `a ${word}${first}${second}B`)).join('\n\n'));
    }
  });

  test('and numbers no part of a longer word', () => {
    const tokens = new QuickTokenizer(abbreviations);
    paragraphsOf(tokens, 'So Dr. Ng’s well-read zzz. at www.x.org', (i) => tokens.formOf(i));
    expect(tokens.dictionary.words.toSorted()).toEqual(['Dr.', 'Ng’s', 'So', 'at', 'well-read', 'www.x.org', 'zzz.']);
  });

  test('for any text', () =>
    fc.assert(fc.property(fc.string({ unit: piece, maxLength: 80, size: 'max' }), compare), { numRuns: 1000 }));

  test('for one paragraph that outgrows the window, the cache and the memory', () => {
    const many = Array.from({ length: 300_000 }, (_, i) => (i * 7).toString(36) + [' ', ', ', '.\n', '’s '][i % 4]);
    compare(many.join(''));
  });
});
