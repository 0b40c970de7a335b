import { readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { quern, scratch } from '../../support/cli';

it('leaves no file behind when the limit stops a result that has begun to stream', () => {
  const names = Array.from({ length: 22 }, (_, i) => i);
  const lines = names.map((absent) => names.filter((name) => name !== absent).join(' '));
  const path = scratch({ 'dense.dat': lines.join('\n') });
  const { status, stderr } = quern(
    'itemsets',
    path('dense.dat'),
    '--min-count',
    1,
    '--limit',
    100_000,
    '-o',
    path('out.csv'),
  );
  expect(stderr).toMatch(/Stopped: .* more than 100,000 itemsets/);
  expect(status).toBe(1);
  expect(readdirSync(path())).toEqual(['dense.dat']);
});

it('prints the count alone on stdout', () => {
  const path = scratch({ 'small.dat': '1 2 3 4\n' });
  expect(quern('itemsets', path('small.dat'), '--min-count', 1, '--count')).toMatchObject({
    status: 0,
    stdout: '15\n',
  });
});
