import type { Uri } from 'vscode';
import type { Values } from '../../core/base/option-values';
import type { GridTask, JobEvent } from '../../jobs/job';
import type { KeptWorker } from '../../jobs/kept-worker';
import type { OpenedGrid } from '../../operations/open-grid';
import { inputAt } from '../inputs';
import type { Result, ResultDetails } from '../results/result';
import type { Services } from '../services';
import { keptWorker } from '../worker-job';

export interface Loaded {
  opened: OpenedGrid;
  result?: Result;
  details?: ResultDetails;
}

/** A file's table in a worker. If the worker has gone, the next question reads the file again. */
export class TableSession {
  private readonly worker: KeptWorker;
  private loading?: Promise<Loaded>;
  private isLoading = false;
  private reading: Values = {};

  constructor(
    private readonly services: Services,
    private readonly uri: Uri,
  ) {
    this.worker = keptWorker(services);
  }

  /** Reads the file, in place of any reading under way. A result is read by its own options. */
  load(reading: Values, onProgress?: (step: string, share?: number) => void): Promise<Loaded> {
    if (this.isLoading) this.stop();
    this.reading = reading;
    this.isLoading = true;
    const loading: Promise<Loaded> = this.open(() => this.loading === loading, onProgress).finally(() => {
      if (this.loading === loading) this.isLoading = false;
    });
    return (this.loading = loading);
  }

  async ask<Answer>(task: GridTask, signal?: AbortSignal, onEvent?: (event: JobEvent) => void): Promise<Answer> {
    await (this.isLoading || this.worker.isRunning ? this.loading : this.load(this.reading));
    return this.worker.call(task, { signal, onEvent });
  }

  stop(): void {
    this.loading = undefined;
    this.isLoading = false;
    void this.worker.stop();
  }

  private async open(isWanted: () => boolean, onProgress?: (step: string, share?: number) => void): Promise<Loaded> {
    const { results } = this.services;
    const found = await results.findIntact(this.uri);
    const result = found?.table ? found : undefined;
    const details = result && (await results.detailsOf(result));
    const options = result?.reading ?? this.reading;
    const annotations = details?.outcome.annotations;
    const subject = {
      options,
      madeBy: result?.table === 'declared' ? result.request.operation : undefined,
      marks: annotations?.cells && {
        ...annotations.cells,
        texts: annotations.texts,
        textIndexes: annotations.textIndexes,
      },
    };
    const input = await inputAt(this.services.host, this.uri, options);
    const opened = await this.worker.call<OpenedGrid>(
      { kind: 'open', input, subject },
      {
        signal: isWanted() ? undefined : AbortSignal.abort(),
        onEvent: (event) => event.type === 'progress' && onProgress?.(event.step, event.share),
      },
    );
    return { opened, result, details };
  }
}
