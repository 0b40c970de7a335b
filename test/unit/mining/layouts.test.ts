import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { inProject } from '../../../scripts/project';
import { InputError } from '../../../src/core/base/errors';
import { Random } from '../../../src/core/math/random';
import { findOperation } from '../../../src/operations';
import { withDefaults } from '../../../src/operations/parameter';
import { fileSource, run, sourceOf } from '../../support/run';
import { arbitraryBaskets, itemsIn, linesOf, rowsOf } from './brute-force';

const sample = fileSource(inProject('media', 'samples', 'baskets.csv'));
const SAMPLE = sample
  .read()
  .toString()
  .trim()
  .split('\n')
  .map((line) => line.split(','));
const universeOf = (baskets) => [...new Set(baskets.flat())];
const pairsOf = (baskets) => baskets.flatMap((basket, id) => basket.map((item) => [id + 1, item]));
const shuffled = (rows) => new Random(1).shuffle([...rows]);
const widest = (baskets) => Math.max(...baskets.map((basket) => basket.length));
const padded = (baskets, pad = '') =>
  baskets.map((basket) => [...basket, ...Array(widest(baskets) - basket.length).fill(pad)]);
const places = (baskets, name) => Array.from({ length: widest(baskets) }, (_, i) => name(i));
const flags = (baskets, yes, no) =>
  baskets.map((basket) => universeOf(baskets).map((item) => (basket.includes(item) ? yes : no)));

/** Ways in which people save the same baskets. */
const FORMS = {
  baskets: {
    ragged: (b) => linesOf(b),
    semicolons: (b) => linesOf(b, ';'),
    'tabs and CRLF': (b) => linesOf(b, '\t').replaceAll('\n', '\r\n'),
    'spaces after commas': (b) => linesOf(b, ', '),
    'quoted cells': (b) => linesOf(b.map((basket) => basket.map((item) => `"${item}"`))),
    'spaces, with quotes': (b) =>
      linesOf(
        b.map((basket) => basket.map((item) => (item.includes(' ') ? `"${item}"` : item))),
        ' ',
      ),
    padded: (b) => linesOf(padded(b)),
    'padded with NA under V1, V2': (b) => linesOf([places(b, (i) => `V${i + 1}`), ...padded(b, 'NA')]),
    'padded under 0, 1, 2': (b) => linesOf([places(b, (i) => i), ...padded(b)]),
    'with a count first': (b) =>
      linesOf([['Item(s)', ...places(b, (i) => `Item ${i + 1}`)], ...padded(b).map((row, i) => [b[i].length, ...row])]),
    'with an id first': (b) => linesOf(b.map((basket, i) => [`T${i}`, ...basket])),
    'with an id first, under a short header': (b) =>
      linesOf([['id', 'items'], ...b.map((basket, i) => [i, ...basket])]),
    'below a title and comments': (b) => `# exported\nSales of May\n\n${linesOf(b)}\n\n`,
    'in a Markdown block': (b) => `\`\`\`csv\n${linesOf(b)}\`\`\`\n`,
    'with a no-break space': (b) => linesOf(b).replace(' ', '\u00a0'),
    'below sep=': (b) => `sep=;\n${linesOf(b, ';')}`,
    'UTF-16': (b) => iconv.encode(linesOf(b), 'utf-16le', { addBOM: true }),
  },
  long: {
    named: (b) => linesOf([['OrderID', 'Product'], ...pairsOf(b)]),
    'shuffled, among other columns': (b) =>
      linesOf(
        [
          ['Price', 'Description', 'StockCode', 'InvoiceNo'],
          ...shuffled(pairsOf(b)).map(([id, item]) => [`${item.length}.5`, item, 1000 + item.length, `C${id}`]),
        ],
        ';',
      ),
    'under a header of two rows': (b) =>
      `Sale,,Line,\nDay,Order,Item,Size\n${linesOf(pairsOf(b).map((pair) => ['Mon', ...pair, 1]))}`,
    'with no header': (b) => linesOf(pairsOf(b)),
    'with unknown names': (b) => linesOf([['wat', 'wie'], ...shuffled(pairsOf(b)).map(([id, item]) => [item, id])]),
  },
  onehot: {
    '0 and 1': (b) => linesOf([universeOf(b), ...flags(b, 1, 0)]),
    'True and False, with an index': (b) =>
      linesOf([['', ...universeOf(b)], ...flags(b, 'True', 'False').map((row, i) => [i, ...row])]),
    '1 and blank, with an id': (b) =>
      linesOf([['order', ...universeOf(b)], ...flags(b, 1, '').map((row, i) => [`A${i}`, ...row])]),
    'beside a column of remarks': (b) =>
      linesOf([[...universeOf(b), 'note'], ...flags(b, 1, 0).map((row) => [...row, 'ok'])]),
    't and ?': (b) => linesOf([universeOf(b), ...flags(b, 't', '?')]),
    amounts: (b) => linesOf([universeOf(b), ...flags(b, 2, 0)]),
  },
  list: {
    'quoted commas': (b) => linesOf([['id', 'bought'], ...b.map((basket, i) => [i, `"${basket.join(', ')}"`])]),
    pipes: (b) => linesOf([['id', 'day', 'tags'], ...b.map((basket, i) => [i, 'Mon', basket.join('|')])]),
    'Python lists': (b) => linesOf([['n', 'cart'], ...b.map((basket, i) => [i, `"['${basket.join("', '")}']"`])]),
    'one column': (b) => linesOf([['Products'], ...b.map((basket) => [`"${basket.join(',')}"`])]),
    'one column with no header': (b) => linesOf(b.map((basket) => [`"${basket.join(',')}"`])),
    'bare braces': (b) => linesOf(b.map((basket) => [`{${basket.join(',')}}`])),
  },
};

const listBaskets = async (input, options) => {
  const result = await run('baskets', input, options);
  return { ...result, baskets: rowsOf(result.text).map((row) => (row.items ? itemsIn(row.items) : [])) };
};

describe('the same baskets give the same result', () => {
  const forms = Object.entries(FORMS).flatMap(([layout, ways]) =>
    Object.entries(ways).map(([way, write]) => [layout, way, write]),
  );

  it.each(forms)('detected as %s: %s', async (layout, _, write) => {
    for (const [baskets, minCount] of [
      [SAMPLE, 8],
      [SAMPLE.slice(0, 12), 1],
    ]) {
      const expected = await run('itemsets', linesOf(baskets), { minCount });
      const found = await run('itemsets', write(baskets), { minCount });
      expect(found.chosen.layout).toBe(layout);
      expect(found.summary).toBe(expected.summary);
      expect(found.text === expected.text).toBe(true);
    }
  });

  it('in each layout, for any baskets', () =>
    fc.assert(
      fc.asyncProperty(arbitraryBaskets(7, 5, 10), async (plain) => {
        const baskets = plain.map((basket) => basket.map((item) => `${item}=on`));
        const cells = flags(plain, 'on', '').map((row, i) => [i, ...row]);
        const inputs = [
          [linesOf(baskets), { layout: 'baskets', header: 'none' }],
          [FORMS.long.named(baskets), { layout: 'long' }],
          [FORMS.onehot['True and False, with an index'](baskets), { layout: 'onehot' }],
          [FORMS.list.pipes(baskets), { layout: 'list', itemSeparator: 'pipe' }],
          [
            linesOf([['id', ...universeOf(plain)], ...cells]),
            { layout: 'table', basketColumn: 'id', footer: 0, skip: 0 },
          ],
        ];
        const results = await Promise.all(
          inputs.map(([input, options]) => run('rules', input, { minCount: 1, delimiter: ',', ...options })),
        );
        for (const { text } of results) expect(text).toBe(results[0].text);
      }),
      { numRuns: 40 },
    ));
});

describe('a basket on each line', () => {
  it.each([
    ['numbers of one width', '1 2 3\n1 2 4\n2 3 4\n', 3],
    ['letters', 'a b c\na b\nb c\n', 3],
    ['words of one width', 'milk,bread\nmilk,eggs\nbread,eggs\n', 3],
    ['equal lines', 'milk,bread\nmilk,bread\nmilk,bread\n', 3],
    ['codes', 'I1,I2,I5\nI2,I4\nI2,I3\nI1,I2,I4\nI1,I3\n', 5],
    ['numbers and commas', '1,3,4\n2,3,5\n1,2,3,5\n2,5\n', 4],
    ['sorted numbers and commas', '1,3,4\n1,3,5\n2,3,5\n2,4,5\n', 4],
    ['one line', 'a,b,c,d', 1],
  ])('is detected for %s', async (_, input, count) => {
    const { baskets } = await listBaskets(input);
    expect(baskets).toEqual(
      input
        .trim()
        .split('\n')
        .map((line) => line.split(/[ ,]/)),
    );
    expect(baskets).toHaveLength(count);
  });

  it('trims names, merges repeats and Unicode forms, and says how many', async () => {
    const { baskets, notes } = await listBaskets('café, tea ,cafe\u0301\n" tea",tea,tea,jam\njam\n');
    expect(baskets).toEqual([['café', 'tea'], ['tea', 'jam'], ['jam']]);
    expect(notes.join()).toMatch(/Merged 3 repeats/);
  });

  it('sets a title aside that stands directly above the baskets, and says so', async () => {
    for (const [title, baskets] of [
      ['Sales of May 2024', SAMPLE],
      ['Sales of May,,,', SAMPLE],
      ['Baskets:', SAMPLE.slice(0, 12)],
    ]) {
      const found = await listBaskets(`${title}\n${linesOf(baskets)}`);
      expect(found.baskets).toHaveLength(baskets.length);
      expect(found.warnings.join()).toMatch(/above line 2 was read as a title/);
    }
  });

  it('keeps a first basket of one rare item', async () => {
    expect((await listBaskets(`saffron\n${linesOf(SAMPLE)}`)).baskets[0]).toEqual(['saffron']);
    expect((await listBaskets('extra virgin olive oil\na,b\nb,c,d\na,c\n')).baskets).toHaveLength(4);
  });

  it('is read in pieces, wherever they are cut', async () => {
    const input = sourceOf('"é\r\n1",b,c\r\nb,d\r\n'.repeat(140_000));
    const [read, lengths] = [input.read, []];
    input.read = (start, end) => (lengths.push(read(start, end).length), read(start, end));
    const { text } = await run('itemsets', input, { minCount: 1, kind: 'closed', format: 'fimi' });
    expect(text).toBe('b (280000)\nb d (140000)\nb c "é\\r\\n1" (140000)\n');
    expect(Math.max(...lengths)).toBeLessThan(input.size / 2);
  });

  it('names the line of an unclosed quote', () =>
    expect(listBaskets('a,b\nc\nd,"e,f\ng,h,i\n')).rejects.toThrow(/quote \("\) that opens on line 3/));

  it('takes overrides of the header and the ends', async () => {
    expect((await listBaskets('x\na,b\nb,c,d\nc\nend\n', { header: 2, footer: 1, layout: 'baskets' })).baskets).toEqual(
      [['b', 'c', 'd'], ['c']],
    );
  });

  it('drops excluded items but keeps their baskets', async () => {
    const { text, warnings } = await run('itemsets', 'a,b\nbag\na,bag,c\nb\n', { minCount: 2, exclude: 'bag,Z' });
    expect(text).toBe('items,size,count,support\n"a",1,2,0.5\n"b",1,2,0.5\n');
    expect(warnings).toEqual(['--exclude names "Z", but there is no such item.']);
  });

  it('says what probably went wrong if every basket has one item', async () => {
    expect((await listBaskets('a:b\nb:c\na:c\n')).warnings[0]).toMatch(/Every basket has one item.*--delimiter/);
    expect((await listBaskets('order,item\n1,a\n2,b\n3,a\n')).warnings[0]).toMatch(/"order" probably numbers the rows/);
  });
});

describe('tables', () => {
  const people = [
    'name,age,city,pets',
    ...Array.from({ length: 12 }, (_, i) => `P${i}x,${20 + i},${i === 3 ? 'NA' : ['Rome', 'Oslo'][i % 2]},${i % 3}`),
  ].join('\n');

  it('become column=value, with numbers in bins of equal counts, and no item for a hole or a name', async () => {
    const { baskets, notes } = await listBaskets(people);
    expect(baskets.slice(2, 4)).toEqual([
      ['age=20..22', 'city=Rome', 'pets=2'],
      ['age=23..25', 'pets=0'],
    ]);
    expect(notes.join()).toMatch(/layout table.*"name" left out/);
    expect((await listBaskets(people, { bins: 2, columns: 'age' })).baskets.at(-1)).toEqual(['age=26..31']);
  });

  it('never part equal values between bins', async () => {
    const values = [0, 0, 0, 0, 0, 0, 0, 1, 2, 3, 4, 5, 6];
    const { baskets } = await listBaskets(linesOf([['x'], ...values.map((value) => [value])]), { bins: 4 });
    expect([...new Set(baskets.flat())]).toEqual(['x=0', 'x=1..2', 'x=3..4', 'x=5..6']);
  });

  it.each([
    ['answers that columns share', 'q1,q2,q3\nlow,high,low\nhigh,high,mid\nmid,low,low\nlow,low,high\n'],
    ['names with commas', 'who,team\n"Lee, Ann",red\n"Lee, Bo",blue\n"Kim, Ann",red\n"Kim, Bo",red\n'],
    ['measurements with no header', '5.1,3.5,a\n4.9,3.0,a\n6.3,3.3,b\n5.8,2.7,b\n'],
    ['letters with no header', 'p,x,s,s\ne,x,s,s\ne,b,b,s\np,x,y,y\n'],
  ])('are detected with %s', async (_, input) => {
    expect((await run('itemsets', input)).chosen.layout).toBe('table');
  });

  it('report a faulty row, and are not taken for ragged baskets', () =>
    expect(listBaskets(`${linesOf([['order', 'item'], ...pairsOf(SAMPLE.slice(0, 9))])}9,a,b\n`)).rejects.toThrow(
      /Line \d+ .* has 3 cells/,
    ));

  it('can make a basket of several columns, and report rows that have none', async () => {
    const input = 'member,day,what\n1,Mon,a\n1,Tue,b\n,Tue,c\n1,Mon,c\n2,Mon,\n';
    const { text, warnings } = await listBaskets(input, { basketColumn: 'member,day', itemColumn: 'what' });
    expect(text).toBe('basket,line,size,items\n1 Mon,2,2,"a, c"\n1 Tue,3,1,b\n2 Mon,6,0,\n');
    expect(warnings.join()).toMatch(/1 row with no "member" and "day" .* line 4/);
  });

  it('name a one-hot cell that is neither yes nor no', () =>
    expect(listBaskets(`a,b\n${'1,0\n0,1\n'.repeat(9)}1,maybe\n`, { layout: 'onehot' })).rejects.toThrow(
      /Line 20 .* "maybe" under "b"/,
    ));
});

it('lists the baskets with some items and without others', async () => {
  const { text, summary } = await run('baskets', 'a,b\na,b,c\nb\na,c\n', { items: 'a', without: 'b,c' });
  expect(text).toBe('basket,line,size,items\n1,1,2,"a, b"\n4,4,2,"a, c"\n');
  expect(summary).toBe('Listed 2 baskets with "a" that lack one of "b" and "c".');
});

it('gives baskets or a clear error for any text', () =>
  fc.assert(
    fc.asyncProperty(
      fc.string({
        unit: fc.constantFrom(...'ab10,,;|\t "\n\n\n[]#.', 'item', 'order', 'NA'),
        maxLength: 40,
        size: 'max',
      }),
      fc.constantFrom(undefined, undefined, undefined, 'baskets', 'long', 'onehot', 'table', 'list'),
      (text, layout) =>
        run('rules', text, { layout }).then(
          ({ summary }) => /^(Found|No rule)/.test(summary),
          (error) => error instanceof InputError || Promise.reject(error),
        ),
    ),
    { numRuns: 600 },
  ));

describe('the survey before the prompts', () => {
  const survey = (id, source) => findOperation(id).survey(source, withDefaults(findOperation(id).parameters, {}));

  it.each(['itemsets', 'rules'])('suggests thresholds for %s, and says truly what each gives', async (id) => {
    const { description, suggestions } = await survey(id, sample);
    expect(description).toMatch(/^500 baskets of \d+ items/);
    expect(suggestions.minSupport.length).toBeGreaterThan(2);
    for (const { value, description } of suggestions.minSupport) {
      const { count } = await run(id, sample, { minSupport: value });
      expect(description.replaceAll(',', '')).toContain(`: ${count} `);
    }
  });

  it('reads only the start of a large file', async () => {
    const source = sourceOf(linesOf(SAMPLE).repeat(300));
    const read = source.read;
    source.read = (start, end) => (expect(end).toBeLessThan(source.size / 2), read(start, end));
    expect((await survey('rules', source)).description).toMatch(/^over /);
  });
});
