import { expect, test } from 'vitest';
import { buildBundle } from '../../scripts/build/bundles';

const ALGORITHMS =
  /core\/(impute|learn|plot\/kinds)\/|table\/read-table|mining\/search|node_modules\/(ml-matrix|iconv-lite|stopword|porter2)/;
const algorithmsIn = async (name) => {
  const { outputs } = await buildBundle(name, { write: false });
  return Object.values(outputs).flatMap(({ inputs }) =>
    Object.keys(inputs).filter((path) => ALGORITHMS.test(path) && inputs[path].bytesInOutput > 0),
  );
};

test('only the worker holds the algorithms', async () => {
  for (const name of ['extension', 'cli', 'library']) expect(await algorithmsIn(name)).toEqual([]);
  expect((await algorithmsIn('worker')).length).toBeGreaterThan(20);
});
