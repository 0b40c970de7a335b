import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { editsBetween } from '../../../src/core/check/cells/edit-distance';
import { decodedAgain } from '../../../src/core/check/cells/spelling';
import { dayOf, madeTable } from '../../support/ordinary-tables';
import { brief, check, withCells } from '../../support/problems';

/** A column of these labels, each so many times, shuffled, beside an unrelated number. */
function labels(counts) {
  const all = Object.entries(counts).flatMap(([label, count]) => Array(count).fill(label));
  return madeTable(all.length, 1, (_, { below, normal }) => ({
    label: all.splice(below(all.length), 1)[0],
    size: normal(50, 5).toFixed(3),
  }));
}
const repairsOf = async (table) =>
  Object.fromEntries((await check(table)).map(({ value, suggestion }) => [value, suggestion]));

describe('variants of a label', () => {
  test.each([
    [
      { female: 200, male: 180, Female: 9, femal: 14, F: 18, M: 25 },
      { Female: 'female', femal: 'female', F: 'female', M: 'male' },
    ],
    [{ F: 200, M: 180, female: 6 }, { female: 'F' }],
    [
      { 'New York': 90, Boston: 80, NY: 7, 'New  York': 1, 'Boston ': 2, Bostno: 1 },
      { NY: 'New York', 'New  York': 'New York', 'Boston ': 'Boston', Bostno: 'Boston' },
    ],
    [
      { Zürich: 50, Bern: 50, Zurich: 4, 'ZÃ¼rich': 3, 'Z\ufffdrich': 2, 'GenÃ¨ve': 30 },
      { Zurich: 'Zürich', 'ZÃ¼rich': 'Zürich', 'Z\ufffdrich': 'Zürich', 'GenÃ¨ve': 'Genève' },
    ],
    [
      { yes: 90, no: 110, Y: 4, TRUE: 2, NO: 3 },
      { Y: 'yes', TRUE: 'yes', NO: 'no' },
    ],
    [{ Москва: 80, Казань: 70, Моксва: 1 }, { Моксва: 'Москва' }],
  ])('%j', async (counts, repairs) => expect(await repairsOf(labels(counts))).toEqual(repairs));

  test.each([
    { 'Type I': 200, 'Type II': 3, 'Type III': 1 },
    { 'Group A': 200, 'Group B': 1, 'Room 101': 100, 'Room 102': 1 },
    { 'A+': 150, 'A-': 2, 'O+': 150, 'AB+': 4 },
    { employed: 300, unemployed: 2, male: 100, female: 1 },
    { SI1: 300, SI2: 200, VS1: 150, I1: 18 },
    { Iran: 300, India: 400, Peru: 90, Chad: 40, Cuba: 25, Iraq: 22, Togo: 12 },
  ])('%j has none', async (counts) => expect(await check(labels(counts))).toEqual([]));

  test('a rare twin with its own capital is a label of its own', async () => {
    const capitals = { Austria: 'Vienna', Zambia: 'Lusaka', Portugal: 'Lisbon' };
    const table = madeTable(150, 1, (index, { normal }) => {
      const country = Object.keys(capitals)[index % 3];
      return { country, capital: capitals[country], size: normal().toFixed(3) };
    });
    expect(brief(await check(withCells(table, [2, 'country', 'Gambia'])))).toEqual(['2 country variant -> Zambia']);
    expect(await check(withCells(table, [2, 'country', 'Gambia'], [2, 'capital', 'Banjul']))).toEqual([]);
  });

  test('a label that always has a space after it has no variant', async () =>
    expect(await check(labels({ 'cup ': 20, plate: 100, bowl: 100 }))).toEqual([]));

  test('text that was misread as Windows-1252 is decoded again, and no other', () => {
    for (const text of ['München', 'Ελλάδα', '東京', 'l’été – 5 €'])
      expect(
        decodedAgain(
          [...Buffer.from(text)].map((byte) => new TextDecoder('windows-1252').decode(Uint8Array.of(byte))).join(''),
        ),
      ).toBe(text);
    for (const text of ['SÃO PAULO', 'Åland', 'café', 'Â']) expect(decodedAgain(text)).toBeUndefined();
  });

  test('the edits are the fewest, and lead from one text to the other', () => {
    const distance = (a, b) => {
      if (!a || !b) return a.length + b.length;
      const swap = a[0] === b[1] && a[1] === b[0] ? 1 + distance(a.slice(2), b.slice(2)) : Infinity;
      return Math.min(
        swap,
        distance(a.slice(1), b.slice(1)) + Number(a[0] !== b[0]),
        1 + distance(a.slice(1), b),
        1 + distance(a, b.slice(1)),
      );
    };
    const word = fc.string({ unit: fc.constantFrom('a', 'b', 'c'), maxLength: 6 });
    fc.assert(
      fc.property(word, word, fc.nat(3), (a, b, most) => {
        const edits = editsBetween(a, b, most);
        expect(edits?.length).toBe(distance(a, b) <= most ? distance(a, b) : undefined);
        if (edits)
          expect(
            edits.reduceRight((text, { from, to, at }) => text.slice(0, at) + to + text.slice(at + from.length), a),
          ).toBe(b);
      }),
    );
  });
});

describe('codes for missing', () => {
  const people = madeTable(300, 2, (_, { below, normal, zipf, chance, logNormal }) => ({
    years: 18 + below(60),
    pulse: Math.round(normal(72, 9)),
    answer: 1 + below(5),
    children: zipf([0, 1, 2, 3, 4]),
    bonus: chance(0.3) ? 0 : Math.round(logNormal(900, 0.5)),
    joined: dayOf(below(900)),
    town: zipf(['Leeds', 'Porto', 'Tartu']),
  }));

  test.each([
    ['years', -1],
    ['years', 99],
    ['years', 999],
    ['years', 'n/k'],
    ['pulse', 0],
    ['pulse', -999],
    ['answer', 9],
    ['children', -9],
    ['joined', '1900-01-01'],
    ['joined', '9999-12-31'],
    ['town', 'unknown'],
    ['town', 'unbekannt'],
  ])('%s = %s is one, and becomes missing', async (name, code) => {
    const rows = [5, 60, 130, 200, 280];
    const problems = await check(withCells(people, ...rows.map((row) => [row, name, code])));
    expect(brief(problems)).toEqual(rows.map((row) => `${row} ${name} missing-code`));
    expect(problems.map((problem) => problem.default_fix)).toEqual(rows.map(() => 'blank'));
  });

  test('a single age of 99 is never blanked', async () => {
    const problems = await check(withCells(people, [5, 'years', 99]));
    expect(problems.filter((problem) => problem.default_fix !== 'leave')).toEqual([]);
  });

  test('a common "unknown" is listed once, and left', async () =>
    expect(await check(labels({ success: 60, failure: 140, unknown: 300 }))).toMatchObject([
      { row: '', column: 'label', value: 'unknown', default_fix: 'leave' },
    ]));
});

describe('patterns', () => {
  const parts = madeTable(120, 3, (index, { below }) => ({
    part: `AB-${1000 + below(9000)}`,
    mail: `user${below(10 ** 6)}@example.org`,
    mass_kg: 20 + below(60),
    sent: dayOf(below(300) + (index % 2)),
  }));

  test.each([
    ['part', 'AB1234', 'pattern'],
    ['part', 'AB-123', 'pattern'],
    ['mail', 'user.example.org', 'pattern'],
    ['mass_kg', '4O', 'pattern -> 40'],
    ['mass_kg', 'heavy', 'pattern'],
    ['sent', '2021-02-30', 'pattern'],
    ['sent', '2012-03-04', 'implausible -> 2021-03-04'],
  ])('%s = %s', async (name, text, found) =>
    expect(brief(await check(withCells(parts, [7, name, text])))).toEqual([`7 ${name} ${found}`]),
  );

  test('a detection limit is no error', async () =>
    expect(await check(withCells(parts, [7, 'mass_kg', '<20']))).toEqual([]));
});
