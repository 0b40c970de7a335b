import { expect, test } from 'vitest';
import { workbookOf } from '../support/formats';
import { openTable, tableOf } from './support/table';
import { useWorkbench } from './support/workbench';

const CROPS = [['Harvest'], [], ['crop', 'mass'], ['rye', 1], ['oats', null], ['spelt', 4], ['emmer', 4]];
const FARMS = [
  ['farm', 'fields'],
  ['east', 3],
  ['west', 5],
  ['north', 2],
];
const workbench = useWorkbench({
  files: {
    'book.xlsx': workbookOf({ Farms: FARMS, Crops: CROPS }),
    'other.xlsx': workbookOf({ Farms: FARMS, Crops: CROPS }),
  },
});

test('a workbook opens as a table, and offers its other sheet', async () => {
  const table = await openTable(workbench, 'other.xlsx');
  await table.startsWith(0, ['east', 'west']);
  await table.press('Read Sheet "Crops"');
  await table.startsWith(0, ['rye', 'oats']);
});

test('a fill asks for the sheet, and its result is a workbook with the fill marked', async () => {
  await workbench.menu('book.xlsx', 'Fill Missing Values...');
  await workbench.pick('Which sheet?', 'Crops');
  await workbench.acceptDefaults('book.filled.xlsx');
  const table = await tableOf(workbench, 'book.filled.xlsx');
  await table.startsWith(0, ['rye', 'oats']);
  expect(await table.hover(table.cell(1, 1))).toContain('Filled');
  await workbench.screenshot('filled-workbook');
});
