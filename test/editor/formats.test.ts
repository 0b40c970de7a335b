import { parquetWriteBuffer } from 'hyparquet-writer';
import { chmodSync, readFileSync, statSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { outline, readAs, rowsOf, workbookOf } from '../support/formats';
import { openTable, tableOf } from './support/table';
import { useWorkbench } from './support/workbench';

const CROPS = [['Harvest'], [], ['crop', 'mass'], ['rye', 1], ['oats', null], ['spelt', 4], ['emmer', 4]];
const FARMS = [
  ['farm', 'fields'],
  ['east', 3],
  ['west', 5],
  ['north', 2],
];
const PLOTS = [
  { name: 'tag', data: [9007199254740993n, 9007199254740995n, 9007199254740997n], type: 'INT64' },
  { name: 'crop', data: ['rye', '=1+1', null], type: 'STRING' },
  { name: 'mass', data: [1.5, null, 12.25], type: 'DOUBLE' },
  { name: 'seen', data: [new Date(17e11), new Date(1701e9), null], type: 'TIMESTAMP' },
];
const RECORDS = '[{"farm": "east", "fields": 3}, {"farm": "west", "fields": null}]';
const workbench = useWorkbench({
  files: {
    'book.xlsx': workbookOf({ Farms: FARMS, Crops: CROPS }),
    'other.xlsx': workbookOf({ Farms: FARMS, Crops: CROPS }),
    'locked.xlsx': Buffer.concat([Buffer.from('d0cf11e0a1b11ae1', 'hex'), Buffer.from('EncryptedPackage', 'utf16le')]),
    'plots.parquet': Buffer.from(parquetWriteBuffer({ columnData: PLOTS })),
    'app/farms.json': RECORDS,
    'loads.csv': 'load;mass\na;12,5 kg\nb;2,375 kg\nc;7 kg\n',
    'loads.rows.json': 'earlier',
    'app/tsconfig.json': '{}',
  },
});
async function textButtons({ frame, press, popover }) {
  await press?.('More Actions');
  await popover?.waitFor();
  const count = await frame.getByRole('button', { name: 'Open as Text' }).count();
  await popover?.press('Escape');
  return count;
}

test('a workbook opens as a table, and offers its other sheet', async () => {
  const table = await openTable(workbench, 'other.xlsx');
  await table.startsWith(0, ['east', 'west']);
  await table.frame.getByLabel('Sheet', { exact: true }).selectOption('Crops');
  await table.startsWith(0, ['rye', 'oats']);
  expect([await textButtons(table), await table.frame.locator('[data-act="line"]').count()]).toEqual([0, 0]);
  await workbench.screenshot('workbook');
});

test('an encrypted workbook is named, with the way out', async () => {
  await workbench.menu('locked.xlsx', 'Open as Table');
  const tells = (frame) =>
    frame
      .getByText(/encrypted workbook.*without a password/)
      .count()
      .catch(() => 0);
  const frame = await vi.waitUntil(
    async () => {
      for (const frame of workbench.page.frames().slice(1)) if (await tells(frame)) return frame;
    },
    { timeout: 45_000, interval: 200 },
  );
  expect(await textButtons({ frame })).toBe(0);
});

test('Parquet opens as a table, and is exported in the format that a name says', async () => {
  const table = await openTable(workbench, 'plots.parquet');
  await table.startsWith(0, ['9007199254740993', '9007199254740995']);
  await workbench.screenshot('parquet');
  for (const format of ['xlsx', 'parquet', 'jsonl']) {
    const name = `plots.rows.${format}`;
    await table.press('Export');
    await expect.poll(() => workbench.quickInput.inputValue()).toMatch(/plots.rows.csv$/);
    await workbench.quickInput.fill(workbench.path(name));
    await workbench.quickInput.press('Enter');
    await workbench.saved(name);
    const copy = await readAs(name, readFileSync(workbench.path(name)));
    expect(copy.origin.format).toMatch(format.slice(0, 4));
    expect(outline(copy).slice(2)).toEqual(['mass number 1', 'seen date 1']);
    expect(rowsOf(copy)[1].slice(0, 3)).toEqual(['9007199254740995', '=1+1', '']);
  }
});

test('an export names what a column loses, and a file that it replaces stays private', async () => {
  const path = workbench.path('loads.rows.json');
  chmodSync(path, 0o600);
  await (await openTable(workbench, 'loads.csv')).press('Export');
  await expect.poll(() => workbench.quickInput.inputValue()).toMatch(/loads.rows.csv$/);
  await workbench.quickInput.fill(path);
  await workbench.quickInput.press('Enter');
  await workbench.page
    .locator('.quick-input-widget')
    .getByText(/already exists/)
    .waitFor();
  await workbench.quickInput.press('Enter');
  await workbench.notification(/"mass".*kg/);
  const masses = JSON.parse(readFileSync(path, 'utf8')).map(({ mass }) => mass);
  expect([masses, statSync(path).mode & 0o777]).toEqual([[12.5, 2.375, 7], 0o600]);
});

test('a JSON table has the menu wherever it lies, and a manifest has none', async () => {
  await workbench.file('app').click();
  await vi.waitFor(async () => {
    await workbench.openMenu('tsconfig.json');
    const items = await workbench.page.getByRole('menuitem').allInnerTexts();
    expect(['Rename', 'Quern'].map((name) => items.some((item) => item.startsWith(name)))).toEqual([true, false]);
  }, 45_000);
  const table = await openTable(workbench, 'farms.json');
  await table.startsWith(0, ['east', 'west']);
  expect(await textButtons(table)).toBe(1);
});

test('a fill asks for the sheet, and its result is a workbook with the fill marked', async () => {
  await workbench.menu('book.xlsx', 'Fill Missing Values...');
  await workbench.row('Crops').waitFor();
  await workbench.screenshot('sheet-prompt');
  await workbench.pick('Which sheet?', 'Crops');
  await workbench.acceptDefaults('book.filled.xlsx');
  const table = await tableOf(workbench, 'book.filled.xlsx');
  await table.startsWith(0, ['rye', 'oats']);
  expect(await table.hover(table.cell(1, 1))).toContain('Filled');
  await workbench.screenshot('filled-workbook');
});
