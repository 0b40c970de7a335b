import { expect, test } from 'vitest';
import { findOperation } from '../../src/operations';
import { cliArguments } from '../../src/operations/command-line';
import { quern, scratch } from '../support/cli';
import { run } from '../support/run';

test.each([
  {
    id: 'impute',
    input: '"a, b";c;d\n1;-200,0;7\n;4;8\n3;6;9\n8;5;\n',
    options: { method: 'knn', k: 1, standardize: false, mark: true, columns: ['a, b', 'c'], missing: ['-200,0'] },
  },
  { id: 'rules', input: 'a,b\na,b,c\na,c\nb,c\n', options: { minSupport: '25%', consequent: ['b'] } },
  { id: 'search', input: "The miller's wheel.\n\nA -wheel $HOME", options: { query: '-wheel "the miller"' } },
])('the arguments for $id reproduce its result', async ({ id, input, options }) => {
  const path = scratch({ 'input.csv': input })('input.csv');
  const { status, stdout } = quern(...cliArguments(findOperation(id), [path], options));
  expect([status, stdout.replaceAll(path, 'input.csv')]).toEqual([0, (await run(id, input, options)).text]);
});
