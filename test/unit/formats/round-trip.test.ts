// From each format to each: a known value reads back equal, or a warning names its column and just what it lost.
// The sources are written here, and not by Quern.
import fc from 'fast-check';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { expect, test } from 'vitest';
import { EXPORT_FORMATS } from '../../../src/core/formats/export-formats';
import { exported, readAs, rowsOf, workbookOf } from '../../support/formats';

const two = (value) => String(value).padStart(2, '0');
const digits = (least, most) => fc.stringMatching(new RegExp(`^[1-9][0-9]{${least - 1},${most - 1}}$`));
const joined = (...parts) =>
  fc.tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part))).map((all) => all.join(''));
const sign = fc.constantFrom('', '-');
const day = fc
  .integer({ min: -20_000, max: 40_000 })
  .map((days) => new Date(days * 86_400_000).toISOString().slice(0, 10));
const clock = (mark) =>
  fc.tuple(fc.nat(23), fc.constantFrom(0, 30, 59), fc.constantFrom(0, 59)).map((parts) => parts.map(two).join(mark));
const moment = joined(day, ' ', clock(':'));

/** A number's exact value, whatever its notation. */
function exactly(text) {
  const [, minus, whole, fraction = '', exponent = '0'] = /^(-?)(\d+)(?:\.(\d+))?(?:e([-+]?\d+))?$/.exec(text) ?? [];
  if (whole === undefined) return text;
  const all = BigInt(whole + fraction) * 10n ** BigInt(400 + Number(exponent) - fraction.length);
  return minus ? -all : all;
}

/** Nanoseconds since 1970, and whether a zone is named. */
function instantOf(text) {
  const [, date, time = '00:00:00', fraction = '', zone] = /^(\S{10})(?:[ T]([\d:]{8}))?(?:\.(\d+))?(.+)?$/.exec(text);
  return `${BigInt(Date.parse(`${date}T${time}${zone ?? 'Z'}`)) * 1_000_000n + BigInt(fraction.padEnd(9, '0'))} ${zone !== undefined}`;
}

const withoutZone = (text) => text.replace(/(Z|[+-]\d\d:\d\d)$/, '');
const unitLoss = [/without its "(\$|kg)"/, (text) => exactly(text.replace(/[$,]| kg/g, ''))];
const zoneLoss = [/without their zone, UTC/, (text) => instantOf(withoutZone(text))];
const markup = fc.array(fc.constantFrom(...'a é<&"\',;|%\n😀', '_x0041_')).map((parts) => parts.join(''));

/** By column: its cells, what they mean, and each loss that may be warned of with what is left after it. */
const KINDS = {
  count: { cells: fc.integer().map(String), meaning: exactly, isNumber: true },
  mass: { cells: joined(sign, digits(1, 5), '.', fc.constantFrom('5', '25', '001')), meaning: exactly, isNumber: true },
  ratio: {
    ...{
      cells: fc.double({ min: 1e-9, max: 1e9, noNaN: true }).map(String),
      meaning: exactly,
      isNumber: true,
      isLong: true,
    },
    loss: [/rounds the numbers .* to 15 digits/, (text) => Number(text).toPrecision(15)],
  },
  amount: {
    ...{ cells: joined(sign, digits(14, 22), '.', digits(1, 1), '7'), meaning: exactly, isLong: true },
    loss: [/rounds the numbers .* to 15 digits/, (text) => Number(text).toPrecision(15)],
  },
  serial: { cells: digits(16, 20), meaning: exactly },
  postcode: { cells: joined('0', digits(4, 4)) },
  release: { cells: fc.constantFrom('1.1', '1.10', '1.2', '2.20'), meaning: exactly },
  version: { cells: fc.constantFrom('1.1', '1.10', '1.2', '2.20') },
  price: { cells: joined(sign, '$', fc.constantFrom('', '1,'), digits(3, 3), '.50'), loss: unitLoss },
  fee: {
    cells: joined(fc.constantFrom('$', '$', '€'), digits(1, 3), '.00'),
    loss: [/without its "[$€]"/, (text) => exactly(text.replace(/[$€]/, ''))],
  },
  weight: {
    cells: fc.oneof({ weight: 5, arbitrary: joined(digits(1, 3), ' kg') }, fc.constant('500 g')),
    loss: [/without its "k?g"/, (text) => exactly(text.replace(/ k?g/, ''))],
  },
  share: { cells: joined(digits(1, 2), '%') },
  level: { cells: fc.oneof({ weight: 8, arbitrary: digits(1, 3) }, fc.constantFrom('<5', 'trace')) },
  day: { cells: day, meaning: instantOf },
  month: { cells: day.map((text) => text.slice(0, 7)) },
  at: { cells: moment, meaning: instantOf },
  fine: {
    cells: joined(moment, '.', fc.constantFrom('5', '999', '999999', '000001', '123456789')),
    meaning: instantOf,
  },
  zoned: {
    cells: joined(moment, fc.constantFrom('+02:00', '+02:00', '-03:30', 'Z')),
    meaning: instantOf,
    loss: zoneLoss,
  },
  time: { cells: clock('.') },
  start: { cells: clock(':') },
  took: {
    cells: joined(sign, digits(1, 3), ':', fc.constantFrom('05:00', '59:59.5')),
    loss: [/apostrophe/, (text) => text.replace(/^'/, '')],
  },
  done: { cells: fc.constantFrom('true', 'false'), meaning: (text) => text.toLowerCase() },
  note: { cells: joined(fc.constantFrom('', ' '), 'a', markup, 'z', fc.constantFrom('', ' ')) },
  formula: {
    cells: joined(fc.constantFrom('=', '+', '@'), 'a', markup, 'z'),
    loss: [/apostrophe/, (text) => text.replace(/^'/, '')],
  },
};

const isNumber = (name) => name === 'id' || KINDS[name].isNumber;
const delimited = (delimiter) => (names, rows) =>
  [names, ...rows]
    .map(
      (cells) => `${cells.map((text) => (text === null ? '' : `"${text.replaceAll('"', '""')}"`)).join(delimiter)}\n`,
    )
    .join('');
const jsonRecords = (names, rows) =>
  rows.map(
    (cells) =>
      `{${cells.map((text, i) => `"${names[i]}":${isNumber(names[i]) || names[i] === 'amount' ? text : JSON.stringify(text)}`)}}`,
  );
const SOURCES = {
  csv: delimited(','),
  tsv: delimited('\t'),
  json: (names, rows) => `[${jsonRecords(names, rows).join(',\n')}]`,
  jsonl: (names, rows) => `${jsonRecords(names, rows).join('\n')}\n`,
  arff(names, rows) {
    const head = names.map((name) => `@attribute ${name} ${isNumber(name) ? 'numeric' : 'string'}\n`).join('');
    const cell = (text) => (text === null ? '?' : `'${text.replaceAll("'", "\\'").replaceAll('\n', '\\n')}'`);
    return `@relation r\n${head}@data\n${rows.map((cells) => `${cells.map(cell)}\n`).join('')}`;
  },
  parquet: (names, rows) =>
    parquetWriteBuffer({
      columnData: names.map((name, i) => ({
        name,
        type: isNumber(name) ? 'DOUBLE' : 'STRING',
        data: rows.map((cells) => (cells[i] !== null && isNumber(name) ? Number(cells[i]) : cells[i])),
      })),
    }),
  xlsx(names, rows) {
    const escaped = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('_x', '_x005F_x');
    // A spreadsheet has no numbers of more than 15 digits.
    const cell = (text, i) =>
      text === null ? null : isNumber(names[i]) && !KINDS[names[i]]?.isLong ? Number(text) : escaped(text);
    return workbookOf({ a: [names, ...rows.map((cells) => cells.map(cell))] });
  },
};

const tables = fc.shuffledSubarray(Object.keys(KINDS), { minLength: 4, maxLength: 10 }).chain((names) => {
  const row = fc.tuple(...names.map((name) => fc.option(KINDS[name].cells, { freq: 8 })));
  return fc.array(row, { minLength: 3, maxLength: 9 }).map((rows) => ({
    names: ['id', ...names],
    rows: rows.map((cells, i) => [String(i + 1), ...cells]),
  }));
});

const FORMATS = Object.keys(EXPORT_FORMATS);
const AS_IT_STANDS = { header: 'yes', headerRows: 1, skip: 0, footer: 0 };

test.each(FORMATS.flatMap((from) => FORMATS.map((to) => [from, to])))('from %s to %s', async (from, to) => {
  await fc.assert(
    fc.asyncProperty(tables, async ({ names, rows }) => {
      const { bytes, warnings } = await exported(
        await readAs(`x.${from}`, SOURCES[from](names, rows), AS_IT_STANDS),
        to,
      );
      const back = await readAs(`x.${to}`, bytes, AS_IT_STANDS);
      expect([back.columns.map(({ name }) => name), back.rowCount]).toEqual([names, rows.length]);
      rowsOf(back).forEach((cells, row) =>
        cells.forEach((text, column) => {
          const [name, known] = [names[column], rows[row][column]];
          if (known === null) return expect(text).toBe('');
          const { meaning = String, loss: [said, rest] = [] } = KINDS[name] ?? {};
          if (meaning(text) === meaning(known)) return;
          const isSaid = warnings.some((warning) => warning.includes(`"${name}"`) && said?.test(warning));
          expect(isSaid, `${name}: ${known} became ${text}`).toBe(true);
          expect(rest(text)).toBe(rest(known));
        }),
      );
    }),
    // Each pair gets tables of its own.
    { numRuns: 12, seed: fc.readConfigureGlobal().seed + FORMATS.length * FORMATS.indexOf(from) + FORMATS.indexOf(to) },
  );
});
