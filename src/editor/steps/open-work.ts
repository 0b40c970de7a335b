import { EventEmitter, type Uri } from 'vscode';
import { UsageError } from '../../core/base/errors';
import type { Values } from '../../core/base/option-values';
import { failureOf } from '../../jobs/failure';
import { withNameField } from '../../operations/output-name';
import { FROM_SOURCE, inputsOfSteps, isView } from '../../operations/recipe/flow';
import { SOURCE, splitRead } from '../../operations/recipe/recipe';
import { LatestJob } from '../latest-job';
import { areSame, changesBetween } from '../options';
import { nameOf, type Request } from '../request';
import { uriOfResult, type Result } from '../results/result';
import { requestOf } from './step-request';
import { lastTableStep, makeSameTables, newStepId, withoutSheet, withStep, type Work, type WorkStep } from './work';
import type { StepsRun, WorkServices } from './work-services';

/** The table that a work's editor shows. */
export interface Shown {
  uri: Uri;
  /** The id of the step that made it, or SOURCE. */
  step: string;
}

/** A piece of work in use: its steps, their tables, and the one that is shown. A subclass says where the steps are kept. */
export abstract class OpenWork {
  /** The last that ended. */
  run?: StepsRun;
  shown?: Shown;
  /** The id of the step that the user has chosen to see, or SOURCE. Unset for the last table, whichever that is. */
  selected?: string;
  progress?: { step?: string; text: string };
  protected readonly changes = new EventEmitter<void>();
  readonly onDidChange = this.changes.event;
  private readonly runs = new EventEmitter<void>();
  readonly onDidRun = this.runs.event;
  private readonly job = new LatestJob();
  private underWay?: StepsRun;
  /** The run whose tables need not be compared with their files. */
  protected trusted?: StepsRun;
  private storing?: void | Promise<void>;
  private readonly pending = new Set<Promise<unknown>>();

  constructor(protected readonly services: WorkServices) {}

  /** The id of its result, or the URI of its recipe. */
  abstract get key(): string;
  abstract get work(): Work;
  protected abstract store(work: Work): void | Promise<void>;

  /** The id of the result that holds its last table. */
  get resultId(): string | undefined {
    return undefined;
  }

  get isBusy(): boolean {
    return this.pending.size > 0;
  }

  /** The ids of the results that it needs. */
  get held(): string[] {
    return [this.run, this.underWay].flatMap((run) => [...(run?.results.values() ?? [])]);
  }

  resultOf(step: string | undefined): Result | undefined {
    return this.services.memory.results.get(this.run?.results.get(step ?? '') ?? '');
  }

  indexOf(id: unknown): number {
    const index = this.work.steps.findIndex((step) => step.id === id);
    if (index < 0 && id !== SOURCE) throw new UsageError('That step is no longer there.');
    return index;
  }

  /** A step as a request on the table that it takes, or on the last one before that which could be made. */
  requestAt(index: number): Request {
    const { work } = this;
    const input = this.tableAt(work, inputsOfSteps(work.steps)[index]);
    const request = requestOf({ ...work, read: this.run?.work.read ?? work.read }, work.steps[index]);
    if (!input || input.step === SOURCE) return request;
    return { ...request, target: { uris: [input.uri] }, options: work.steps[index].options };
  }

  /** What a recipe would call a step's table. */
  usualSave(step: string): string | undefined {
    const [result, source] = [this.resultOf(step), this.work.target.uris.at(0)];
    const name = result && withNameField(result.usualName ?? result.name, source && nameOf(source));
    // A number only told an earlier result from another that was open.
    return name?.replace(/(?<=\{name\}.*)-\d+(?=\.)/g, '');
  }

  select(id: string | undefined): void {
    const { steps } = this.work;
    this.selected = id === steps[lastTableStep(steps)]?.id ? undefined : id;
    this.settle();
    const step = steps.find((own) => own.id === id);
    // The report of a step that passes its input on is no part of what led to a result.
    if (step && !step.off && !this.resultOf(id) && !this.run?.failure && !this.isBusy) void this.runChanged();
  }

  /** Resolves when the steps that it affects have run. */
  change(changes: Partial<Work>, looksAtFiles = false): Promise<void> {
    return this.awaited(async () => {
      await (this.storing = this.store({ ...this.work, ...changes }));
      this.changes.fire();
      await (looksAtFiles ? this.refresh() : this.catchUp());
    });
  }

  /** Gives a step the options of a request on the table that it takes. */
  changeStep(id: string, { options }: Pick<Request, 'options'>, looksAtFiles = false): Promise<void> {
    const [{ steps }, index] = [this.work, this.indexOf(id)];
    const parts = this.partsOf(options, inputsOfSteps(steps)[index], this.requestAt(index).options);
    const step = areSame(parts.options, steps[index].options)
      ? steps[index]
      : { ...steps[index], options: parts.options, isDetached: true };
    return this.change({ read: parts.read, steps: steps.with(index, step) }, looksAtFiles);
  }

  newStepId(operation: string): string {
    return newStepId(
      operation,
      this.work.steps.map(({ id }) => id),
    );
  }

  /** Adds a step on the table of the step `after`. It is shown, unless it is a view. */
  addStep(after: string, { operation, options }: Request, id = this.newStepId(operation.id)): Promise<void> {
    const [{ work }, input] = [this, this.indexOf(after)];
    const usual = requestOf(work, { operation: operation.id, options: {} }).options;
    const parts = this.partsOf(options, input, usual);
    const step = this.completed({ id, operation: operation.id, options: parts.options });
    const steps = withStep(work.steps, input, step);
    if (!isView(step)) this.selected = steps[lastTableStep(steps)].id === id ? undefined : id;
    return this.change({ read: parts.read, steps });
  }

  /** Runs the steps whose files, input or options have changed. */
  refresh(): Promise<void> {
    this.trusted = undefined;
    return this.runChanged();
  }

  /** Resolves when the last change has been kept, which is before it has run. */
  async stored(): Promise<void> {
    await this.storing;
  }

  cancel(): void {
    this.job.cancel();
  }

  /** Resolves when nothing is under way. */
  async idle(): Promise<void> {
    while (this.pending.size > 0) await Promise.allSettled(this.pending);
  }

  /** Counts a task as under way. */
  awaited(task: () => Promise<void>): Promise<void> {
    const promise: Promise<void> = task().finally(() => this.pending.delete(promise));
    this.pending.add(promise);
    return promise;
  }

  dispose(): void {
    this.cancel();
    this.changes.dispose();
    this.runs.dispose();
  }

  /** Why its steps cannot be read. */
  protected get problem(): string | undefined {
    return undefined;
  }

  protected completed(step: WorkStep): WorkStep {
    return step;
  }

  /** Called with a run that has ended, before it is shown. */
  protected finish?(run: StepsRun): Promise<void>;

  protected uriOf(result: Result): Uri {
    return uriOfResult(result);
  }

  /** Runs only if a table would be another. */
  protected async catchUp(): Promise<void> {
    const { run, work } = this;
    const sourceOf = ({ target, read, expect }: Work): string => JSON.stringify([target.uris.join(), read, expect]);
    if (!run || sourceOf(run.work) !== sourceOf(work)) return this.refresh();
    if (!makeSameTables(run.work.steps, work.steps) || run.failure || this.job.isBusy) return this.runChanged();
    run.work = work;
    this.settle();
  }

  /** Shows what is selected, and has the panels of the views follow. */
  protected settle(): void {
    const { run, selected } = this;
    const steps = run?.work.steps ?? [];
    const index = steps.findIndex(({ id }) => id === selected);
    const isLast = index < 0 && selected !== SOURCE;
    const hasSource = run && (!run.failure || run.failure.step !== undefined);
    this.shown = hasSource ? this.tableAt(run.work, isLast ? lastTableStep(steps) : index) : undefined;
    if (run && !this.job.isBusy && !this.problem) this.updatePanels(run);
    this.changes.fire();
  }

  private runChanged(): Promise<void> {
    return this.awaited(async () => {
      const run = await this.job.run((signal, isLatest) => this.runLatest(signal, isLatest));
      if (!run) return;
      this.underWay = this.progress = undefined;
      this.settle();
      this.runs.fire();
    });
  }

  private async runLatest(signal: AbortSignal, isLatest: () => boolean): Promise<StepsRun> {
    const run: StepsRun = (this.underWay = { work: this.work, results: new Map(), drift: [] });
    const onProgress = (step: string | undefined, text: string): void => {
      this.progress = { step, text };
      this.changes.fire();
    };
    if (this.problem) run.failure = { message: this.problem };
    else await this.services.steps.run(run, { signal, replaced: this.resultId, before: this.trusted, onProgress });
    if (!isLatest()) return run;
    this.run = this.trusted = run;
    await this.finish?.(run).catch((error: unknown) => (run.failure = { message: failureOf(error).message }));
    return run;
  }

  private tableAt({ steps, target }: Work, start: number): Shown | undefined {
    const inputs = inputsOfSteps(steps);
    for (let index = start; index !== FROM_SOURCE; index = inputs[index]) {
      const result = this.resultOf(steps[index].id);
      if (result) return { uri: this.uriOf(result), step: steps[index].id };
    }
    return target.uris.length > 0 ? { uri: target.uris[0], step: SOURCE } : undefined;
  }

  /** How the source is read belongs to the work, so that it stays when the steps change places. */
  private partsOf(all: Values, input: number, before: Values): { read: Values; options: Values } {
    if (input !== FROM_SOURCE) return { read: this.work.read, options: withoutSheet(all) };
    const { read, options } = splitRead(all);
    return { read: splitRead({ ...this.work.read, ...changesBetween(splitRead(before).read, read) }).read, options };
  }

  /** A panel must not go on showing a table that its step no longer takes. */
  private updatePanels({ failure }: StepsRun): void {
    const { steps } = this.work;
    const inputs = inputsOfSteps(steps);
    for (const panel of this.services.panels) {
      const { step, operation } = panel.request;
      if (step?.work !== this.key) continue;
      const index = steps.findIndex((own) => own.id === step.id && own.operation === operation.id && !own.off);
      const hasInput = index >= 0 && (!failure || this.resultOf(steps[inputs[index]]?.id));
      if (hasInput) panel.follow({ ...this.requestAt(index), step });
      else panel.close();
    }
  }
}
