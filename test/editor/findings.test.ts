import { expect, test } from 'vitest';
import { tableOf } from './support/table';
import { useWorkbench } from './support/workbench';

const lines = (header, count, lineOf) =>
  `${header}\n${Array.from({ length: count }, (_, i) => lineOf(i)).join('\n')}\n`;
const GOODS = ['Rye loaf', 'Oat cake', 'Honey', 'Goat cheese', 'Plum jam', 'Cider', 'Walnuts'];
const OPINIONS = [
  '1,"Not good value, and the lid leaks."',
  '5,Boils fast and looks smart.',
  '5,"Good value, boils fast."',
];
const workbench = useWorkbench({
  files: {
    'kuitit.csv': lines('Kuitti,Asiakas,Tuote,Hylly,Hinta', 60, (i) => {
      const receipt = Math.floor(i / 2.5);
      return `${700 + receipt},K${10 + (receipt % 5)},${GOODS[i % 7]},${'AB'[i % 2]},${i % 7}.50`;
    }),
    'members.csv': lines('Member,Date,Item', 36, (i) => `${1 + (i % 3)},2025-03-1${Math.floor(i / 9)},${GOODS[i % 7]}`),
    'fungi.csv': lines(
      'smell,verdict,cap',
      120,
      (i) => `${['foul', 'none', 'sweet'][i % 3]},${i % 3 ? 'fine' : 'toxic'},${'uvwx'[i % 4]}`,
    ),
    'kettles.csv': lines('stars,review', 30, (i) => OPINIONS[i % 3]),
    'film.srt':
      '1\n00:00:01,200 --> 00:00:03,400\nThe ferry leaves.\n\n2\n00:00:04,000 --> 00:00:05,000\nWhich ferry?\n',
  },
});
const drawn = (description) => workbench.panel.locator(`canvas[data-drawn][aria-label*="${description}"]`).waitFor();

test('an uncertain layout shows baskets as read, and other columns can be chosen', async () => {
  await workbench.menu('kuitit.csv', 'List Baskets...');
  await workbench.page.locator('.quick-input-list', { hasText: 'Rye loaf, Oat cake, Honey' }).waitFor();
  await workbench.screenshot('findings-close-call');
  await workbench.pick(/Are these the baskets/, 'Choose the columns...');
  await workbench.page.getByPlaceholder(/names the basket/).waitFor();
  await workbench.row('Asiakas').click();
  await workbench.page.getByRole('button', { name: 'OK', exact: true }).click();
  await workbench.pick(/names the item/, 'Tuote');
  await workbench.accept(/^With items/);
  const table = await tableOf(workbench, 'kuitit.baskets.csv');
  await table.startsWith(0, ['K10', 'K11']);
});

test("a button splits members' baskets by date", async () => {
  await workbench.menu('members.csv', 'List Baskets...');
  await workbench.accept(/^With items/);
  const table = await tableOf(workbench, 'members.baskets.csv');
  await table.tallyIs('3 rows');
  await workbench.screenshot('findings-split');
  await table.press('Split by Date');
  await table.tallyIs('12 rows');
});

test('the prompt for rules starts at the significant ones, and asks what leads to a column', async () => {
  await workbench.menu('fungi.csv', 'Find Association Rules...');
  await workbench.page.locator('.quick-input-list .focused', { hasText: 'significant' }).waitFor();
  await workbench.screenshot('findings-prompt');
  await workbench.pick(/Minimum support/, 'What leads to this item or column?');
  await workbench.pick(/^What leads to/, 'verdict');
  await workbench.accept(/^Minimum confidence/);
  const table = await tableOf(workbench, 'fungi.rules.csv');
  await table.startsWith(1, ['verdict=toxic', 'verdict=fine', 'verdict=fine']);
  await workbench.screenshot('findings-rules');
});

test('a concordance opens as a table, and has a dispersion plot', async () => {
  await workbench.menu('story.txt', 'Show Concordance...');
  await workbench.accept(/^Word or phrase/, 'mill*');
  await workbench.pick(/^Sort by/, 'left');
  const table = await tableOf(workbench, 'story.concordance.csv');
  await expect.poll(() => table.cell(0, 1).innerText()).toMatch(/^mill/i);
  await workbench.screenshot('findings-concordance');
  await table.press('Show Dispersion');
  await drawn('Dispersion plot');
  await workbench.screenshot('findings-dispersion');
});

test('keyness compares the rows by their stars', async () => {
  await workbench.menu('kettles.csv', 'Compare Groups (Keyness)...');
  await workbench.accept(/^Text column/);
  await workbench.accept(/^Groups by/);
  const table = await tableOf(workbench, 'kettles.keyness.csv');
  await table.startsWith(1, ['not good value']);
  await table.press('Show Chart');
  await drawn('G² by term');
  await workbench.screenshot('findings-keyness');
});

test('n-grams open on the phrases, and their chart can be a word cloud', async () => {
  await workbench.menu('story.txt', 'Extract N-grams...');
  await workbench.accept(/^Longest phrase/);
  await workbench.accept(/^Minimum count/);
  const table = await tableOf(workbench, 'story.ngrams.csv');
  await table.startsWith(0, ['dr. pell', 'hand quern']);
  await table.press('Show Chart');
  await drawn('count by phrase');
  await workbench.choose('chart', 'cloud');
  await drawn('Word cloud');
  await workbench.screenshot('findings-cloud');
});

test('subtitles have the menu, and are counted without their timings', async () => {
  await workbench.menu('film.srt', 'Count Words...');
  await workbench.accept(/^Stop words/);
  await workbench.accept(/^Stemmer/);
  const table = await tableOf(workbench, 'film.words.csv');
  await table.startsWith(0, ['ferry', 'leaves']);
  await table.press('Read All of It');
  await table.tallyIs('8 rows');
});
