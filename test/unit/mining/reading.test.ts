import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readNumberLines } from '../../../src/core/mining/read/number-lines';
import { remembered } from '../../../src/core/mining/read/remembered';
import { run } from '../../support/run';

const collectInto = (visits) => (items, size, line) => visits.push([line, [...items.subarray(0, size)]]);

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
          const expected = lines
            .slice(0, odd < 0 ? undefined : odd)
            .map(([, line], i) => [3 + i, line.split(' ').filter(Boolean).map(Number)]);

          const chunks = text.match(new RegExp(`[^]{1,${step}}`, 'g'))?.map((chunk) => Buffer.from(chunk)) ?? [];
          const visits = [];
          const rest = readNumberLines(chunks, { start: 10, line: 3 }, collectInto(visits));
          expect(visits).toEqual(expected);
          expect(rest).toEqual(odd < 0 ? undefined : { start: 10 + lines[odd].index, line: 3 + odd });
        },
      ),
      { numRuns: 500 },
    ));

  it('hand over to the general reader, far into a file', async () => {
    const plain = '1 22 333\r\n'.repeat(110_000);
    const options = { minCount: 1, kind: 'closed', format: 'fimi', missing: '333' };
    const { text, notes } = await run('itemsets', `# made up\n${plain}\n22 007 x\n1 22`, options);
    expect(text).toBe('22 (110002)\n1 22 (110001)\n22 007 x (1)\n');
    expect(notes.join()).toMatch(/1 empty line skipped/);
    await expect(run('itemsets', `${plain}1 "2\n3\n`, options)).rejects.toThrow(/opens on line 110001/);
  });
});

describe('remembered baskets', () => {
  const baskets = [
    [1, [4, 5, 6]],
    [3, []],
    [4, [5]],
  ];

  it.each([
    ['are read once if they fit', 10, 1],
    ['are read each time if they do not', 9, 3],
  ])('%s', (_, mostNumbers, expectedReads) => {
    let reads = 0;
    const forEach = (visit) => {
      reads++;
      for (const [line, items] of baskets) visit(Int32Array.of(...items, -1), items.length, line);
    };
    const stream = remembered({ names: [], forEach }, mostNumbers);
    for (let pass = 0; pass < 3; pass++) {
      const visits = [];
      stream.forEach(collectInto(visits));
      expect(visits).toEqual(baskets);
    }
    expect(reads).toBe(expectedReads);
  });
});
