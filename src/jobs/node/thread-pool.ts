import { parentPort, resourceLimits, Worker } from 'node:worker_threads';
import { oneThread, type Task, type Threads } from '../../core/base/threads';
import { tasks } from '../../core/learn/tasks';
import { failureOf, JobError, stoppedError } from '../failure';
import type { Failure, Role } from '../job';

interface Batch {
  task: string;
  inputs: readonly unknown[];
  /** The index of the next input that nobody has taken, in shared memory. */
  next: Int32Array;
}

type Done = [index: number, output: unknown][];
type Reply = { done: Done } | { failure: Failure };

/** Helper threads, started on first use. They end with the job's own thread, or on `close`. */
export class ThreadPool implements Threads {
  private readonly helpers: Worker[] = [];

  constructor(readonly count: number) {}

  async map<Input, Output>(
    task: Task<Input, Output>,
    inputs: readonly Input[],
    onProgress?: (share: number) => void,
  ): Promise<Output[]> {
    const helperCount = Math.min(this.count, inputs.length) - 1;
    if (helperCount < 1) return oneThread.map(task, inputs, onProgress);
    while (this.helpers.length < helperCount) {
      this.helpers.push(new Worker(__filename, { workerData: 'helper' satisfies Role, resourceLimits }));
    }
    const batch: Batch = { task: task.name, inputs, next: new Int32Array(new SharedArrayBuffer(4)) };
    const replies = this.helpers.slice(0, helperCount).map((helper) => ask(helper, batch));
    const own = takeTurns(task, batch, onProgress);
    const outputs = new Array<Output>(inputs.length);
    for (const [index, output] of own.concat(...(await Promise.all(replies)))) outputs[index] = output as Output;
    return outputs;
  }

  close(): void {
    for (const helper of this.helpers.splice(0)) void helper.terminate();
  }
}

/** Takes inputs one at a time until none is left, so that uneven work still spreads evenly. */
function takeTurns(task: Task<never, unknown>, { inputs, next }: Batch, onProgress?: (share: number) => void): Done {
  const done: Done = [];
  for (let index; (index = Atomics.add(next, 0, 1)) < inputs.length;) {
    onProgress?.(index / inputs.length);
    done.push([index, task.run(inputs[index] as never)]);
  }
  return done;
}

function ask(helper: Worker, batch: Batch): Promise<Done> {
  return new Promise((resolve, reject) => {
    const onExit = (): void => reject(stoppedError());
    helper.once('error', reject).once('exit', onExit);
    helper.once('message', (reply: Reply) => {
      helper.off('error', reject).off('exit', onExit);
      if ('done' in reply) resolve(reply.done);
      else reject(new JobError(reply.failure));
    });
    helper.postMessage(batch);
  });
}

/** The whole life of a helper thread. */
export function serveTasks(): void {
  const reply = (message: Reply): void => parentPort?.postMessage(message);
  parentPort?.on('message', (batch: Batch) => {
    tasks[batch.task]()
      .then((task) => reply({ done: takeTurns(task, batch) }))
      .catch((error: unknown) => reply({ failure: failureOf(error) }));
  });
}
