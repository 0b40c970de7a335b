import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Random } from '../../../../src/core/math/random';
import { run } from '../../../support/run';
import { read, warningsOf } from '../../../support/table';

const totalsOf = ({ reading }) =>
  reading.setAside
    .filter(({ kind }) => kind === 'totals')
    .flatMap(({ firstLine, lastLine }) => Array.from({ length: lastLine - firstLine + 1 }, (_, i) => firstLine + i));

// Means 4 and 25, medians 3.5 and 25, sample deviations 2.16 and 12.91.
const PLOTS = 'plot,pods,seeds\nA,2,10\nB,3,20\nC,4,30\nD,7,40\n';
const PIVOT =
  'zone,stall,kg\nEast,P,4\nEast,Q,6\nEast Total,,10\nWest,R,1\nWest,S,\nWest,T,9\nWest Total,,10\nGrand Total,,20\n';

test.each([
  ['a total', `${PLOTS}Total,16,100\n`, [6]],
  ['a total in bold', `${PLOTS}**Total**,**16**,**100**\n`, [6]],
  ['a total with more words', `${PLOTS}Total of all plots,16,100\n`, [6]],
  ['a total with no label', `${PLOTS},16,100\n`, [6]],
  ['a total in German', `${PLOTS}Summe,16,100\n`.replaceAll(',', ';'), [6]],
  ['a total above the rows', PLOTS.replace('A,', 'Total,16,100\nA,'), [2]],
  ['only the total, below rows that equal the next', 'stall,kg\nP,4\nQ,4\nR,6\nS,6\nTotal,20\n', [6]],
  ['the subtotals of single rows', 'zone,kg\nEast,4\nEast Total,4\nWest,6\nWest Total,6\nGrand Total,10\n', [3, 5, 6]],
  ['Mean and SD', `${PLOTS}Mean,4,25\nSD,2.16,12.91\n`, [6, 7]],
  ['statistics after an empty line', `${PLOTS}\nN,4,4\nMedian,3.5,25\nMin,2,10\nMax,7,40\n`, [7, 8, 9, 10]],
  ['statistics below numbered rows', 'run,a\n1,2\n2,3\n3,7\nAverage,4\nStd. dev.,2.65\n', [5, 6]],
  ['a mean with its deviation', `${PLOTS}Mean ± SD,4.0 ± 2.2,25.0 ± 12.9\n`, [6]],
  ['the heads of a compact pivot table', 'stall,kg\nEast,10\nP,4\nQ,6\nR,0\nWest,7\nS,7\nGrand Total,17\n', [2, 6, 8]],
  ['the subtotals of a pivot table', PIVOT, [4, 8, 9]],
  ['"Subtotal" rows', 'item,cost\nnails,2\nglue,3\nSubtotal,5\nsaw,20\nfile,7\nSubtotal,27\nTotal,32\n', [4, 7, 8]],
  ['a mean below each group', 'diet,rat,g\nlow,a,2\nlow,b,4\n,Mean,3\nhigh,c,6\nhigh,d,9\n,Mean,7.5\n', [4, 7]],
])('%s is set aside', (_, text, lines) => {
  const table = read(text);
  expect([totalsOf(table), warningsOf(table)]).toEqual([lines, []]);
});

test.each([
  ['a film', 'film,year,score\nAlien,1979,8.5\nHeat,1995,8.3\nTotal Recall,1990,7.5\n'],
  [
    'films in the middle',
    'film,score\nAlien,8.5\nMean Girls,7.1\nTotal Recall,7.5\nThe Sum of All Fears,6.5\nHeat,8\n',
  ],
  ['a film that equals the mean above it', 'film,score\nAlien,8\nHeat,6\nTotal Recall,7\n'],
  ['South Dakota', 'state,farms,cows\nND,26,18\nOH,77,12\nSD,29,40\n'],
  ['Max, who is the oldest', 'name,age\nAnn,31\nBo,28\nMax,31\n'],
  ['nitrogen', 'element,mass\nH,1.008\nC,12.011\nN,14.007\n'],
  ['an oil company', 'firm,staff,sales\nShell,90,380\nBP,67,240\nTotal,101,200\nEni,32,130\n'],
  ['a measured quantity', 'test,value\nSodium,140\nUrea,5\nTotal protein,70\n'],
  [
    '"Total" as one value of a column',
    'year,sex,n\n2020,F,1\n2020,M,2\n2020,Total,3\n2021,F,2\n2021,M,2\n2021,Total,4\n',
  ],
  ['a table of statistics', 'statistic,a,b\ncount,4,4\nmean,4,25\nstd,2.16,12.9\nmin,2,10\nmax,7,40\n'],
  ['a last row with no name', `${PLOTS},5,35\n`],
])('%s is data', (_, text) => {
  const table = read(text);
  expect([table.rowCount, warningsOf(table)]).toEqual([text.trim().split('\n').length - 1, []]);
});

test('a total that does not add up is named in a warning, whichever way it is read', () => {
  const tooLarge = read(`${PLOTS}Total,19,130\n`);
  expect([tooLarge.rowCount, warningsOf(tooLarge)]).toEqual([4, [expect.stringMatching(/Line 6 .*could be data/)]]);
  const tooSmall = read(`${PLOTS}Total,5,12\n`);
  expect([tooSmall.rowCount, warningsOf(tooSmall)]).toEqual([5, [expect.stringMatching(/Line 6 .*read as data/)]]);
});

test('subtotals give nothing to a fill and get none, unless they are kept', async () => {
  expect((await run('impute', PIVOT, { method: 'mean' })).text).toBe(PIVOT.replace('S,', 'S,5'));
  expect(read(PIVOT, { keepSummaryRows: true }).rowCount).toBe(8);
});

test('in any pivot table, exactly the subtotals are set aside', () => {
  const groups = fc.array(fc.array(fc.integer({ min: -50, max: 5000 }), { minLength: 1, maxLength: 6 }), {
    minLength: 2,
  });
  const sum = (values) => values.reduce((a, b) => a + b, 0);
  fc.assert(
    fc.property(groups, fc.boolean(), fc.boolean(), (amounts, repeatsName, hasGrandTotal) => {
      const lines = ['zone,stall,kg'];
      amounts.forEach((group, g) => {
        group.forEach((kg, i) => lines.push(`${i === 0 || repeatsName ? `Zone ${g}` : ''},s${g}x${i},${kg / 10}`));
        lines.push(`Zone ${g} Total,,${sum(group) / 10}`);
      });
      if (hasGrandTotal) lines.push(`Grand Total,,${sum(amounts.flat()) / 10}`);
      expect(totalsOf(read(lines.join('\n')))).toEqual(
        lines.flatMap((line, i) => (line.includes('Total') ? i + 1 : [])),
      );
    }),
  );
});

test('a name that only sounds like a summary never costs its row without a warning', () => {
  const name = fc.constantFrom('Total Recall', 'Mean Girls', 'Max', 'SD', 'Sum 41', 'Average Joe', 'All', 'Range');
  const scores = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 3, maxLength: 8 });
  fc.assert(
    fc.property(name, scores, fc.nat(), (odd, values, place) => {
      const rows = values.map((value, row) => `${row === place % values.length ? odd : `title ${row}`},${value}\n`);
      const table = read(`title,score\n${rows.join('')}`);
      if (table.rowCount !== values.length) expect(warningsOf(table).join()).toContain('could be data');
    }),
    { numRuns: 500 },
  );
});

/** Rows of small whole numbers, in which `odd` holds the rounded mean of the rows above it in `agreeing` columns. */
function listWith(labels, odd, agreeing) {
  const random = new Random(labels.length);
  const rows = labels.map(() => Array.from({ length: 4 }, () => 1 + random.below(7)));
  const at = labels.indexOf(odd);
  const meanOf = (column) => Math.round(rows.slice(0, at).reduce((sum, row) => sum + row[column], 0) / at);
  rows[at] = rows[at].map((_, column) => (column < agreeing ? meanOf(column) : 7));
  return `name,a,b,c,d\n${rows.map((row, i) => `${labels[i]},${row}\n`).join('')}`;
}
const wordsWith = (odd, count, at) => Array.from({ length: count }, (_, i) => (i === at ? odd : `word${i}`));

test.each([
  ['"total" in a long list of words', wordsWith('total', 2223, 2000), 'total', 3],
  ['"Summe" in a shorter list', wordsWith('Summe', 300, 211), 'Summe', 2],
  ['"moyenne" in a list', wordsWith('moyenne', 900, 500), 'moyenne', 3],
  ['sample M before sample N', [...'ABCDEFGHIJKLMNOP'], 'M', 4],
  ['sample M above a last sample N', [...'ABCDEFGHIJKLMN'], 'M', 4],
  ['sample m among shuffled letters', [...'kcahfjebm'], 'm', 4],
])('%s stays data, though its numbers agree by chance', (_, labels, odd, agreeing) => {
  const table = read(listWith(labels, odd, agreeing));
  expect([table.rowCount, warningsOf(table)]).toEqual([labels.length, []]);
});

test('a real total is found in a long list and below lettered samples', () => {
  const rows = Array.from({ length: 2000 }, (_, i) => `word${i},${(i % 4) + 1}\n`).join('');
  expect(totalsOf(read(`word,n\n${rows}Total,5000\nof which rare,40\n`))).toEqual([2002]);
  // Means 5.35 and 40.5, deviations 1.87 and 18.71.
  const samples = [...'ABCDEF'].map((letter, i) => `${letter},${2 + i}.85,${15.5 + 10 * i}\n`).join('');
  const table = read(`sample,pH,mg\n${samples}M,5.35,40.5\nSD,1.87,18.71\n`);
  expect([totalsOf(table), warningsOf(table)]).toEqual([[8, 9], []]);
});

test('a row called "total" that is set aside on thin evidence is named in a warning', () => {
  const table = read(listWith(wordsWith('total', 300, 299), 'total', 2));
  expect(warningsOf(table)).toEqual([expect.stringMatching(/^Line 301 \("total"\)/)]);
});
