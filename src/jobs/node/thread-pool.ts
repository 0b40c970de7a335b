import { parentPort, resourceLimits, Worker } from 'node:worker_threads';
import { oneThread, type Task, type Threads } from '../../core/base/threads';
import { failureOf, JobError, stoppedError } from '../failure';
import type { Failure, Role } from '../job';
import { tasks } from './tasks';

interface Batch {
  id: number;
  task: string;
  inputs: [index: number, input: unknown][];
  /** By index, 1 once a thread has taken that input; in shared memory. Without it, every input is to be run. */
  taken?: Int32Array;
}

type Done = [index: number, output: unknown][];
type Reply = { id: number } & ({ done: Done } | { failure: Failure });

/** Helper threads, started on first use. They end with the job's own thread, or on `close`. */
export class ThreadPool implements Threads {
  private readonly helpers: Worker[] = [];
  private batches = 0;
  /** Of the `map` that is under way. */
  private waiting?: { id: number; take(done: Done): void; fail(error: unknown): void };
  /** What ended a helper. */
  private fault?: unknown;

  constructor(readonly count: number) {}

  map<Input, Output>(
    task: Task<Input, Output>,
    inputs: readonly Input[],
    onProgress?: (share: number) => void,
  ): Promise<Output[]> {
    if (Math.min(this.count, inputs.length) < 2) return oneThread.map(task, inputs, onProgress);
    const taken = new Int32Array(new SharedArrayBuffer(4 * inputs.length));
    const batch: Batch = { id: ++this.batches, task: task.name, inputs: [...inputs.entries()], taken };
    const isOneEach = inputs.length <= this.count;
    this.start(Math.min(this.count, inputs.length) - 1).forEach((helper, i) =>
      helper.postMessage(isOneEach ? { ...batch, inputs: [batch.inputs[i + 1]] } : batch),
    );
    return new Promise((succeed, fail) => {
      if (this.fault) return fail(this.fault);
      const outputs = new Array<Output>(inputs.length);
      let left = inputs.length;
      // A helper that comes too late to take anything is not waited for.
      const take = (done: Done): void => {
        for (const [index, output] of done) outputs[index] = output as Output;
        if ((left -= done.length) === 0) succeed(outputs);
      };
      this.waiting = { id: batch.id, take, fail };
      const report = (index: number, share: number): void =>
        onProgress?.(isOneEach && index === 0 ? share : isOneEach ? 1 : (index + share) / inputs.length);
      take(takeTurns(task, batch, report));
    });
  }

  beside<Input>(task: Task<Input, void>, input: Input): void {
    const batch: Batch = { id: 0, task: task.name, inputs: [[0, input]] };
    for (const helper of this.start()) helper.postMessage(batch);
  }

  close(): void {
    for (const helper of this.helpers.splice(0)) void helper.removeAllListeners('exit').terminate();
  }

  private start(count = this.count - 1): Worker[] {
    const onFault = (error: unknown): void => {
      this.fault ??= error;
      this.waiting?.fail(this.fault);
    };
    while (this.helpers.length < count) {
      const helper = new Worker(__filename, { workerData: 'helper' satisfies Role, resourceLimits });
      helper.on('error', onFault).on('exit', () => onFault(stoppedError()));
      helper.on('message', (reply: Reply) => {
        if (reply.id !== this.waiting?.id) return;
        if ('done' in reply) this.waiting.take(reply.done);
        else this.waiting.fail(new JobError(reply.failure));
      });
      this.helpers.push(helper);
    }
    return this.helpers.slice(0, count);
  }
}

/** Takes inputs one at a time until none is left, so that uneven work still spreads evenly. */
function takeTurns(
  task: Task<never, unknown>,
  { inputs, taken }: Batch,
  report?: (index: number, share: number) => void,
): Done {
  const done: Done = [];
  for (const [index, input] of inputs) {
    if (taken && Atomics.exchange(taken, index, 1) === 1) continue;
    report?.(index, 0);
    done.push([index, task.run(input as never, report && ((share) => report(index, share)))]);
  }
  return done;
}

/** The whole life of a helper thread. */
export function serveTasks(): void {
  const reply = (message: Reply): void => parentPort?.postMessage(message);
  parentPort?.on('message', (batch: Batch) => {
    tasks[batch.task]()
      .then((task) => reply({ id: batch.id, done: takeTurns(task, batch) }))
      .catch((error: unknown) => reply({ id: batch.id, failure: failureOf(error) }));
  });
}
