import { expect, test } from 'vitest';
import { describeLeftOut, suiteHosts, testsLeftOut } from '../../scripts/host/test-plan';

test('only Windows leaves tests out: those that click, each by name', () => {
  expect([testsLeftOut('linux'), testsLeftOut('darwin')]).toEqual([[], []]);
  const told = describeLeftOut(testsLeftOut('win32'));
  expect(told).toMatch(/^NOT RUN.*spine.test.ts.*web.test.ts/s);
  expect(told).not.toMatch(/in-host|plot-pages/);
});

test.each([
  ['win32', {}, ['desktop']],
  ['win32', { QUERN_HOST: 'code-server' }, ['desktop']],
  ['darwin', {}, ['desktop', 'code-server']],
  ['darwin', { QUERN_CODE_SERVER: '/opt/code-server' }, ['code-server']],
  ['linux', {}, ['code-server']],
  ['linux', { DISPLAY: ':0' }, ['desktop', 'code-server']],
  ['linux', { DISPLAY: ':0', QUERN_HOST: 'code-server' }, ['code-server']],
])('on %s with %j the suites run in %j', (platform, env, hosts) => {
  expect(suiteHosts(platform, env)).toEqual(hosts);
});
