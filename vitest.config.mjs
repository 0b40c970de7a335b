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
      project('editor', {
        // Each keeps one server and one browser for all its files. One alone would leave a core idle while it waits.
        maxWorkers: 2,
        isolate: false,
        expect: { poll: { timeout: 20_000 } },
        exclude: testsLeftOut(),
        // A retry gets a new window and a new folder, so a real fault fails both times.
        retry: 1,
        globalSetup: 'test/editor/support/set-up.ts',
        hookTimeout: 180_000,
        sequence: { groupOrder: 1 },
      }),
    ],
  },
});
