import { defineConfig } from 'vitest/config';
import { assemblyScriptForVite } from './scripts/build/assemblyscript.ts';
import { testsLeftOut } from './scripts/host/test-plan.ts';
import { retryReporter } from './scripts/retry-reporter.ts';

const project = (name, test = {}) => ({
  plugins: [assemblyScriptForVite],
  test: {
    name,
    include: [`test/${name}/**/*.test.ts`],
    setupFiles: 'test/support/seed.ts',
    testTimeout: 120_000,
    // Vitest would leave one of two cores idle.
    maxWorkers: '100%',
    ...test,
  },
});

export default defineConfig({
  test: {
    reporters: ['default', retryReporter],
    projects: [
      project('unit'),
      project('reference'),
      // One VS Code at a time: each is a server, an extension host and a browser.
      project('editor', {
        maxWorkers: 1,
        exclude: testsLeftOut(),
        // A click can race the workbench's own redrawing. A real fault fails both times.
        retry: 1,
        globalSetup: 'test/editor/support/set-up.ts',
        hookTimeout: 180_000,
        sequence: { groupOrder: 1 },
      }),
    ],
  },
});
