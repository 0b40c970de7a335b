import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { countBaskets } from '../../../src/core/mining/baskets';
import { readNumberLines } from '../../../src/core/mining/read/number-lines';
import { run } from '../../support/run';

describe('lines of numbers', () => {
  const piece = fc.oneof(
    { weight: 30, arbitrary: fc.constantFrom('1 ', '23 ', '0 ', '999999 ', ' ', '4', '\n', '\r\n', '\r') },
    { weight: 1, arbitrary: fc.constantFrom('007', '1234567', '4294967297', 'x', '\t', '"', '-') },
  );

  it('equal a plain split up to the first other line, wherever the chunks are cut', () =>
    fc.assert(
      fc.property(
        fc.string({ unit: piece, maxLength: 30, size: 'max' }),
        fc.integer({ min: 1, max: 9 }),
        (text, step) => {
          const lines = [...text.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)].filter(([whole]) => whole !== '');
          const odd = lines.findIndex(([, line]) => !line.split(' ').every((cell) => /^(0?|[1-9]\d{0,5})$/.test(cell)));
          const read = lines.slice(0, odd < 0 ? undefined : odd).map(([, line]) => line.split(' ').filter(Boolean));
          const expected = read.flatMap((cells, i) => {
            const items = cells.filter((cell) => cell !== '23').map(Number);
            return cells.length > 0 ? [3 + i, items.length, ...items] : [];
          });

          const chunks = text.match(new RegExp(`[^]{1,${step}}`, 'g'))?.map((chunk) => Buffer.from(chunk)) ?? [];
          const found = [];
          const itemFor = (number) => (number === 23 ? -1 : number);
          const result = readNumberLines(chunks, { start: 10, line: 3 }, itemFor, (batch) => found.push(...batch));
          expect(found).toEqual(expected);
          expect(result).toEqual({
            emptyLines: read.filter((cells) => cells.length === 0).length,
            rest: odd < 0 ? undefined : { start: 10 + lines[odd].index, line: 3 + odd },
          });
        },
      ),
      { numRuns: 300 },
    ));

  it('hand over to the general reader, far into a file', async () => {
    const plain = '1 22 333\r\n'.repeat(110_000);
    const options = { minCount: 1, kind: 'closed', format: 'fimi', missing: '333' };
    const { text, notes } = await run('itemsets', `# made up\n${plain}\n22 007 x\n1 22`, options);
    expect(text).toBe('22 (110002)\n1 22 (110001)\n22 007 x (1)\n');
    expect(notes.join()).toMatch(/1 empty line skipped/);
    await expect(run('itemsets', `${plain}1 "2\n3\n`, options)).rejects.toThrow(/opens on line 110001/);
  });

  it('hand over a line that is too long for them', async () => {
    const { text } = await run('itemsets', `${'1 2\n'.repeat(10_000)}${'3 2 '.repeat(200_000)}\n2\n`, {
      minCount: 1,
      kind: 'closed',
      format: 'fimi',
    });
    expect(text).toBe('2 (10002)\n1 2 (10000)\n2 3 (1)\n');
  });
});

describe('counted baskets', () => {
  const baskets = [
    [1, [2, 0, 2, 1]],
    [3, []],
    [4, [1, 1]],
  ];

  it.each([
    ['are read once if they fit', 10, 1],
    ['are read for each pass if they do not', 9, 3],
  ])('%s', (_, mostKept, expectedReads) => {
    let reads = 0;
    const forEach = (visit) => {
      reads++;
      for (const [line, items] of baskets) visit(Int32Array.of(...items, -1), items.length, line);
    };
    const counted = countBaskets({ names: ['a', 'b', 'c'], forEach }, new Set('a'), mostKept);
    for (let pass = 0; pass < 2; pass++) {
      const visits = [];
      counted.forEach((items, size, line) => visits.push(`${line}: ${items.subarray(0, size)}`));
      expect(visits).toEqual(['1: 2,1', '3: ', '4: 1']);
    }
    expect(counted).toMatchObject({ count: 3, largestSize: 3, repeats: 2, itemCounts: Int32Array.of(0, 2, 1) });
    expect(reads).toBe(expectedReads);
  });
});
