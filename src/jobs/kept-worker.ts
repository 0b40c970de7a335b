import { cancelledError, failureOf, JobError, stoppedError } from './failure';
import type { Call, JobEvent, Reply, Task } from './job';
import type { Thread } from './platform';

type ViewThread = Thread<Call, Reply>;

interface Waiting {
  succeed(result: unknown): void;
  fail(error: unknown): void;
  onEvent?(event: JobEvent): void;
}

const IDLE_MS = 5 * 60_000;

/**
 * A worker that stays with one view, so that its table is read once. It starts on the first call, and ends when it
 * is stopped or has been idle for some minutes; the next call then starts another. It writes no files.
 */
export class KeptWorker {
  private thread?: ViewThread;
  private readonly waiting = new Map<number, Waiting>();
  private lastId = 0;
  private idleTimer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly start: () => ViewThread,
    private readonly idleMs = IDLE_MS,
  ) {}

  /** Whether it still holds what earlier calls read. */
  get isRunning(): boolean {
    return this.thread !== undefined;
  }

  /** Rejects with a JobError. Aborting ends the thread, and so every call under way. */
  async call<Result>(
    task: Task,
    { onEvent, signal }: Pick<Waiting, 'onEvent'> & { signal?: AbortSignal } = {},
  ): Promise<Result> {
    if (signal?.aborted) throw cancelledError();
    clearTimeout(this.idleTimer);
    const thread = (this.thread ??= this.watched(this.start()));
    const id = ++this.lastId;
    const stop = (): void => void this.stop();
    signal?.addEventListener('abort', stop);
    try {
      return await new Promise<Result>((succeed, fail) => {
        this.waiting.set(id, { succeed, fail, onEvent });
        thread.postMessage({ id, task });
      });
    } finally {
      signal?.removeEventListener('abort', stop);
      this.waiting.delete(id);
      clearTimeout(this.idleTimer);
      if (this.waiting.size === 0 && this.thread) this.idleTimer = setTimeout(stop, this.idleMs);
    }
  }

  /** The calls under way are rejected once the thread is gone. */
  async stop(cause: unknown = cancelledError()): Promise<void> {
    const [thread, waiting] = [this.thread, [...this.waiting.values()]];
    this.thread = undefined;
    this.waiting.clear();
    clearTimeout(this.idleTimer);
    await thread?.terminate();
    for (const { fail } of waiting) fail(new JobError(failureOf(cause)));
  }

  private watched(thread: ViewThread): ViewThread {
    const end = (cause: unknown): void => void (this.thread === thread && this.stop(cause));
    thread.on('error', end);
    thread.on('exit', () => end(stoppedError()));
    thread.on('message', (reply) => {
      const waiting = this.waiting.get(reply.id);
      if (reply.type === 'done') waiting?.succeed(reply.result);
      else if (reply.type === 'failed') waiting?.fail(new JobError(reply.failure));
      else waiting?.onEvent?.(reply);
    });
    return thread;
  }
}
