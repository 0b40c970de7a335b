/** The one job of a view. A new one ends the one under way, and starts when that has ended. */
export class LatestJob {
  private latest?: { cancel: AbortController; ended: Promise<unknown> };

  /** A job that is no longer wanted gets `graceMs` to end by itself. */
  constructor(private readonly graceMs = 0) {}

  get isBusy(): boolean {
    return this.latest !== undefined;
  }

  /** Resolves to undefined if a later job has taken its place, however this one ended. */
  async run<Result>(
    work: (signal: AbortSignal, isLatest: () => boolean) => Promise<Result>,
  ): Promise<Result | undefined> {
    const [earlier, cancel] = [this.latest, new AbortController()];
    const isLatest = (): boolean => this.latest?.cancel === cancel;
    const timer = earlier && setTimeout(() => earlier.cancel.abort(), this.graceMs);
    const ending = Promise.resolve(earlier?.ended).then(() => {
      clearTimeout(timer);
      return isLatest() ? work(cancel.signal, isLatest) : undefined;
    });
    this.latest = { cancel, ended: ending.catch(() => undefined) };
    await this.latest.ended;
    if (!isLatest()) return undefined;
    this.latest = undefined;
    return ending;
  }

  cancel(): void {
    this.latest?.cancel.abort();
  }
}
