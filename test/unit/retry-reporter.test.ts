import { expect, test } from 'vitest';
import { inProject } from '../../scripts/project';
import { execFileSync } from '../support/child-process';
import { scratch } from '../support/cli';

test('a run names the tests that needed their retry, and why', () => {
  const at = scratch({
    'vitest.config.mjs': `import { retryReporter } from ${JSON.stringify(inProject('scripts', 'retry-reporter.ts'))};
      export default { test: { globals: true, retry: 1, reporters: [retryReporter] } };`,
    'a.test.js': `let tries = 0;
      test('steady', () => {});
      test('shaky', () => { if (tries++ === 0) throw new Error('too early'); });`,
  });
  const vitest = inProject('node_modules', 'vitest', 'vitest.mjs');
  expect(execFileSync(process.execPath, [vitest, 'run'], { cwd: at(), encoding: 'utf8', stdio: 'pipe' })).toContain(
    'Tests that needed a retry: 1\n  a.test.js > shaky: too early\n',
  );
});
