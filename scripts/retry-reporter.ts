import type { Reporter, TestModule } from 'vitest/node' with { 'resolution-mode': 'import' };

/** Names the tests that passed only when tried again, which a green run would hide. */
export const retryReporter: Reporter = {
  onTestRunEnd(modules: readonly TestModule[]): void {
    const tests = modules.flatMap((module) => [...module.children.allTests('passed')]);
    const retried = tests.filter((test) => test.diagnostic()?.flaky);
    console.log(`Tests that needed a retry: ${retried.length}`);
    for (const test of retried) {
      const cause = test.result().errors?.[0]?.message.split('\n')[0] ?? '';
      console.log(`  ${test.module.relativeModuleId} > ${test.fullName}: ${cause}`);
    }
  },
};
