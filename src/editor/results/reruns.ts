import { LatestJob } from '../latest-job';
import type { Request } from '../request';
import type { Memory } from '../state/memory';
import { restoreRequest } from '../state/stored-request';
import type { Result } from './result';

interface Rerun {
  job: LatestJob;
  /** The latest that was asked for. */
  request: Request;
  /** The one in the tab, which an earlier run may have replaced. */
  result: Result;
}

/** The runs that are to take the place of a result: one for each, where the latest request wins. */
export class Reruns {
  /** By the ids that the result has had. */
  private readonly running = new Map<string, Rerun>();

  constructor(private readonly memory: Memory) {}

  /** What a further change starts from, so that it loses none that is still being computed. */
  requestOf({ id, request }: Result): Request {
    return this.running.get(id)?.request ?? restoreRequest((this.memory.results.get(id) ?? { request }).request);
  }

  /** Resolves to undefined if a later request has taken its place. */
  async run<Made extends { result?: Result }>(
    result: Result,
    request: Request,
    work: (replacing: Result, signal: AbortSignal) => Promise<Made>,
  ): Promise<Made | undefined> {
    const rerun = this.running.get(result.id) ?? { job: new LatestJob(), request, result };
    this.running.set(result.id, Object.assign(rerun, { request }));
    try {
      return await rerun.job.run(async (signal) => {
        const made = await work(rerun.result, signal);
        if (made.result) this.running.set(made.result.id, Object.assign(rerun, { result: made.result }));
        return made;
      });
    } finally {
      for (const [id, { job }] of this.running) if (!job.isBusy) this.running.delete(id);
    }
  }
}
