import { expect, test } from 'vitest';
import { InputError } from '../../src/core/base/errors';
import { shortened } from '../../src/core/base/wording';
import { operations } from '../../src/operations';
import { run, sourceOf } from '../support/run';

const LONG = 'x'.repeat(70_000);
const ROWS = Array.from(
  { length: 12 },
  (_, row) => `${['red', 'blue'][row % 2]},${row === 3 ? '' : row * row},${row % 5}\n`,
).join('');
const INPUTS = {
  'the only cell': LONG,
  'a name': `kind,${LONG},n\n${ROWS}`,
  'a label': `kind,size,n\n${ROWS.replaceAll('red', LONG)}${LONG.toUpperCase()},1,1\n`,
  'a word among numbers': `kind,size,n\n${ROWS}red,${LONG},1\n`,
  'a cell too many': `kind,size,n\n${ROWS}red,1,1,${LONG}\n`,
  'a number': `kind,size,n\n${ROWS}red,${'7'.repeat(LONG.length)},1\n`,
  'a word': `The mill turns. ${`${LONG} mill ${LONG.toUpperCase()}. `.repeat(4)}\n`,
};

test.each(Object.entries(INPUTS))('no message of any operation quotes %s whole', async (_, input) => {
  const longest = {};
  for (const { id } of operations) {
    const messages = [];
    const hear = (text) => messages.push(text);
    const needed = {
      search: { query: 'mill' },
      concordance: { query: 'mill' },
      estimate: { outcome: '2', by: '1', imputations: 2, sensitivity: true },
      join: { with: sourceOf(input, 'other.csv') },
    };
    await run(id, input, needed[id], {
      note: hear,
      warn: hear,
    }).then(
      ({ summary }) => hear(summary),
      (error) => (error instanceof InputError ? hear(error.message) : Promise.reject(error)),
    );
    longest[id] = Math.max(...messages.map(({ length }) => length));
  }
  expect(Object.entries(longest).filter(([, length]) => length > 800)).toEqual([]);
});

test.each(Object.entries(INPUTS).filter(([name]) => name !== 'a cell too many'))(
  'inspect does not print %s whole',
  async (_, input) => {
    for (const json of [false, true]) expect((await run('inspect', input, { json })).text.length).toBeLessThan(10_000);
  },
);

test('cut text is one line, says that it was cut, and ends in a whole character', () => {
  expect(shortened('a\n\tb')).toBe('a b');
  expect(shortened(`a${' '.repeat(100)}b`)).toBe('a …');
  expect(shortened('ab😀', 3)).toBe('ab…');
});
