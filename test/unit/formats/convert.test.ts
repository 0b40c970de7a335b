import { existsSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { exportTable } from '../../../src/core/formats/export-table';
import { ByteWriter } from '../../../src/core/io/byte-writer';
import { quern, scratch } from '../../support/cli';
import { readAs, rowsOf, workbookOf } from '../../support/formats';

test.each(['xlsx', 'parquet', 'jsonl', 'json', 'arff'])('any table comes back from %s', async (format) => {
  const text = fc.array(fc.constantFrom(...'a é<&"\',=%\n😀', '_x0041_')).map((parts) => `=${parts.join('')}z`);
  const day = fc.integer({ min: 0, max: 30_000 }).map((days) => new Date(days * 86_400_000).toISOString().slice(0, 10));
  const mass = fc.option(fc.integer({ min: -1e6, max: 1e6 }).map((whole) => whole / 8));
  await fc.assert(
    fc.asyncProperty(fc.array(fc.record({ text, day, mass }), { minLength: 3, maxLength: 8 }), async (rows) => {
      const table = await readAs('x.json', JSON.stringify(rows));
      const parts = [];
      const output = new ByteWriter((bytes) => parts.push(Buffer.from(bytes)));
      await exportTable({ table, rows: Int32Array.from(rows.keys()), columns: table.columns }, format, output);
      output.flush();
      const back = await readAs(`x.${format}`, Buffer.concat(parts), { header: 'yes' });
      expect(rowsOf(back)).toEqual(rows.map((row) => Object.values(row).map((value) => String(value ?? ''))));
    }),
    { numRuns: 25 },
  );
});

test('the name of the output decides its format', async () => {
  const path = scratch({
    'a.xlsx': workbookOf({ a: [['Harvest'], [], ['crop', 'mass'], ['rye', 1], ['oats', null], ['spelt', 4]] }),
    'b.txt': '=x,oats\n=x,oats\n=x,oats,rye\n',
  });
  quern('impute', path('a.xlsx'), '--method', 'mean', '-o', path('a.csv.gz'));
  expect(gunzipSync(readFileSync(path('a.csv.gz'))).toString()).toBe('crop,mass\nrye,1\noats,2.5\nspelt,4\n');
  quern('itemsets', path('b.txt'), '--layout', 'baskets', '--min-count', '3', '-o', path('b.xlsx'));
  expect(rowsOf(await readAs('b.xlsx', readFileSync(path('b.xlsx')))).map(([items]) => items)).toContain('oats');
  expect(quern('inspect', path('a.xlsx'), '-o', path('c.xlsx')).stderr).toContain('is no table');
  expect(quern('impute', path('a.xlsx'), '-o', path('c.xls')).stderr).toContain('does not write .xls');
  expect(quern('impute', path('a.xlsx'), '-o', path('c.png')).stderr).toContain('data, not a PNG picture');
  expect(quern('impute', path('a.xlsx'), '--report', path('c.xlsx')).stderr).toContain('End the name in .html');
  expect(['c.xlsx', 'c.xls', 'c.png'].filter((name) => existsSync(path(name)))).toEqual([]);
});
