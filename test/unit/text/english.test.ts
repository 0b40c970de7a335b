import { describe, expect, test } from 'vitest';
import { runOnText } from './support';

const tagged = async (text, options) =>
  (await runOnText('tag', text, options)).text.trim().replaceAll('\t', '/').replaceAll('\n', ' ');

describe('stem', () => {
  test.each([
    ['porter', 'Gener RUN, water-wheel 1990s\r\n  fairli don’t www.example.org/cats'],
    ['porter2', 'Generous RUN, water-wheel 1990s\r\n  fair don’t www.example.org/cats'],
    ['lancaster', 'Gen RUN, wat-wheel 1990s\r\n  fair don’t www.example.org/cats'],
  ])('%s keeps letter case and all that is not a word', async (stemmer, expected) => {
    const text = 'Generously RUNNING, water-wheels 1990s\r\n  fairly don’t www.example.org/cats';
    expect((await runOnText('stem', text, { stemmer })).text).toBe(expected);
  });

  test('the table has the forms behind each stem', async () => {
    const { text } = await runOnText('stem', 'Turns turned turned; the mill’s mill', { table: true });
    expect(text).toBe("stem,count,forms\nturn,3,turned turns\nmill,2,mill mill's\nthe,1,the\n");
  });
});

describe('tag', () => {
  test('cuts and tags as the treebank does', async () => {
    expect(await tagged('"I can\'t find Edda’s well-known e-mail," he said. It costs $5.')).toBe(
      "\"/`` I/PRP ca/MD n't/RB find/VB Edda/NNP ’s/POS well/RB -/HYPH known/VBN e-mail/NN ,/, \"/'' he/PRP said/VBD ./.  " +
        'It/PRP costs/VBZ $/$ 5/CD ./.',
    );
  });

  test('tags made-up words by their form and place', async () => {
    expect(await tagged('The glorpish wugs have blicked a constructor frumiously.')).toBe(
      'The/DT glorpish/JJ wugs/NNS have/VBP blicked/VBN a/DT constructor/NN frumiously/RB ./.',
    );
  });

  test('--tokenized keeps the tokens and sentences as given', async () => {
    expect(await tagged('She\tXX\r\nruns\r\n\r\n\r\nNew York\r\n', { tokenized: true })).toBe(
      'She/PRP runs/VBZ  New York/NNP',
    );
    await expect(tagged('a\nThis is running text.', { tokenized: true })).rejects.toThrow('Line 2 of input.txt');
  });
});

describe('other languages', () => {
  const german = 'Der Müller stand auf der Brücke und sah, dass das Rad sich nicht mehr drehte. Er war sehr müde.';

  test.each(['stem', 'tag'])('%s says that it is for English', async (id) => {
    for (const text of [german, 'Мельник стоял на мосту.', '東京は日本の首都です。']) {
      expect((await runOnText(id, text, id === 'stem' ? { stemmer: 'porter' } : {})).warnings).toEqual([
        expect.stringContaining('made for English'),
      ]);
    }
    for (const text of ['The miller stood on the bridge.', 'running\nflies\nponies', 'Rye. Barley. Oats.']) {
      expect((await runOnText(id, text)).warnings).toEqual([]);
    }
  });

  test('English stop words on another language bring advice', async () => {
    expect((await runOnText('words', german, { stopWords: 'english' })).warnings[0]).toContain(
      '--stop-words to german',
    );
    expect((await runOnText('words', german, { stopWords: 'german' })).warnings).toEqual([]);
    await expect(runOnText('words', german, { stopWords: 'elvish' })).rejects.toThrow('no language "elvish"');
  });
});
