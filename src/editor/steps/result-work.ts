import { EventEmitter, type Disposable, type Uri } from 'vscode';
import { endingOf } from '../../core/formats/export-formats';
import { FROM_SOURCE, inputsOfSteps, isView } from '../../operations/recipe/flow';
import type { Request, Target } from '../request';
import { uriOfResult, type Result } from '../results/result';
import { OpenWork } from './open-work';
import { isMadeByItsSteps, ranSteps, workOf } from './steps-of';
import { lastTableStep, type Work, type WorkStep } from './work';
import type { StepsRun, WorkServices } from './work-services';

/** The work behind a result, which always holds the last table: a change to the steps makes the result anew. */
export class ResultWork extends OpenWork {
  /** The steps before each change, and those that were undone. */
  readonly history = { past: [] as WorkStep[][], future: [] as WorkStep[][] };
  private readonly edits = new EventEmitter<void>();
  /** There is one more change to undo. */
  readonly onDidEdit = this.edits.event;
  /** Another source or reading, until the result has been made from it. */
  private source?: Omit<Work, 'steps'>;
  private isPublishing = false;
  private readonly listener: Disposable;

  constructor(
    services: WorkServices,
    private latest: Result,
  ) {
    super(services);
    this.takeUpResult();
    this.listener = services.results.onDidChange(({ id }) => {
      if (id !== this.key) return void (this.held.includes(id) && !this.isBusy && this.settle());
      if (this.isPublishing || this.result.time === this.latest.time) return this.settle();
      // It was run again by itself, perhaps with other options.
      const before = this.run?.work.steps;
      this.takeUpResult();
      if (before && JSON.stringify(before) !== JSON.stringify(this.work.steps)) this.remember(before);
    });
  }

  get result(): Result {
    return this.services.memory.results.get(this.latest.id) ?? this.latest;
  }

  get key(): string {
    return this.latest.id;
  }

  override get resultId(): string {
    return this.key;
  }

  get work(): Work {
    return { ...workOf(this.services, this.result), ...this.source };
  }

  remember(steps: WorkStep[]): void {
    this.history.past.push(steps);
    this.history.future = [];
    this.edits.fire();
  }

  travel(way: 'undo' | 'redo'): void {
    const { past, future } = this.history;
    const [from, to] = way === 'undo' ? [past, future] : [future, past];
    const steps = from.pop();
    if (!steps) return;
    to.push(this.work.steps);
    this.keep(steps);
    this.selected = undefined;
    void this.awaited(() => this.catchUp());
  }

  /** `target` is its source, or where that is now. */
  runOn(target: Target): Promise<void> {
    const { steps, ...source } = this.work;
    this.source = { ...source, target };
    this.keep(steps);
    return this.refresh();
  }

  override dispose(): void {
    super.dispose();
    this.listener.dispose();
    this.edits.dispose();
  }

  protected store({ steps, ...source }: Work): void {
    const before = this.work;
    if (JSON.stringify(source.read) !== JSON.stringify(before.read)) this.source = source;
    this.keep(steps);
    if (JSON.stringify(before.steps) !== JSON.stringify(steps)) this.remember(before.steps);
  }

  protected override uriOf(result: Result): Uri {
    const { steps = [] } = this.run?.work ?? {};
    const isLast = this.resultOf(steps[lastTableStep(steps)]?.id)?.id === result.id;
    return uriOfResult(isLast && result.key === this.result.key ? this.result : result);
  }

  protected override async finish({ work: { steps }, failure }: StepsRun): Promise<void> {
    const [{ services, result }, last] = [this, this.resultOf(steps[lastTableStep(steps)]?.id)];
    // A text could not be shown in a table's tab, and the way back would be lost with that.
    if (failure || !last || (result.table && !last.table)) return;
    const isInPlace = !result.saved && endingOf(last.name) === endingOf(result.name) && !result.table === !last.table;
    const ran = ranSteps(services, result);
    // Undo will want it back.
    if (isInPlace && !services.results.all().some(({ key, isStep }) => isStep && key === result.key))
      await services.results.copyAsStep(result);
    this.isPublishing = true;
    this.latest = await services.steps
      .keepCopy(last, isInPlace ? result : undefined)
      .finally(() => (this.isPublishing = false));
    // The user may have made a further change meanwhile.
    const { steps: now } = workOf(services, result);
    services.memory.steps.set(this.key, { steps: isInPlace ? now : now.map(detachedFrom(result)), ran: steps });
    this.source = undefined;
    if (isInPlace) return;
    services.memory.steps.set(result.id, { steps: ran, ran });
    for (const panel of services.panels) {
      const { request } = panel;
      if (request.step?.work === result.id) panel.follow({ ...request, step: { ...request.step, work: this.key } });
    }
    await services.steps.showInstead(this.latest, result);
  }

  private keep(steps: WorkStep[]): void {
    this.services.memory.steps.set(this.key, { steps, ran: ranSteps(this.services, this.result) });
  }

  /** The tables of the steps are the results that led to this one, so nothing need run. */
  private takeUpResult(): void {
    const { services, work } = this;
    this.latest = this.result;
    if (!isMadeByItsSteps(services, this.latest)) return void this.refresh();
    const [inputs, line] = [inputsOfSteps(work.steps), services.results.lineOf(this.latest)];
    const results = new Map<string, string>();
    for (let index = lastTableStep(work.steps); index !== FROM_SOURCE && line.length > 0; index = inputs[index])
      results.set(work.steps[index].id, line.splice(0, 1)[0].id);
    this.run = this.trusted = { work, results, drift: [] };
    this.settle();
  }
}

const detachedFrom =
  ({ id }: Result) =>
  (step: WorkStep): WorkStep =>
    step.id === id ? { ...step, isDetached: true } : step;

/** The step that a request to make a result again is about: the first, if it reads the source, or else the result's. */
export function stepFor(open: OpenWork, result: Result, { operation, target }: Request): string {
  const { steps, target: source } = open.work;
  const inputs = inputsOfSteps(steps);
  const isOnSource = target.uris.join() === source.uris.join();
  const fits = (step: WorkStep, index: number): boolean =>
    !step.off && !isView(step) && step.operation === operation.id && (inputs[index] === FROM_SOURCE) === isOnSource;
  const fitting = steps.filter(fits);
  const step = fitting.find(({ id }) => open.resultOf(id)?.key === result.key) ?? fitting.at(isOnSource ? 0 : -1);
  return step?.id ?? '';
}
