import { EventEmitter } from 'node:events';
import { expect, test, vi } from 'vitest';
import { KeptWorker } from '../../../src/jobs/kept-worker';

/** Its threads answer a count at once, and nothing else ever. */
function workerWith(idleMs) {
  const threads = [];
  const start = () => {
    const thread = Object.assign(new EventEmitter(), {
      postMessage: ({ id, task }) =>
        task.kind === 'count' && thread.emit('message', { id, type: 'done', result: threads.length }),
      terminate: async () => (thread.isEnded = true),
    });
    threads.push(thread);
    return thread;
  };
  return { worker: new KeptWorker(start, idleMs), threads };
}
const [QUICK, ENDLESS] = [{ kind: 'count' }, { kind: 'structure' }];

test('it keeps one thread until that has been idle, and then starts another', async () => {
  const { worker, threads } = workerWith(20);
  expect([await worker.call(QUICK), await worker.call(QUICK)]).toEqual([1, 1]);
  await vi.waitUntil(() => threads[0].isEnded);
  expect([worker.isRunning, await worker.call(QUICK)]).toEqual([false, 2]);
  await worker.stop();
});

test('a cancel ends the thread, and a dead thread fails its calls by their cause', async () => {
  const { worker, threads } = workerWith();
  const cancel = new AbortController();
  const cancelled = worker.call(ENDLESS, { signal: cancel.signal });
  cancel.abort();
  await expect(cancelled).rejects.toMatchObject({ failure: { kind: 'cancelled' } });
  expect(threads[0].isEnded).toBe(true);

  const starved = worker.call(ENDLESS);
  threads[0].emit('exit');
  threads[1].emit('error', Object.assign(new Error('heap'), { code: 'ERR_WORKER_OUT_OF_MEMORY' }));
  await expect(starved).rejects.toThrow(/ran out of memory/);
  expect(await worker.call(QUICK)).toBe(3);
  await worker.stop();
});
