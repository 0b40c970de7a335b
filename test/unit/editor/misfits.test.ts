import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../src/core/base/errors';
import { findMisfits } from '../../../src/editor/sources/misfits';

const refusing = (bad) => async (options) => {
  const entry = Object.values(options)
    .flat()
    .find((one) => bad.includes(one));
  if (entry) throw new InputError(`No ${entry}.`);
};

test('exactly the corrections that fail are found, each with its own reason', async () => {
  const options = { types: ['a=label', 'b=date', 'c=text'], missing: ['a=77', 'd=-1'], roles: ['e=code'] };
  await fc.assert(
    fc.asyncProperty(fc.subarray(Object.values(options).flat()), async (bad) => {
      const misfits = await findMisfits(options, Object.keys(options), refusing(bad));
      expect(misfits.map(({ entries, reason }) => [entries, reason])).toEqual(bad.map((one) => [[one], `No ${one}.`]));
    }),
  );
});

test('the columns of a time axis fall together, and a fault elsewhere blames no correction', async () => {
  const options = { time: ['year', 'month'], delimiter: 'tab' };
  expect(await findMisfits(options, ['time'], refusing(['month']))).toMatchObject([{ entries: ['year', 'month'] }]);
  expect(await findMisfits(options, ['time'], refusing(['tab']))).toEqual([]);
});
