import type { Uri } from 'vscode';
import { InputError } from '../../core/base/errors';
import type { Values } from '../../core/base/option-values';
import type { Underline } from '../../core/grid/problems';
import type { GridTask, JobEvent } from '../../jobs/job';
import type { KeptWorker } from '../../jobs/kept-worker';
import { inspect } from '../../operations/inspect';
import type { OpenedGrid } from '../../operations/open-grid';
import { LatestJob } from '../latest-job';
import { stillValid } from '../options';
import type { Request } from '../request';
import type { Result, ResultDetails } from '../results/result';
import type { Services } from '../services';
import { inputAt, refuseGone } from '../sources/inputs';
import { findMisfits, isAboutInput, withoutCorrections, type Misfit } from '../sources/misfits';
import { newRequest, noteSheets, readingOf } from '../sources/reading';
import { keptWorker } from '../worker-job';

/** Ending a reading that is no longer wanted also ends the worker, which takes time to start again. */
const GRACE_MS = 100;

export interface Loaded {
  opened: OpenedGrid;
  /** What it was read with. */
  options: Values;
  misfits: Misfit[];
  result?: Result;
  details?: ResultDetails;
}

type OnProgress = (step: string, share?: number) => void;

/** A file's table in a worker. If the worker has gone, the next question reads the file again. */
export class TableSession {
  private readonly worker: KeptWorker;
  private readonly job = new LatestJob(GRACE_MS);
  private loading?: Promise<Loaded | undefined>;
  private underlines?: Underline[];
  /** Those that the worker has. */
  private underlined?: Underline[];

  constructor(
    private readonly services: Services,
    private readonly uri: Uri,
    /** For a recipe's source: how the recipe reads it. */
    private readonly pinned?: () => Values,
  ) {
    this.worker = keptWorker(services);
  }

  /** Stands for the table where its reading is looked up or changed. */
  get request(): Request {
    const target = { uris: [this.uri] };
    if (!this.pinned) return newRequest(this.services, inspect, target);
    return { operation: inspect, target, options: stillValid(inspect, this.pinned()), isPinned: true };
  }

  get isLoading(): boolean {
    return this.job.isBusy;
  }

  /** Reads the file. Resolves to undefined if a later reading has taken its place. */
  load(onProgress?: OnProgress): Promise<Loaded | undefined> {
    return (this.loading = this.job.run((signal, isLatest) =>
      this.open(signal, (step, share) => isLatest() && onProgress?.(step, share)),
    ));
  }

  async ask<Answer>(task: GridTask, signal?: AbortSignal, onEvent?: (event: JobEvent) => void): Promise<Answer> {
    if (!this.job.isBusy && !this.worker.isRunning) await this.load();
    do await this.loading;
    while (this.job.isBusy);
    const { underlines, worker } = this;
    if (underlines && underlines !== this.underlined) {
      this.underlined = underlines;
      await worker.call({ kind: 'underline', arrangement: task.arrangement, underlines });
    }
    return worker.call(task, { signal, onEvent });
  }

  /** Rows count from 0. */
  fingerprints(rows: number[]): Promise<(string | undefined)[]> {
    return this.ask({ kind: 'fingerprints', arrangement: { where: '' }, rows });
  }

  /** The worker gets them before its next question. Those of an earlier reading must be taken off before `load`. */
  underline(underlines: Underline[] | undefined): void {
    this.underlines = underlines;
  }

  stop(): void {
    this.job.cancel();
    void this.worker.stop();
  }

  /** A result is read by its own options. */
  private async open(signal: AbortSignal, onProgress: OnProgress): Promise<Loaded> {
    const { services, uri } = this;
    this.underlined = undefined;
    await refuseGone(uri);
    await services.sources.recognize(uri);
    const { request } = this;
    const found = await services.results.findIntact(uri);
    if (found?.isStep && !found.table) throw new InputError('This step gives a text, and no table.');
    const result = found?.table && !this.pinned ? found : undefined;
    const details = result && (await services.results.detailsOf(result));
    const options = result?.reading ?? readingOf(services, request);
    const annotations = details?.outcome.annotations;
    const subject = {
      madeBy: result?.table === 'declared' ? result.request.operation : undefined,
      marks: annotations?.cells && {
        ...annotations.cells,
        texts: annotations.texts,
        textIndexes: annotations.textIndexes,
      },
    };
    const input = await inputAt(services.host, uri, options);
    const read = (options: Values): Promise<OpenedGrid> =>
      this.worker.call(
        { kind: 'open', input, subject: { ...subject, options } },
        { signal, onEvent: (event) => event.type === 'progress' && onProgress(event.step, event.share) },
      );
    let misfits: Misfit[] = [];
    const opened = await read(options).catch(async (error: unknown) => {
      if (isAboutInput(error)) misfits = await findMisfits(options, Object.keys(options), read);
      if (misfits.length === 0) throw error;
      return read(withoutCorrections(options, misfits));
    });
    if (!result) noteSheets(services, request.target, opened.sheets);
    return { opened, options: withoutCorrections(options, misfits), misfits, result, details };
  }
}
