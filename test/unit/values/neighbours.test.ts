// Cells that are read by the other cells of their column, or of their row.
import { describe, expect, test } from 'vitest';
import { warningsOf } from '../../support/table';
import { columnOf, tableOf } from './support';

describe('a unit on some cells', () => {
  test.each([
    ['33g|44|38|52|120', 'Weight_grams', 33],
    ['172 cm|168|181 cm|175|159|190', 'Größe', 172],
    ['4,5 кг|3,8|5,1|4,2', 'вес, кг', 4.5],
    ['1.72m|1.8|1.65|1.9', 'Height', 1.72],
    ['12min|15|9|20|14', 'attente', 12],
  ])('is that of the others in %s', (cells, name, first) => {
    const { values, mistyped } = columnOf(cells, { name });
    expect([values[0], mistyped.length]).toEqual([first, 0]);
  });

  test.each([
    ['500 g|1.2|2.5|0.8|1.9', 'weight'],
    ['2 lb|1.2|2.5|0.8|1.9', 'weight_kg'],
    ['2 hrs|45|30|90|60', 'wait'],
    ['14g|12|15|18|11', 'v'],
  ])('is another in %s', (cells, name) => expect([...columnOf(cells, { name }).mistyped]).toEqual([0]));
});

describe('a comma where the decimals are points', () => {
  const beside = (cells) => tableOf({ a: cells, b: cells.map((_, i) => `${i}.5`), c: cells.map((_, i) => `${i}.25`) });
  const wholes = (count, step) => Array.from({ length: count }, (_, i) => String(1 + ((i * step) % 40)));

  test.each([[[...wholes(120, 8), '2,3']], [[...wholes(30, 7), '2,3']], [[...wholes(60, 7), '14,15', '31,2']]])(
    'makes no number of a few cells',
    (cells) => {
      const table = beside(cells);
      expect(table.columns[1].mistyped.length).toBe(cells.filter((cell) => cell.includes(',')).length);
      expect(warningsOf(table).join()).toContain('no number');
    },
  );

  test('is the mark of a column that has it throughout, or that is called numbers', () => {
    const table = beside(['12,5', '40,25', '7', '33,1']);
    expect([[...table.columns[1].values], warningsOf(table)]).toEqual([[12.5, 40.25, 7, 33.1], []]);
    const cells = [...wholes(30, 7), '2,3'];
    expect(tableOf({ a: cells, b: cells.map(() => '0.5') }, { types: ['a=number'] }).columns[1].values[30]).toBe(2.3);
  });

  test('is uncertain in a column of mostly whole numbers', () => {
    expect(warningsOf(beside([...wholes(8, 7), '41,2', '3,7', '2,3'])).join()).toContain(
      'unlike the rest of the table',
    );
  });
});

describe('a column of years beside two-digit years', () => {
  const yearsIn = (columns, options) => {
    const table = tableOf(columns, options);
    return [[...table.columns[1].values].map((time) => new Date(time).getUTCFullYear()), warningsOf(table).join()];
  };

  test.each([
    [{ date: ['1/14/06', '2/15/61', '9/22/16'], year: [1906, 1961, 2016] }, [1906, 1961, 2016]],
    [{ Datum: ['14.01.88', '15.02.88'], Baujahr: [1888, 1988] }, [1888, 1988]],
    [{ fin: ['14-Jan-31', '15-Feb-45', '20-Mar-50'], v: [2031, 2045, 2050] }, [2031, 2045, 2050]],
    [{ date: ['12/14/99', '2/15/12', '2/15/13'], season: [1900, 1912, 1913] }, [1899, 1912, 1913]],
    [{ date: ['1/14/06', '2/15/08', '3/15/11'], year: [1906, '', 1911] }, [1906, 1908, 1911]],
  ])('gives the century: %j', (columns, years) => expect(yearsIn(columns)).toEqual([years, '']));

  test.each([
    [{ date: ['1/14/06', '2/15/08', '3/15/11'], year: [1950, 1906, 1972] }, {}],
    [{ date: ['1/14/2006', '2/15/2008', '3/15/2011'], year: [1906, 1908, 1911] }, {}],
    [{ date: ['1/14/06', '2/15/08', '3/15/11'], year: [1906, 1908, 1911] }, { latestYear: 2050 }],
  ])('gives none: %j', (columns, options) => expect(yearsIn(columns, options)[0]).toEqual([2006, 2008, 2011]));

  test('leaves a warning where it has a gap and spans a century', () => {
    const columns = { date: ['1/14/06', '2/15/08', '9/22/16'], year: [1906, '', 2016] };
    expect(yearsIn(columns)[1]).toContain('In 1 row that is missing');
  });
});
