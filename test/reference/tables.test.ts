import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { Fields } from '../../src/core/formats/delimited/scan/fields';
import { scanRecords } from '../../src/core/formats/delimited/scan/scanner';
import { run } from '../support/run';
import { describeShared, hasSharedData, sharedPath } from '../support/shared-data';
import { grid, names, read } from '../support/table';

const file = (...parts) => readFileSync(sharedPath('tables', ...parts));
const list = (...parts) => (hasSharedData ? readdirSync(sharedPath('tables', 'suites', ...parts)) : ['(no data)']);
const json = (suite, name) => JSON.parse(file('suites', suite, 'json', name.replace('.csv', '.json')));
const objects = (table) => grid(table).map((row) => Object.fromEntries(names(table).map((name, i) => [name, row[i]])));

describeShared('real files', () => {
  // Counted with Python's csv module; see the folder's SOURCES.md. R's row names are a column here.
  test.each([
    ['air-quality-uci.csv', 9357, 15, 16701, { missing: ['-200'] }],
    ['world-bank-population.csv', 264, 61, 425, {}],
    ['penguins-raw.csv', 344, 17, 336, {}],
    ['auto-mpg.csv', 398, 9, 6, {}],
    ['gistemp-global.csv', 139, 19, 19, {}],
    ['seoul-bike-latin1.csv', 8760, 14, 0, {}],
    ['r-airquality-rownames.csv', 153, 7, 44, {}],
    ['nasa-exoplanets.csv', 1035, 7, 792, {}],
  ])('%s', async (name, rows, columns, missing, options) => {
    const bytes = file('real', name);
    const found = JSON.parse((await run('inspect', bytes, { json: true, ...options })).text);
    expect([found.rows, found.columns.length, found.missing, found.warnings]).toEqual([rows, columns, missing, []]);

    const filled = await run('impute', bytes, { method: 'simple', ...options });
    const [before, after] = [read(bytes, options), read(filled.bytes, options)];
    const isHole = before.columns.map(({ holes }) => new Set(holes));
    const known = (table) => grid(table).map((row, r) => row.filter((_, c) => !isHole[c].has(r)).join());
    expect(known(after)).toEqual(known(before));
    expect(after.columns.reduce((sum, { holes }) => sum + holes.length, 0)).toBe(missing - filled.count);
    if (missing === 0) expect(filled.bytes.equals(bytes)).toBe(true);
  });

  test('the degree signs of the Latin-1 file are read', () => {
    expect(names(read(file('real', 'seoul-bike-latin1.csv')))).toContain('Temperature(°C)');
  });
});

describeShared('csv-spectrum', () => {
  test.each(list('csv-spectrum', 'csvs'))('%s', (name) => {
    expect(objects(read(file('suites', 'csv-spectrum', 'csvs', name)))).toEqual(json('csv-spectrum', name));
  });
});

describeShared('csv-test-data', () => {
  const valid = list('csv-test-data', 'csv').filter((name) => !name.startsWith('bad-'));
  test.each(valid.filter((name) => name !== 'all-empty.csv'))('%s', (name) => {
    const table = read(file('suites', 'csv-test-data', 'csv', name));
    expect(name.startsWith('header-') ? objects(table) : [names(table), ...grid(table)]).toEqual(
      json('csv-test-data', name),
    );
  });

  test('all-empty.csv is scanned as two empty records, and is no table', () => {
    const bytes = file('suites', 'csv-test-data', 'csv', 'all-empty.csv');
    const dialect = { delimiter: ',', quote: '"' };
    const fields = new Fields(bytes, { name: 'utf-8' }, dialect, scanRecords(bytes, dialect));
    expect(Array.from({ length: fields.records.count }, (_, record) => fields.texts(record))).toEqual(
      json('csv-test-data', 'all-empty.csv'),
    );
    expect(() => read(bytes)).toThrow('is empty');
  });
});

describeShared('csvsniffer', () => {
  test.each(list('csvsniffer', 'csv'))('%s', (name) => {
    const expected = JSON.parse(file('suites', 'csvsniffer', 'dialects.json'))[name];
    const characters = { comma: ',', semicolon: ';', doublequote: '"', singlequote: "'" };
    const { dialect } = read(file('suites', 'csvsniffer', 'csv', name)).origin;
    expect([dialect.delimiter, dialect.quote]).toEqual([characters[expected.delimiter], characters[expected.quote]]);
  });
});

describeShared('Pollock', () => {
  const NAMES_A_LINE = {
    'file_escape_char_0x00.csv': 40,
    'file_field_delimiter_0x20.csv': 2,
    'file_multitable_same.csv': 85,
    'file_quotation_char_0x27.csv': 8,
    'row_extra_quote0_col2.csv': 1,
    'row_extra_quote5_col2.csv': 6,
    'row_field_delimiter_5_0x20.csv': 6,
    'row_less_sep_row5_col2.csv': 6,
    'row_more_sep_row5_col2.csv': 6,
  };
  test.each(list('pollock', 'csv'))('%s gives its clean table, or names the line', async (name) => {
    const bytes = file('suites', 'pollock', 'csv', name);
    if (bytes.length === 0) return expect(() => read(bytes)).toThrow('is empty');
    if (name in NAMES_A_LINE) {
      const said = await run('impute', bytes, { method: 'simple' }).then(
        ({ notes, warnings }) => [notes[0], ...warnings].join(' '),
        String,
      );
      return expect(said).toMatch(new RegExp(`[Ll]ine ${NAMES_A_LINE[name]}\\b`));
    }
    expect(existsSync(sharedPath('tables', 'suites', 'pollock', 'clean', name))).toBe(true);
    const table = read(bytes);
    const clean = parse(file('suites', 'pollock', 'clean', name));
    expect(grid(table)).toEqual(clean.slice(table.reading.headerLines.length));
    // The clean form of a doubled header says each name twice.
    if (table.reading.headerLines.length > 0) expect(names(table)).toEqual(clean[0].map((text) => text.split(' ')[0]));
  });
});
