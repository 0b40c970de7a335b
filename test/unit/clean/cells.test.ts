import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { readAs } from '../../support/formats';
import { run } from '../../support/run';

const clean = (input, options) => run('clean', input, { fix: 'none', ...options });
const PEOPLE = 'name,sex,age\nAnn,F,34\nBo,M,-1\nCy,male,99.0\nDi,female,\n';

describe('recode', () => {
  test('replaces whole values, and keeps every other byte', async () => {
    const source = '# wave 2\r\nname; sex ;age\r\n"Ann";F;34\r\nM;M;7\r\nCy;MM; 8 \r\n';
    const { text, summary } = await clean(source, { recode: 'sex:M=male,sex:F=female' });
    expect(text).toBe('# wave 2\r\nname; sex ;age\r\n"Ann";female;34\r\nM;male;7\r\nCy;MM; 8 \r\n');
    expect(summary).toBe('Changed 2 cells.');
  });

  test('lets two values change places', async () => {
    expect((await clean('k,v\na,1\nb,2\n', { recode: ['k:a=b', 'k:b=a'] })).text).toBe('k,v\nb,1\na,2\n');
  });

  test('matches a number by its value, makes it missing, and gives missing values one', async () => {
    expect((await clean(PEOPLE, { recode: ['age:99=', 'age:=0'] })).text).toContain('Cy,male,\nDi,female,0\n');
  });

  test('takes names and values with commas, colons and equals signs', async () => {
    const source = '"a:b=c, d",n\n<=5,1\n"x: 1, 2",2\n';
    const { text, warnings } = await clean(source, { recode: '"a:b=c, d:<=5=y=low","a:b=c, d:x: 1, 2=p, q"' });
    expect([text, warnings]).toEqual(['"a:b=c, d",n\ny=low,1\n"p, q",2\n', []]);
  });

  test('names the nearest column or value for an entry that matches nothing', async () => {
    const { text, warnings } = await clean(PEOPLE, { recode: ['sexe:M=male', 'sex:femal=F'], dropColumns: 'ages' });
    expect(text).toBe(PEOPLE);
    expect(warnings).toEqual([
      '--drop-columns names "ages", which is no column of input.csv. The nearest is "age".',
      '--recode names "sexe", which is no column of input.csv. The nearest is "sex".',
      '--recode names "femal", which no cell of "sex" has. The nearest is "female".',
    ]);
  });

  test('refuses an entry that a comma has cut, and two new values for one', async () => {
    await expect(clean(PEOPLE, { recode: 'name:Ann=Ann, Jr' })).rejects.toThrow(
      /not "Jr". Put an entry that has a comma/,
    );
    await expect(clean(PEOPLE, { recode: 'sex:M=a,sex:M=b' })).rejects.toThrow(/two new values/);
  });

  test('equals a lookup cell by cell', async () => {
    const label = fc.constantFrom('a', 'b', 'c=d', 'e:f', 'g, h', 'é');
    const line = (text) => (text.includes(',') ? `"${text}"` : text);
    const csv = (cells) => `id,v\n${cells.map((text, row) => `${row},${line(text)}\n`).join('')}`;
    const property = fc.asyncProperty(
      fc.array(label, { minLength: 3 }),
      fc.dictionary(label, label),
      async (cells, map) => {
        const recode = Object.entries(map).flatMap(([old, fresh]) => (cells.includes(old) ? `v:${old}=${fresh}` : []));
        const { text } = await clean(csv(cells), { recode, header: 'yes', delimiter: 'comma' });
        expect(text).toBe(csv(cells.map((cell) => map[cell] ?? cell)));
      },
    );
    await fc.assert(property, { numRuns: 60 });
  });
});

describe('valid', () => {
  test.each([
    ['age=0..98', '34,,,'],
    ['age=0..', '34,,99.0,'],
    ['age=..34', '34,-1,,'],
    ['age=-1|30..40', '34,-1,,'],
  ])('%s', async (valid, ages) => {
    const lines = (await clean(PEOPLE, { valid })).text.trim().split('\n').slice(1);
    expect(lines.map((line) => line.split(',')[2]).join()).toBe(ages);
  });

  test('takes dates in ISO form, where a month stands for all its days', async () => {
    const source = 'day,n\n31.12.2023,1\n15.01.2024,2\n29.02.2024,3\n01.03.2024,4\n';
    const { text } = await clean(source, { valid: 'day=2024-01-01..2024-02' });
    expect(text).toBe('day,n\n,1\n15.01.2024,2\n29.02.2024,3\n,4\n');
  });

  test('judges labels once they are recoded', async () => {
    const { text } = await clean(PEOPLE, { valid: 'sex=male|female', recode: 'sex:M=male' });
    expect(text).toBe('name,sex,age\nAnn,,34\nBo,male,-1\nCy,male,99.0\nDi,female,\n');
  });

  test('takes a range for numbers among words, and judges a detection limit by its bound', async () => {
    const { text } = await clean('id,x\n1,ten\n2,5\n3,lots\n4,<2\n5,70\n6,3\n', { valid: 'x=0..9' });
    expect(text).toBe('id,x\n1,\n2,5\n3,\n4,<2\n5,\n6,3\n');
  });

  test('does not let a slip empty a column unnoticed', async () => {
    await expect(clean(PEOPLE, { valid: 'age=0-110' })).rejects.toThrow(/"age" takes LOW..HIGH/);
    await expect(clean(PEOPLE, { valid: 'age=110..0' })).rejects.toThrow(/lower end first/);
    await expect(clean(PEOPLE, { valid: 'sex=0..5' })).rejects.toThrow(/"sex", which holds no number/);
    expect((await clean(PEOPLE, { valid: 'sex=Male|Female' })).warnings).toEqual([
      '--valid names "Male", which no cell of "sex" has. The nearest is "male".',
      '--valid names "Female", which no cell of "sex" has. The nearest is "female".',
      '--valid rules out most values of "sex".',
    ]);
  });
});

describe('set', () => {
  test('has the last word', async () => {
    const { text } = await clean(PEOPLE, {
      set: ['2:age=200', '1:sex=', '2:sex=x'],
      valid: 'age=0..',
      recode: 'sex:M=male',
    });
    expect(text).toBe('name,sex,age\nAnn,,34\nBo,x,200\nCy,male,99.0\nDi,female,\n');
  });

  test('counts rows as before a filter, and says which it cannot reach', async () => {
    const { text, warnings } = await clean(PEOPLE, { set: '3:age=9,2:age=1,5:age=1', where: 'age > 0' });
    expect(text).toBe('name,sex,age\nAnn,F,34\nCy,male,9\n');
    expect(warnings.slice(-2)).toEqual([
      '--set names row 2, which --where leaves out.',
      '--set names row 5, but input.csv has 4 rows.',
    ]);
  });

  test("writes numbers and dates in the column's style and the file's encoding", async () => {
    const bytes = (text) => iconv.encode(text, 'windows-1252');
    const source = bytes('tag;höhe;ort\n30.01.2024;1,5;Köln\n31.01.2024;2,25;Fürth\n');
    const cleaned = await clean(source, { set: '1:tag=2024-01-29,1:höhe=1.75,2:ort=München' });
    expect(cleaned.bytes).toEqual(bytes('tag;höhe;ort\n29.01.2024;1,75;Köln\n31.01.2024;2,25;München\n'));
  });
});

describe('a cell that becomes missing', () => {
  test.each([
    ["takes its column's marker", 'a,b\n1,NA\n2,\n3,NA\n4,7\n5,8\n', '4,NA\n'],
    ["takes the table's where its column has none", 'a,b\nNA,1\n2,7\n3,8\n', '2,NA\n'],
    ['is no error of a spreadsheet', 'a,b\n1,#DIV/0!\n2,7\n3,8\n', '2,\n'],
    ['shows in a file of one column', 'b\n1\n7\n3\n', '\nNA\n'],
    ['shows between spaces', 'a b c\n1 7 2\n3 4 5\n6 8 9\n', '1 NA 2\n'],
    [
      'shows in aligned columns',
      'name    b    c\nrye     7    2\noats   14    5\nflax    8    9\n',
      'rye    NA    2\n',
    ],
  ])('%s', async (_, source, expected) => {
    const [{ text }, before] = [await clean(source, { recode: 'b:7=' }), await readAs('a.csv', source)];
    expect(text).toContain(expected);
    const after = await readAs('a.csv', text);
    const holesIn = ({ columns }) => columns.find(({ name }) => name === 'b').holes.length;
    expect([after.rowCount, holesIn(after)]).toEqual([before.rowCount, holesIn(before) + 1]);
  });

  test('is not Namibia', async () => {
    const { text } = await clean('land,n\nDE,NA\nFR,2\nXX,3\nUS,4\nZA,5\nIT,6\n', { recode: 'land:XX=' });
    expect(text).toContain('\n,3\n');
  });

  test('shows in the one column that is left', async () => {
    const { text } = await clean('a,b\n1,5\n2,7\n3,8\n', { recode: 'b:7=', dropColumns: 'a' });
    expect(text).toBe('b\n5\nNA\n8\n');
  });
});

test.each([{}, { rename: 'n=m' }])(
  'stray spaces go with the value, and those that line a column up stay: %j',
  async (options) => {
    const body = async (source) => (await clean(source, { recode: 'k:x=y', ...options })).text.replace(/^[^\n]*\n/, '');
    expect(await body('n,k\r\n1,a\r\n2, x \r\n3,b\r\n')).toBe('1,a\r\n2,y\r\n3,b\r\n');
    expect(await body('n,k  ,z\n1,a  ,5\n2,x  ,6\n3,bcd,7\n')).toBe('1,a  ,5\n2,y  ,6\n3,bcd,7\n');
  },
);

test('a warning about odd cells is given only if they stay', async () => {
  const source = `a,b\n${Array.from({ length: 40 }, (_, row) => `${row === 3 ? -999 : row},${row === 5 ? 'x7' : row % 9}\n`).join('')}`;
  const warned = async (options) => (await clean(source, options)).warnings.map((text) => text.slice(0, 14));
  expect(await warned({})).toEqual(['-999 in "a" lo', '"b" has 1 cell']);
  expect(await warned({ valid: 'a=0..' })).toEqual(['"b" has 1 cell']);
  expect(await warned({ valid: 'a=0..', recode: 'b:x7=7' })).toEqual([]);
});

test('labels that differ by case are warned of only if the column is left as it was', async () => {
  const source = 'id,side\n1,left\n2,Left\n3,left\n4,right\n5,left\n6,right\n';
  expect((await clean(source, { rename: 'id=no' })).warnings).toEqual([expect.stringMatching(/differ only by case/)]);
  expect((await clean(source, { recode: 'side:Left=left' })).warnings).toEqual([]);
});
