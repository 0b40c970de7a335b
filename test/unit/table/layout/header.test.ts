import fc from 'fast-check';
import { expect, test } from 'vitest';
import { run } from '../../../support/run';
import { grid, names, read, warningsOf } from '../../../support/table';

const LOG = '0 20.5 41\n1 21.0 43\n2 19.5 40\n3 18.0 47\n';
const HOURS = ['hour', 'temp', 'damp'];
const UNNAMED = ['column 1', 'column 2', 'column 3'];
const PRICES = '2021-03-01,10.5,900\n2021-03-02,11.5,700\n2021-03-03,,800\n2021-03-04,12.5,650\n';
const FARMS = 'Oak,31,120\nAsh,12,45\nYew,9,70\nBox,40,200\n';

test.each([
  ["NumPy's commented header", `# hour temp damp\n${LOG}`, HOURS, 4],
  [
    'a commented header above padded numbers',
    `# hour temp damp\n${LOG.replace(/ ?([\d.]+)/g, (_, n) => n.padStart(9))}`,
    HOURS,
    4,
  ],
  ['a commented header with no space', `#hour temp damp\n${LOG}`, HOURS, 4],
  ['a commented header with commas', `# hour, temp, damp\n${LOG}`, HOURS, 4],
  ['a commented header below other comments', `# Logger 7\n# placed in the barn\n# hour temp damp\n${LOG}`, HOURS, 4],
  ['a commented header above a rule', `# hour temp damp\n# ---- ---- ----\n${LOG}`, HOURS, 4],
  ['a commented header with units below', `#hour temp damp\n#h degC %\n${LOG}`, HOURS, 4],
  ['units in commented names', `# hour temp (C) damp (%)\n${LOG}`, ['hour', 'temp (C)', 'damp (%)'], 4],
  ["MATLAB's commented header", `% hour temp damp\n${LOG}`, HOURS, 4],
  ['a commented header between tabs', `# hour temp damp\n${LOG}`.replace(/(?<!#) /g, '\t'), HOURS, 4],
  ['a comment as wide as the header', `# barn logger\nhour temp damp\n${LOG}`, HOURS, 4],
  ['a comment with a word for each column', `# old barn logger\nhour temp damp\n${LOG}`, HOURS, 4],
  ['a comment and no header', `# taken by Ann\n${LOG}`, UNNAMED, 4],
  ['comments among spaced rows', `hour temp damp\n${LOG.replace('2 19', '# new battery\n2 19')}# end\n`, HOURS, 4],
  ['"#" as a name between spaces', '# name score\n1 Ann 5\n2 Bo 7\n3 Cy 6\n', ['#', 'name', 'score'], 3],
  [
    'choices below the questions of a survey',
    'Id,Which fruit?,,Town\n,Fig,Plum,Open-Ended Response\n71,Fig,,Rome\n72,,Plum,Oslo\n73,Fig,Plum,Rome\n',
    ['Id', 'Which fruit? Fig', 'Which fruit? Plum', 'Town'],
    3,
  ],
  [
    'questions and ids below the names of a survey',
    'Q1,Q2\nYour age?,Your town?\n"{""ImportId"":""QID1""}","{""ImportId"":""QID2""}"\n31,Rome\n45,Oslo\n',
    ['Q1', 'Q2'],
    2,
  ],
  [
    'questions below the names, above few numbers',
    'age,town,pet,job\nHow old are you?,Where do you live?,Which pet do you have?,What is your job?\n' +
      '31,Rome,cat,cook\n45,Oslo,dog,cook\n52,Rome,cat,nurse\n28,Oslo,cat,nurse\n',
    ['age', 'town', 'pet', 'job'],
    4,
  ],
  ["pandas's name of the index", `Field,Open,Volume\nStock,ZZ,ZZ\nDay,,\n${PRICES}`, ['Day', 'Open', 'Volume'], 4],
  [
    "pandas's two levels and index",
    ',mass,mass\n,mean,max\nbreed,,\nOak,3.5,7\nAsh,2.5,4\nYew,1.5,9\n',
    ['breed', 'mass mean', 'mass max'],
    3,
  ],
  ['doses as names', 'rat,0.5,2.5,10\nA,310,280,120\nB,300,260,150\nC,330,250,110\n', ['rat', '0.5', '2.5', '10'], 3],
  [
    'only numbers, below wavelengths',
    '400,412.5,431,450\n0.2,0.1,0.4,0.3\n0.3,0.2,0.1,0.5\n0.1,0.4,0.2,0.2\n',
    ['400', '412.5', '431', '450'],
    3,
  ],
  [
    'details wider than the table',
    `Site,Lat,Lon,Height,Zone\nMill,50.1,8.6,112,1\nfarm,cows,acres\n${FARMS}`,
    ['farm', 'cows', 'acres'],
    4,
  ],
  [
    'padded details wider than the table',
    `Site,Lat,Lon,Height,Zone\nMill,50.1,8.6,112,1\n${`farm,cows,acres\n${FARMS}`.replaceAll('\n', ',,\n')}`,
    ['farm', 'cows', 'acres'],
    4,
  ],
  [
    "a survey's filler in every column",
    'Pet,Town\nResponse,Response\ncat,Rome\ndog,Oslo\ncat,Rome\n',
    ['Pet', 'Town'],
    3,
  ],
  ['a rule between commas', `farm,cows,acres\n---,---,---\n${FARMS}`, ['farm', 'cows', 'acres'], 4],
  ["a logger's three rows", `Day,Open,Volume\nTS,Volts,Deg C\n,Avg,Avg\n${PRICES}`, ['Day', 'Open', 'Volume'], 4],
  ['one row', '3 May 2021,CARD,12.40,BAKERY\n', [...UNNAMED, 'column 4'], 1],
  ['one row with one number', 'Ann,Rome,31\n', UNNAMED, 1],
  ['one row of numbers', '1,2,3\n', UNNAMED, 1],
  ['only a header', 'name,town,age\n', ['name', 'town', 'age'], 0],
  ['only a header with years', 'country,2019,2020\n', ['country', '2019', '2020'], 0],
])('%s', (_, text, expectedNames, rowCount) => {
  const table = read(text);
  expect([names(table), table.rowCount]).toEqual([expectedNames, rowCount]);
});

test.each([
  ['codes for withheld values', 'Elm,(D),(D)'],
  ['different codes', 'Elm,(D),(Z)'],
  ['codes in square brackets', 'Elm,[x],[c]'],
  ['limits', 'Elm,<5,<10'],
  ['one word twice', 'Elm,closed,closed'],
  ['holes', 'Elm,,'],
  ['markers', 'Elm,NA,NA'],
  ['no name', ',14,60'],
])('a first row with %s is a row', (_, row) => {
  expect(grid(read(`farm,cows,acres\n${row}\n${FARMS}`))[0]).toEqual(row.split(','));
});

test('a row that could be units or data is named in a warning, whose remedy reads it', () => {
  const text = `farm,cows,acres\nElm,(closed),(sold)\n${FARMS}`;
  const table = read(text);
  expect(warningsOf(table)[0]).toMatch(/^Line 2 .* could be data/);
  expect([table.rowCount, read(text, table.reading.doubts[0].remedy.options).rowCount]).toEqual([4, 5]);
});

test('the name of the index gets no fills', async () => {
  const text = `Field,Open,Volume\nStock,ZZ,ZZ\nDay,,\n${PRICES}`;
  expect((await run('impute', text, { method: 'mean' })).text).toBe(text.replace('03,,', '03,11.5,'));
});

test('no first row of a table goes missing without a warning', () => {
  const cell = fc.constantFrom(
    '',
    'NA',
    '(D)',
    '(S)',
    '<1',
    'none',
    'closed',
    'sold',
    'n.d.',
    '7',
    '2.5',
    'x',
    '(est.)',
  );
  const label = fc.constantFrom('Elm', 'Elm Farm', 'Total Recall', 'Mean Street', 'N');
  fc.assert(
    fc.property(fc.boolean(), label, cell, cell, (hasHeader, ...row) => {
      // Above numbers, nothing tells a row of words from a header.
      fc.pre(hasHeader || row.slice(1).some((text) => /^$|NA|\d/.test(text)));
      const table = read(`${hasHeader ? 'farm,cows,acres\n' : ''}${row}\n${FARMS}`);
      if (table.rowCount !== 5) expect(warningsOf(table).join()).toContain('could be data');
    }),
    { numRuns: 500 },
  );
});

test('rows of random numbers have no header, or a warning says that it could be data', () => {
  const number = fc.integer({ min: 0, max: 9999 }).map((value) => (value / 10).toFixed(1));
  const rows = fc
    .integer({ min: 2, max: 6 })
    .chain((width) => fc.array(fc.array(number, { minLength: width, maxLength: width }), { minLength: 1 }));
  fc.assert(
    fc.property(rows, fc.constantFrom(',', ' ', '\t', ';'), (cells, delimiter) => {
      const table = read(cells.map((row) => `${row.join(delimiter)}\n`).join(''), { delimiter });
      if (table.rowCount !== cells.length) expect(warningsOf(table).join()).toContain('could be data');
      else expect(grid(table)).toEqual(cells);
    }),
  );
});

const READINGS = '0.21,0.87,0.45\n0.93,0.14,0.62\n0.55,0.38,0.07\n0.72,0.69,0.81\n0.18,0.46,0.29\n';
const labelled = (rows, separator = ',') => rows.replace(/^(?=.)/gm, (_, at) => `w${at}${separator}`);

test.each([
  ['0, 1, 2 over decimals', `0,1,2\n${READINGS}`, ['0', '1', '2']],
  ['1, 2, 3 over decimal commas', `1,2,3\n${READINGS}`.replaceAll(',', ';').replaceAll('.', ','), ['1', '2', '3']],
  ['0, 1 over decimals', `0,1\n${READINGS.replace(/,[\d.]+$/gm, '')}`, ['0', '1']],
  [
    '0, 1, 2 over large counts',
    '0,1,2\n410,388,402\n395,420,377\n388,401,399\n420,380,411\n402,399,385\n',
    ['0', '1', '2'],
  ],
  [
    'times below a repeated name',
    `Well,OD,OD,OD\nTime,0,12,25\n${labelled(READINGS)}`,
    ['Well Time', 'OD 0', 'OD 12', 'OD 25'],
  ],
  [
    'doses below a merged name',
    `;Dose;;\nSouris;5;20;80\n${labelled(READINGS.replaceAll(',', ';'), ';')}`,
    ['Souris', 'Dose 5', 'Dose 20', 'Dose 80'],
  ],
  [
    'replicates below two names',
    `Probe,Kalt,Kalt,Warm,Warm\n,1,2,1,2\n${labelled(READINGS.replaceAll('\n', ',0.5\n'))}`,
    ['Probe', 'Kalt 1', 'Kalt 2', 'Warm 1', 'Warm 2'],
  ],
  [
    'clock readings below a repeated name',
    `Well,OD,OD,OD\n,0:00,0:10,1:00\n${labelled(READINGS)}`,
    ['Well', 'OD 0:00', 'OD 0:10', 'OD 1:00'],
  ],
  [
    '0, 1, 2 over decimals that rise',
    `0,1,2\n${[1, 2, 3, 4, 5].map((i) => `0.${i}1,0.${i}2,0.${i}3\n`).join('')}`,
    ['0', '1', '2'],
  ],
])('%s are names', (_, text, expected) => {
  const table = read(text);
  expect([names(table), table.rowCount]).toEqual([expected, 5]);
});

test.each([
  ['the first values of a simulation', '0,1,2\n0.1,1.05,1.96\n0.2,1.11,1.93\n0.3,1.16,1.88\n0.4,1.22,1.85\n', 5],
  ['small counts', '0,1,2\n2,0,1\n1,1,0\n0,2,3\n1,0,0\n', 5],
  ['rows that all count', '1,2,3\n4,5,6\n7,8,9\n10,11,12\n', 4],
  ['round numbers in no order', `1,0,1\n${READINGS}`, 6],
  ['numbers in order below names of their own', `a,b,c\n0,1,2\n${READINGS}`, 6],
  ['rising readings below a repeated name', `Well,OD,OD,OD\nw,0.11,0.35,0.74\n${labelled(READINGS)}`, 6],
])('%s are data', (_, text, rowCount) => expect(read(text).rowCount).toBe(rowCount));
