import { describe, expect, test } from 'vitest';
import { readAs, workbookOf } from '../../support/formats';
import { run } from '../../support/run';
import { read, warningsOf } from '../../support/table';

const PUPILS = 'pupil,sleep,grade\nAnn,4,11\nBo,9,9\nCy,5,10\nDi,6,9\nEd,5,11\n';
const holesOf = ({ columns }) => columns.map(({ holes }) => [...holes]);

describe('a marker for one column', () => {
  test.each([
    [['sleep=9'], [[], [1], []]],
    [[' Sleep = 9.0 '], [[], [1], []]],
    [['sleep=9,grade=11'], [[], [1], [0, 4]]],
    [
      ['sleep=9', 'sleep=4'],
      [[], [0, 1], []],
    ],
    [['sleep=9,10'], [[], [1], [2]]],
    [['10,pupil=bo'], [[1], [], [2]]],
  ])('%j', (missing, holes) => {
    const table = read(PUPILS, { missing });
    expect(holesOf(table)).toEqual(holes);
  });

  test.each([
    ['a comma in the name', '"size, net",n\n9,9\n2,8\n3,7\n', 'size, net=9'],
    ['a quoted name', '"size, net",n\n9,9\n2,8\n3,7\n', '"size, net"=9'],
    ['a quoted entry', '"size, net",n\n9,9\n2,8\n3,7\n', '"size, net=9",77'],
    ['a sign in the name', 'a=b,n\n9,9\n2,8\n3,7\n', 'a=b=9'],
    ['a sign in the marker', 'a,n\n=q,=q\nx,y\nx,y\n', 'a==q'],
    ['a decimal comma', 'Höhe;n\n-9,9;-9,9\n2,5;8,5\n3,5;7,5\n', 'Höhe=-9,9,n=77'],
    ['no such column, so that all of it is the marker', 'a,n\nq=0,7\nx,8\nx,9\n', 'q=0'],
  ])('with %s', (_, text, entry) => expect(holesOf(read(text, { missing: [entry], header: '1' }))).toEqual([[0], []]));

  test('holds in every format', async () => {
    const rows = PUPILS.trim()
      .split('\n')
      .map((line) => line.split(',').map((cell) => Number(cell) || cell));
    const objects = rows.slice(1).map(([pupil, sleep, grade]) => ({ pupil, sleep, grade }));
    const arff = `@relation r\n@attribute pupil string\n@attribute sleep numeric\n@attribute grade numeric\n@data\n`;
    for (const [name, content] of [
      ['a.xlsx', workbookOf({ Pupils: rows })],
      ['a.json', JSON.stringify(objects)],
      ['a.arff', arff + PUPILS.slice(PUPILS.indexOf('\n') + 1)],
    ]) {
      expect(holesOf(await readAs(name, content, { missing: ['sleep=9', 'pupil=Ed'] }))).toEqual([[4], [1], []]);
    }
  });

  test('is filled, and the other column is not', async () => {
    const { text } = await run('impute', PUPILS, { missing: 'sleep=9', method: 'median' });
    expect(text).toBe(PUPILS.replace('Bo,9', 'Bo,5'));
  });

  test('can be switched off, also one that was added for all', () => {
    const text = 'land,note\nNA,NA\nJapan,dry\nChile,dry\n';
    expect(holesOf(read(text, { notMissing: ['land=NA'] }))).toEqual([[], [0]]);
    const spared = read(PUPILS, { missing: ['9'], notMissing: ['grade=9'] });
    expect([holesOf(spared), warningsOf(spared)]).toEqual([[[], [1], []], []]);
  });

  test('with a misspelt name is reported', () => {
    expect(warningsOf(read(PUPILS, { missing: ['slep=9'] }))).toEqual([expect.stringMatching(/no column "slep"/)]);
  });
});

describe('a marker for every column', () => {
  test.each([
    [PUPILS, '9', 'grade', [[], [1], []]],
    ['Puls;Kinder\n72;2\n0;0\n65;1\n80;3\n77;0\n', '0', 'Kinder', [[1], []]],
    ['sexe,pluie\nM,1.5\nF,M\nM,2.5\nF,0.5\n', 'M', 'sexe', [[], [1]]],
    ['âge,poids\n99,71\n34,99\n41,104\n28,88\n', '99', 'poids', [[0], []]],
  ])('that takes ordinary values is reported, and the remedy spares them: %j', (text, code, column, holes) => {
    const table = read(text, { missing: [code] });
    expect(warningsOf(table)).toEqual([expect.stringContaining(`ordinary value in "${column}"`)]);
    const mended = read(text, table.reading.doubts[0].remedy.options);
    expect([holesOf(mended), warningsOf(mended)]).toEqual([holes, []]);
  });

  test.each([
    ['a,b\n-999,4\n1,-999\n2,5\n3,6\n', '-999'],
    ['a,b\n-1,0\n0,-1\n2,1\n1,2\n', '-1'],
    ['a,b\n4,14\n5,15\n6,16\n', '5'],
    ['a,b\nunknown,4\nred,unknown\nblue,5\nred,6\n', 'unknown'],
  ])('that is a code wherever it stands, or is in one column, is not: %j', (text, code) => {
    expect(warningsOf(read(text, { missing: [code] }))).toEqual([]);
  });
});

test('a suspected code is offered for its own column, if another has it as a value', () => {
  const offered = (text) => read(text).reading.doubts[0].remedy;
  expect(offered('age,rent\n999,850\n31,999\n45,1200\n28,700\n')).toEqual({
    label: 'Treat 999 as missing in "age"',
    options: { missing: ['age=999'] },
  });
  expect(offered('kg,done\n1.5,x\nx,o\n2.5,x\n3.5,o\n').options).toEqual({ missing: ['kg=x'] });
  expect(offered('age,rent\n999,850\n31,900\n45,1200\n28,700\n').options).toEqual({ missing: ['999'] });
});
