import { expect, test, vi } from 'vitest';
import { useWorkbench } from './support/workbench';

const workbench = useWorkbench({
  settings: { 'quern.openResultsAs': 'text' },
  files: {
    'reviews.csv':
      'id,shop,review\n1,North,The rye bread was fresh\n2,South,"Good rye bread, slow queue"\n3,North,A slow queue again\n',
    'letters/a.txt': 'The wheel is mended.\n',
    'letters/b.txt': 'Dear Edda,\n\nsend more barley soon.\n',
  },
});
const lineOf = (name, text) => workbench.editor(name).locator('.view-line', { hasText: text }).first();
/** By position, since VS Code draws a link anew when the key goes down. */
async function follow(name, text) {
  const { x, y } = await vi.waitUntil(() => lineOf(name, text).locator('.detected-link').first().boundingBox(), 45_000);
  await workbench.page.keyboard.down('ControlOrMeta');
  await workbench.page.mouse.click(x + 4, y + 8);
  await workbench.page.keyboard.up('ControlOrMeta');
}
const cursor = () => workbench.page.locator('[id="status.editor.selection"]').innerText();

const COMMANDS = [
  ['Count Words...', [/^Stop words/, /^Stemmer/], 'story.words.csv', 'word,count,documents\nmill,8,1\n'],
  ['Find Collocations...', [/^How many/, /^Minimum count/], 'story.collocations.csv', 'hand,quern,6,'],
  ['Extract Keywords...', [/^How many/, /^Stop words/], 'story.keywords.csv', '\nhand quern,'],
  ['Vectorize Documents (tf-idf)...', [/^Documents/, /^Weighting/], 'story.tfidf.csv', ',quern,0.'],
  ['Stem Words...', [/^Stemmer/], 'story.stemmed.txt', 'Nobodi in Harrow Ford could rememb'],
  ['Split into Sentences', [], 'story.sentences.txt', '\nHe measured the mill pond.\n'],
  ['Normalize Text', [], 'story.normalized.txt', '"Is that all?"'],
];

test('each command gives its result from the palette, with Enter at every prompt', async () => {
  await workbench.open('story.txt');
  for (const [title, prompts, result, expected] of COMMANDS) {
    await workbench.tab('story.txt').click();
    await workbench.palette(`Quern: ${title}`);
    for (const prompt of prompts) await workbench.accept(prompt);
    expect(await workbench.textOf(result)).toContain(expected);
  }
});

test('n-grams have a chart, and a phrase leads to its occurrences and on to the source', async () => {
  await workbench.open('story.txt');
  await workbench.palette('Quern: Extract N-grams...');
  await workbench.accept(/^Longest phrase/);
  await workbench.accept(/^Minimum count/);
  await workbench.press('n-grams', 'Show Chart');
  await workbench.panel.locator('canvas[data-drawn][aria-label*="count by phrase"]').waitFor();
  await workbench.screenshot('text-chart');
  await workbench.tab('story.ngrams.csv').click();
  await follow('story.ngrams.csv', 'hand quern');
  await workbench.notification('Found 6 matches');
  await follow('story.matches.csv', 'hand quern');
  await expect.poll(cursor).toBe('Ln 29, Col 44');
  await workbench.screenshot('text-occurrences');
});

test('a column of a CSV file is offered first, and its phrases lead to their cells', async () => {
  await workbench.open('reviews.csv');
  await workbench.palette('Quern: Find Collocations...');
  await workbench.row('review').waitFor();
  await workbench.screenshot('text-column');
  await workbench.accept(/^Text column/);
  await workbench.accept(/^How many/);
  expect(await workbench.textOf('reviews.collocations.csv')).toMatch(/^first.*\nrye,bread,2,.*\nslow,queue,2,.*\n$/);
  await follow('reviews.collocations.csv', 'slow');
  await follow('reviews.matches.csv', 'slow queue');
  await expect.poll(cursor).toBe('Ln 3, Col 26');
});

test('a search from the palette ranks paragraphs', async () => {
  await workbench.open('story.txt');
  await workbench.palette('Quern: Search by Relevance...');
  await workbench.page.getByPlaceholder(/^Search for/).waitFor();
  await workbench.screenshot('text-query');
  await workbench.accept(/^Search for/, 'landslide lake');
  expect(await workbench.textOf('story.search.csv')).toMatch(/^rank.*\n1,.*,landslide,/);
});

test('a hit in a folder opens its file', async () => {
  await workbench.menu('letters', 'Search by Relevance...');
  await workbench.accept(/^Search for/, 'barley');
  await follow('letters.search.csv', 'barley');
  await workbench.tab('b.txt').waitFor();
  await expect.poll(cursor).toBe('Ln 3, Col 11');
});

test('a selection is tagged, and a tag explains itself', async () => {
  await workbench.open('story.txt');
  await lineOf('story.txt', 'The Mill at Harrow Ford').click();
  await workbench.page.keyboard.press('Shift+Home');
  await workbench.palette('Quern: Tag Parts of Speech');
  expect(await workbench.textOf('story.tags.txt')).toMatch(/^The\tDT\nMill\tNNP?\nat\tIN\nHarrow\tNNP\nFord\tNNP\n\n$/);
  await lineOf('story.tags.txt', 'The').hover({ position: { x: 40, y: 8 } });
  await workbench.page.locator('.monaco-hover', { hasText: 'determiner' }).waitFor();
  await workbench.notification('Only the selection was read');
  await workbench.screenshot('text-tags');
});
