import { readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { fileSource, run } from '../support/run';
import { describeShared, sharedPath } from '../support/shared-data';

describeShared("a fill's guesses, passed back, give the same bytes", () => {
  it('on the first rows of real tables', async () => {
    const files = readdirSync(sharedPath('impute-real')).filter((name) => name.endsWith('.holes.csv'));
    expect(files).toHaveLength(8);
    for (const name of files) {
      const source = fileSource(sharedPath('impute-real', name));
      const head = source.read().toString().split('\n').slice(0, 200).join('\n');
      const first = await run('impute', head, {}, { wantsAllGuesses: true, wantsView: false });
      expect((await run('impute', head, first.guesses, { wantsView: false })).text, name).toBe(first.text);
    }
  });
});
