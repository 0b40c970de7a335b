import { mkdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { workbookOf } from '../support/formats';
import STORED from './suites/stored-by-0.2.json';
import { openTable, tableOf } from './support/table';
import { useWorkbench } from './support/workbench';

const sheet = (...names) => [names, ['a', 1], ['b', 2]];
const workbench = useWorkbench({
  files: {
    ...STORED.workspaceFiles,
    'book.xlsx': workbookOf({ Farms: sheet('farm', 'fields'), Crops: sheet('crop', 'mass') }),
  },
});

/** Opens the window anew on what was stored. code-server keeps state in the browser, and files on the server. */
async function reopenOn({ workspaceFiles, globalState, workspaceState, editors, storageFiles }) {
  const { page, folder, server } = workbench;
  const [url, host] = [page.url(), new URL(server.origin).host];
  const placed = (value) => JSON.stringify(value).replaceAll('/WORKSPACE', folder).replaceAll('HOST', host);
  // Two webviews that open together race for code-server's one service worker, so the source's tab is left out.
  Object.assign(editors['editorpart.state'].serializedGrid.root.data[0].data, { editors: [], mru: [] });
  await page.goto(`${server.origin}/healthz`);
  const databases = await page.evaluate(() => globalThis.indexedDB.databases());
  const [own, workspaceId] = databases.map(({ name }) => /.*-state-db-(-?[\da-f]+)-\w+$/.exec(name)).find(Boolean);
  const rows = [
    ['vscode-web-state-db-global', 'quern.quern', placed(globalState)],
    [own, 'quern.quern', placed(workspaceState)],
    [own, 'memento/workbench.parts.editor', placed(editors)],
  ];
  await page.evaluate(async (rows) => {
    for (const [name, key, value] of rows) {
      const opening = globalThis.indexedDB.open(name);
      await new Promise((resolve) => (opening.onsuccess = resolve));
      const transaction = opening.result.transaction('ItemTable', 'readwrite');
      transaction.objectStore('ItemTable').put(value, key);
      await new Promise((resolve) => (transaction.oncomplete = resolve));
    }
  }, rows);
  const editorsText = JSON.stringify(editors);
  for (const [name, content] of Object.entries(storageFiles)) {
    // The closed result lies where it would if it had been made in a second window.
    const folder = editorsText.includes(name.split('/')[1]) ? workspaceId : `${workspaceId}-2`;
    const path = join(server.userFolder, 'workspaceStorage', folder, 'quern.quern', name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content, 'base64');
  }
  // They were written before the results were made.
  for (const name of Object.keys(workspaceFiles)) utimesSync(workbench.path(name), 1e9, 1e9);
  await page.goto(url);
}

// In that run, 77 was marked as missing after the fill and the plot had been made.
test('what release 0.2.0 stored opens whole: unsaved results, corrections, a panel and remembered options', async () => {
  await reopenOn(STORED);
  const result = await tableOf(workbench, 'survey.filled.csv');
  await result.startsWith(1, ['10', '34.25', '77']);
  expect(await result.hover(result.cell(1, 1))).toMatch(/Filled by mean.*"-1"/);
  await result.frame.getByText('Its source has changed: survey.csv is now read in another way.').waitFor();
  await workbench.screenshot('stored-by-0.2');
  await result.press('Run Again');
  await result.startsWith(1, ['10', '20', '20']);

  await workbench.tab('Plot: survey.csv').click();
  const drawn = async () => {
    const counts = workbench.page
      .frames()
      .map((frame) => frame.locator('[aria-label*="Histogram of 3 values"]').count());
    return (await Promise.allSettled(counts)).some(({ value }) => value > 0);
  };
  await expect.poll(drawn).toBe(true);

  await workbench.palette('Quern: Reopen a Result...');
  await workbench.pick(/unsaved result/, 'note.sentences.txt');
  await workbench.editor('note.sentences.txt').waitFor();
  await workbench.palette('Quern: Run a Result Again');
  await workbench.notification('Found 2 sentences. Only the selection was read.');
  await workbench.palette('Quern: Save Result');
  await workbench.saved('note.sentences.txt');
  expect(readFileSync(workbench.path('note.sentences.txt'), 'utf8')).toBe('The mill turns.\nThe flour falls.\n');

  const source = await openTable(workbench, 'survey.csv');
  await source.head('score').getByText('40% missing').waitFor();
  await source
    .head('zone')
    .getByText(/^label/)
    .waitFor();
  await (await openTable(workbench, 'book.xlsx')).head('mass').getByText('number · code').waitFor();
  await workbench.menu('survey.csv', 'Fill Missing Values...');
  await workbench.row('mean').and(workbench.page.locator('.focused')).waitFor();
});
