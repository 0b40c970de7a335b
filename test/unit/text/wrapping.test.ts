import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { withoutWrapping } from '../../../src/core/text/wrapping/wrapping';
import { openFolder } from '../../../src/jobs/node/files';
import { runOnText, textFile } from './support';

const sentencesOf = async (content, name, options) =>
  (await runOnText('sentences', textFile(content, name), options)).text.trimEnd().split('\n');
const wordsOf = async (content, name, options) =>
  (await runOnText('words', textFile(content, name), options)).rows.map(([word]) => word);

const WRAPPED = {
  'book.txt': [
    'Licence.\n\n*** START OF THIS PROJECT GUTENBERG EBOOK RYE ***\n\nRye grows.\n\nEnd of the Project Gutenberg EBook of Rye\n\n' +
      '*** END OF THIS PROJECT GUTENBERG EBOOK RYE ***\nRefunds.\n*** START OF THE PROJECT GUTENBERG EBOOK OATS ***\nOats grow.\n',
    ['Rye grows.', 'Oats grow.'],
  ],
  'film.srt': [
    '1\r\n00:00:01,200 --> 00:00:03,400\r\n{\\an8}<i>Rye grows</i>\r\n\r\n2\r\n00:00:04,000 --> 00:00:05,000\r\nin 1984.\r\n\r\n',
    ['Rye grows in 1984.'],
  ],
  'talk.vtt': [
    'WEBVTT\nKind: captions\n\nNOTE by Ann\nsecond line\n\nintro\n00:01.000 --> 00:02.000 align:start\n<v Ann>Rye grows.</v>\n',
    ['Rye grows.'],
  ],
  'android.txt': [
    '07.04.25, 18:09 - Ann joined\n07.04.25, 18:10 - Ann: Rye grows\nand grows\n07.04.25, 18:11 - Bo: <Medien ausgeschlossen>\n' +
      '07.04.25, 18:12 - Bo: at 6:10: yes\n',
    ['Rye grows and grows', 'at 6:10: yes'],
  ],
  'ios.txt': [
    '[4/7/25, 6:10:02\u202fPM] Ann Lee: Rye grows\n\u200e[4/7/25, 6:11:00\u202fPM] Bo: \u200eimage omitted\n[4/7/25, 6:12:00\u202fPM] Bo: ok\n',
    ['Rye grows', 'ok'],
  ],
  'guide.md': [
    '---\ntitle: x\n---\n[![Badge](a.svg)](b) [Rye](http://a.org/(x) "t") grows [here][1].\n\n~~~js\ncode\n\nmore\n~~~\n\nThus:\n\n    indented()\n\n' +
      '- Item\n\n    goes on.\n\n<!-- hidden -->\n[1]: http://b.org\n',
    ['Badge Rye grows here.', 'Thus:', '- Item', 'goes on.'],
  ],
};

describe.each(Object.entries(WRAPPED))('%s', (name, [content, sentences]) => {
  test('gives only its text, says so, and gives all when plain', async () => {
    expect(await sentencesOf(content, name)).toEqual(sentences);
    expect((await runOnText('words', textFile(content, name))).notes.join()).toMatch(/Set aside .* --plain/);
    const all = await sentencesOf(content, name, { plain: true });
    expect(all.join('').replace(/\s/g, '')).toBe(content.replace(/\s/g, '').replace(/^\u200e/, ''));
  });

  test.each(['\r\n', '\r'])('gives the same with the line end %j', async (end) => {
    expect(await sentencesOf(content.replace(/\r?\n/g, end), name)).toEqual(sentences);
  });

  test('keeps the place of each word', async () => {
    const [[, , , , line, column]] = (await runOnText('concordance', textFile(content, name), { query: 'grows' })).rows;
    expect(content.split('\n')[line - 1].slice(column - 1)).toMatch(/^grows/);
  });

  test.each(['stem', 'normalize'])('loses nothing in %s', async (id) => {
    const { text } = await runOnText(id, textFile(content, name));
    expect(text.match(/[\p{L}\d]+/gu)).toHaveLength(content.match(/[\p{L}\d]+/gu).length);
  });
});

test('blanking keeps the length and adds no word, whatever the mix', () => {
  const pieces = Object.values(WRAPPED).flatMap(([content]) => content.split(/(?<=\n| )/));
  fc.assert(
    fc.property(
      fc.array(fc.constantFrom(...pieces), { maxLength: 60 }),
      fc.constantFrom(...Object.keys(WRAPPED)),
      (parts, file) => {
        const content = WRAPPED[file][0] + parts.join('');
        const bare = withoutWrapping({ file, content, line: 0 }, {}).text.content;
        expect(bare).toHaveLength(content.length);
        expect([...bare].filter((character, i) => character !== content[i] && !/[\s\u200b]/.test(character))).toEqual(
          [],
        );
      },
    ),
  );
});

test('a log is no chat, and code outside Markdown is text', async () => {
  const log = '[2025-04-07 18:10:00] ERROR: disk full\n[2025-04-07 18:10:01] INFO: retry\n';
  expect(await wordsOf(log, 'app.log')).toContain('error');
  expect(await wordsOf('Run `grind` now.', 'a.txt')).toContain('grind');
  expect(await wordsOf('Run `grind` now.', 'a.md')).toEqual(['run']);
  expect(await sentencesOf('Run `grind` now.', 'a.md')).toEqual(['Run `grind` now.']);
  await expect(wordsOf('```\ncode\n```\n', 'a.md')).rejects.toThrow(/No text is left.*--plain/);
});

test('a word that is broken at a line end is whole in every operation', async () => {
  const text = 'The filtra-\ntion of a well-\nknown brine, pre-\nand post-war.\n';
  expect(await wordsOf(text)).toEqual(expect.arrayContaining(['filtration', 'well-known']));
  expect((await sentencesOf(text))[0]).toMatch(/^The filtration of a well-known brine/);
  expect((await runOnText('normalize', text)).text).toMatch(/^The filtration\nof a well-\nknown/);
  expect((await runOnText('normalize', text, { unwrap: true })).text).toMatch(/^The filtration of a well-known/);
  expect((await runOnText('stem', text)).text).toMatch(/^The filtrat\nof/);
  expect((await runOnText('tag', text)).text).toContain('filtration\tNN');
  expect((await runOnText('concordance', text, { query: 'filtration' })).count).toBe(1);
  expect(await wordsOf('A co-operation, a co-\noperation.')).toEqual(['co-operation']);
});

test.each([
  ['Sie kam am 3. Mai zurück.', 'Das war der 2. Versuch und er ist gelungen.'],
  ['Es waren 14.', 'Dann ging er.'],
  ['He was 14.', 'August came.'],
  ['I am 14.', 'She is not.'],
  ['It opened in 1884.[3][4]', 'It was widened. [5, 6]', 'Trams cross it. [citation needed]'],
  ['You need: 1. Flour 2. Water 3. Salt.', 'Mix them.'],
  ['Steps are 1. grind the rye, 2. add water and 3. bake.', 'Wait.'],
  ['See chapter 1.', 'Then read chapter 2.', 'Stop.'],
])('sentences survive numbers: %s', async (...sentences) => {
  expect(await sentencesOf(sentences.join(' '))).toEqual(sentences);
});

test('tags and mentions are terms, and numbers can be left out', async () => {
  const text = '#Rye rye @ann_b ann@mill.org C# #1 1,200 3rd b12';
  expect(await wordsOf(text)).toEqual(
    ['#rye', "'@ann_b", '1', '1,200', '3rd', 'ann@mill.org', 'b12', 'c#', 'rye'].toSorted((a, b) =>
      a.replace("'", '') < b.replace("'", '') ? -1 : 1,
    ),
  );
  expect(await wordsOf('1,200 sacks, the 3rd in 1984, of b12', 'a.txt', { dropNumbers: true })).toEqual([
    'b12',
    'sacks',
  ]);
});

test('a folder follows links to folders, and reads each once', () => {
  const root = mkdtempSync(join(tmpdir(), 'quern-links-'));
  try {
    for (const folder of ['in/z', 'out']) mkdirSync(join(root, folder), { recursive: true });
    for (const file of ['in/z/a.txt', 'out/b.txt']) writeFileSync(join(root, file), 'rye');
    const links = {
      'in/linked': 'out',
      'in/again': 'in/z',
      'out/back': 'in',
      'in/nowhere': 'gone',
      'in/self': 'in/self',
    };
    for (const [link, target] of Object.entries(links)) symlinkSync(join(root, target), join(root, link), 'junction');
    expect(openFolder(join(root, 'in')).map(({ name }) => name)).toEqual(['linked/b.txt', 'z/a.txt']);
  } finally {
    rmSync(root, { recursive: true });
  }
});
