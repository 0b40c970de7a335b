import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../src/core/base/errors';
import { PlainNumberReader } from '../../../src/core/formats/delimited/columns/plain-numbers';
import { Fields } from '../../../src/core/formats/delimited/scan/fields';
import { scanRecords } from '../../../src/core/formats/delimited/scan/scanner';
import { UNCHANGED } from '../../../src/core/table/changes';
import { ByteWriter } from '../../../src/core/io/byte-writer';
import { csvCell } from '../../../src/core/io/csv-writer';
import { parseNumber } from '../../../src/core/values/numbers';
import { run } from '../../support/run';
import { grid, read } from '../../support/table';

const CSV = { delimiter: ',', quote: '"', backslashEscapes: false };
const RELAXED = { relax_quotes: true, relax_column_count: true, record_delimiter: ['\r\n', '\n', '\r'] };
const textOf = (...pieces) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 40, size: 'max' }).map((parts) => parts.join(''));

const tableLike = textOf(
  ',',
  ',',
  ';',
  '\t',
  ' ',
  '\n',
  '\n',
  '\r\n',
  '"',
  "'",
  '\\',
  '#',
  '1',
  '2.5',
  '-3,5',
  'NA',
  'a',
  'é',
  'Total',
  '2024-01-02',
);
const anyBytes = fc.oneof(
  fc.uint8Array({ maxLength: 200 }),
  tableLike.map((text) => Buffer.from(text)),
  tableLike.map((text) => Buffer.from(text, 'latin1')),
  tableLike.map((text) => Buffer.from(`\ufeff${text}`, 'utf16le')),
);

function readOrRefuse(bytes) {
  try {
    return read(bytes);
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return undefined;
  }
}

test('the scanner agrees with relaxed csv-parse', () => {
  const agree = (text) => {
    const bytes = Buffer.from(text);
    const records = scanRecords(bytes, CSV);
    const fields = new Fields(bytes, { name: 'utf-8' }, CSV, records);
    const ours = Array.from({ length: records.count }, (_, r) =>
      Array.from({ length: fields.width(r) }, (_, f) => fields.text(r, f)),
    );
    let theirs;
    try {
      theirs = parse(text, RELAXED);
    } catch {
      expect(records.faults.at(-1).kind).toBe('unclosed');
      return;
    }
    // A cell with text after its closing quote is reported; there only the splitting is compared.
    if (records.faults.length > 0) expect(ours.map((row) => row.length)).toEqual(theirs.map((row) => row.length));
    else expect(ours).toEqual(theirs);
  };
  fc.assert(fc.property(textOf(',', ',', '"', '""', '\n', '\r\n', '\r', 'a', 'b c', 'é'), agree), { numRuns: 3000 });
});

test('any bytes give a table or a clear error, and a table is written back as it was', () => {
  let tables = 0;
  fc.assert(
    fc.property(anyBytes, (bytes) => {
      const table = readOrRefuse(bytes);
      if (!table) return;
      tables++;
      const chunks = [];
      const writer = new ByteWriter((chunk) => chunks.push(Buffer.from(chunk)));
      table.origin.patch(UNCHANGED, writer, {});
      writer.flush();
      expect(Buffer.concat(chunks)).toEqual(Buffer.from(bytes));
    }),
    { numRuns: 3000 },
  );
  expect(tables).toBeGreaterThan(1000);
});

test('filling any table succeeds or gives a clear error', async () => {
  const method = fc.constantFrom('auto', 'simple', 'knn', 'previous', 'svd', 'lls', 'kmedoids', 'kmeans', 'forest');
  let filled = 0;
  await fc.assert(
    fc.asyncProperty(anyBytes, method, fc.boolean(), async (bytes, method, mark) => {
      const result = await run('impute', bytes, { method, mark }).catch((error) => error);
      if (result instanceof Error) expect(result).toBeInstanceOf(InputError);
      else {
        expect(result.text).not.toMatch(/NaN|undefined|Infinity/);
        filled++;
      }
    }),
    { numRuns: 1500 },
  );
  expect(filled).toBeGreaterThan(300);
});

test('filling changes the holes and no other cell', async () => {
  const cell = (...values) => fc.constantFrom(...values, '', 'NA', '""');
  const rows = fc.array(fc.tuple(fc.constantFrom('k', '"l"'), cell('1.50', ' 2', '"3"'), cell('x', '"y,\n""z"""')), {
    minLength: 1,
  });
  await fc.assert(
    fc.asyncProperty(rows, fc.constantFrom('\n', '\r\n', '\r'), async (cells, lineEnd) => {
      const text = [['key', 'number', 'label'], ['k', '4', 'x'], ...cells].join(lineEnd);
      const [before, after] = [text, (await run('impute', text, { method: 'simple', header: '1' })).text].map((csv) =>
        read(csv, { header: '1' }),
      );
      expect(after.columns.map(({ holes }) => holes.length)).toEqual([0, 0, 0]);
      const known = (table) => grid(table).map((row, r) => row.filter((_, c) => !before.columns[c].holes.includes(r)));
      expect(known(after)).toEqual(known(before));
    }),
  );
});

test('numbers read from bytes equal those read from text', () => {
  const written = fc.oneof(
    textOf(...'0123456789', '.', '-', 'e').map((text) => text.slice(0, 22)),
    fc.double({ noNaN: true }).map(String),
  );
  fc.assert(
    fc.property(written, (text) => {
      const quick = new Float64Array(1);
      if (new PlainNumberReader('.').readInto(quick, 0, Buffer.from(text), 0, text.length))
        expect([quick[0], parseNumber(text, '.').value]).toEqual([Number(text), Number(text)]);
    }),
    { numRuns: 3000 },
  );
});

test('text in a table that Quern makes reads back whole, and never starts a formula', () => {
  fc.assert(
    fc.property(textOf('=', '+', '-', '@', ',', '"', '\n', '\t', ' ', 'a', '1'), (text) => {
      const [[cell]] = parse(`${csvCell(text)},end\n`, { record_delimiter: '\n' });
      expect([text, `'${text}`]).toContain(cell);
      expect(cell).not.toMatch(/^\s*(?![+-]\d+$)[=+@-]/);
    }),
    { numRuns: 1000 },
  );
});
