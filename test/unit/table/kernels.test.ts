// Each fast path against the plain way.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ColumnScan } from '../../../src/core/formats/delimited/columns/column-scan';
import { BLOCK_ROWS, NumberBlock } from '../../../src/core/formats/delimited/columns/number-block';
import { WINDOW } from '../../../src/core/formats/delimited/scan/line-splitter';
import { scanRecords } from '../../../src/core/formats/delimited/scan/scanner';
import { quantileOfKnown } from '../../../src/core/math/quantile';
import { Random } from '../../../src/core/math/random';
import { read } from '../../support/table';

const CSV = { delimiter: ',', quote: '"', backslashEscapes: false };

test('lines are split as String.split does, wherever the window ends', () => {
  const line = fc.array(fc.constantFrom('', 'a', '12.5', ' x ', '"q"', 'é', 'w'.repeat(40)), { minLength: 1 });
  const lines = fc.array(fc.tuple(line, fc.constantFrom('\n', '\r\n', '\r')), { minLength: 1, maxLength: 12 });
  fc.assert(
    fc.property(lines, fc.integer({ min: -3, max: 80 }), (parts, beforeEdge) => {
      const text = `${'p'.repeat(WINDOW - beforeEdge)}\n${parts.map(([cells, end]) => cells.join() + end).join('')}`;
      const bytes = Buffer.from(text);
      const { count, bounds, firsts, lines: numbers } = scanRecords(bytes, CSV);
      const found = Array.from({ length: count }, (_, record) =>
        Array.from(bounds.subarray(firsts[record], firsts[record + 1] - 1), (start, field) =>
          bytes.toString('utf8', start, bounds[firsts[record] + field + 1] - 1),
        ),
      );
      const expected = text.split(/\r\n|\r|\n/).slice(0, -1);
      expect([found, numbers[count]]).toEqual([expected.map((each) => each.split(',')), expected.length + 1]);
    }),
    { numRuns: 300 },
  );
});

test.each(['.', ','])('the number kernel equals the plain reader, with "%s" as the mark', (mark) => {
  const digits = fc.string({ unit: fc.constantFrom(...'0123456789'), maxLength: 10 });
  const number = fc
    .tuple(fc.constantFrom('', '-'), digits, fc.constantFrom('', mark), digits)
    .map((part) => part.join(''));
  const cell = fc.oneof({ weight: 3, arbitrary: number }, fc.string({ unit: fc.constantFrom(...'01-+., :/é') }));
  fc.assert(
    fc.property(fc.array(fc.array(cell, { maxLength: 2 }), { maxLength: BLOCK_ROWS - 1, size: 'medium' }), (rows) => {
      const text = ['k;a;b', 'k;1;2', ...rows.map((cells) => ['k', ...cells].join(';')), 'k;3;4'].join('\n');
      const { cells, rowCount } = read(text, { delimiter: 'semicolon', header: '1' });
      const block = new NumberBlock(cells);
      expect(block.load(1, rowCount)).toBe(true);
      for (const column of [1, 2]) {
        const [fast, plain] = [block, undefined].map((either) => {
          const scan = new ColumnScan(cells, column, mark).readRows(0, 1).readRows(1, rowCount, either);
          return [scan.values, scan.plainCount, scan.otherRows.toArray(), { ...scan.numbers }];
        });
        expect(fast).toEqual(plain);
      }
    }),
  );
});

test('the number kernel takes plain numbers itself, and reads them as Number does', () => {
  const texts = ['1', '-0.25', '123456789012345', '99999.999999999', '0', '-7', '0.1', '10.10'];
  const { cells } = read(`n\n${texts.join('\n')}`);
  const [block, values] = [new NumberBlock(cells), new Float64Array(texts.length)];
  block.load(0, texts.length);
  expect(block.read(0, new ColumnScan(cells, 0, '.').numbers, values)).toHaveLength(0);
  expect([...values]).toEqual(texts.map(Number));
});

test.each([
  ['random', (random) => random.next()],
  ['tied', (random) => random.below(3)],
  ['ascending', (_, row) => row],
  ['periodic, which misleads the sample', (random, row) => (row % 5 === 0 ? 1e6 : 0) + random.next()],
  ['nearly all holes', (random) => (random.next() < 0.0002 ? random.next() : NaN)],
])('quantiles of a long column equal those by sorting: %s', (_, valueAt) => {
  const random = new Random(1);
  const values = Float64Array.from({ length: 50_000 }, (_, row) => (random.next() < 0.1 ? NaN : valueAt(random, row)));
  const sorted = values.filter((value) => !Number.isNaN(value)).sort();
  for (const share of [0, 0.001, 0.25, 0.5, 0.9, 1]) {
    const position = share * (sorted.length - 1);
    const [lower, upper] = [sorted[Math.floor(position)], sorted[Math.ceil(position)]];
    expect(quantileOfKnown(values, share)).toBe(lower + (position % 1) * (upper - lower));
  }
});
