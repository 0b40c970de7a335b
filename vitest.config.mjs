import { defineConfig } from 'vitest/config';
import { assemblyScriptForVite } from './scripts/build/assemblyscript.ts';

const project = (name, test = {}) => ({
  plugins: [assemblyScriptForVite],
  test: {
    name,
    include: [`test/${name}/**/*.test.ts`],
    setupFiles: 'test/support/seed.ts',
    testTimeout: 120_000,
    ...test,
  },
});

export default defineConfig({
  test: {
    projects: [
      project('unit'),
      project('reference'),
      // One VS Code at a time: each is a server, an extension host and a browser.
      project('editor', {
        fileParallelism: false,
        globalSetup: 'test/editor/support/set-up.ts',
        hookTimeout: 180_000,
        sequence: { groupOrder: 1 },
      }),
    ],
  },
});
