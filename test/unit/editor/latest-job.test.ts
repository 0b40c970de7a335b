import { expect, test } from 'vitest';
import { LatestJob } from '../../../src/editor/latest-job';

const untilAborted = (signal) => new Promise((_, reject) => signal.addEventListener('abort', () => reject('aborted')));

test('a later job ends the one under way, starts after it, and skips those in between', async () => {
  const [job, events] = [new LatestJob(), []];
  const first = job.run((signal) => untilAborted(signal).finally(() => events.push('first ended')));
  await Promise.resolve();
  const [second, third] = ['second', 'third'].map((name) => job.run(async () => events.push(name) && name));
  expect([await Promise.all([first, second, third]), events, job.isBusy]).toEqual([
    [undefined, undefined, 'third'],
    ['first ended', 'third'],
    false,
  ]);
});

test('the latest job fails aloud, also when it is cancelled, and the next one runs', async () => {
  const job = new LatestJob();
  const cancelled = job.run(untilAborted);
  await Promise.resolve();
  job.cancel();
  await expect(cancelled).rejects.toBe('aborted');
  expect(await job.run(async () => 1)).toBe(1);
});
