import { Disposable, window, type ViewColumn, type WebviewPanel } from 'vscode';
import type { Values } from '../../core/base/option-values';
import { arraysIn, pack, type TypedArray } from '../../core/view/pack';
import { failureOf } from '../../jobs/failure';
import type { KeptWorker } from '../../jobs/kept-worker';
import type { Outcome } from '../../operations/operation';
import {
  PANEL_KEY_VERSION,
  type Asked,
  type PanelControls,
  type Reply,
  type Request as PanelRequest,
  type ToPanel,
} from '../../protocol';
import { LatestJob } from '../latest-job';
import { withLabels } from '../messages';
import { areSame, optionsWhere } from '../options';
import { loadPage } from '../page';
import { describeRequest, filesOf, type Request } from '../request';
import { columnApartFrom, columnBeside } from '../results/placement';
import type { MadeFrom } from '../results/result';
import type { Services } from '../services';
import { ignoredFor } from '../sources/ignored';
import { applyChanges, readingOf, withSheets } from '../sources/reading';
import { describeChange, stateOf } from '../sources/source-state';
import { restoreRequest, storeRequest } from '../state/stored-request';
import { asStep } from '../steps/step-request';
import type { OpenPanel } from '../steps/work-services';
import { keptWorker, runInWorker, type Finished } from '../worker-job';
import { answer } from './answer';
import { AxisMemory, isAxisOption } from './axis-memory';
import { controlsFor } from './controls';
import { describeOptions, ownOptions, settle, withHeld } from './settle';

export const PANEL_TYPE = 'quern.panel';
/** A run that is no longer wanted gets this long to end by itself, since ending it loses the worker's table. */
const GRACE_MS = 400;

type Shown = Pick<Finished, 'outcome' | 'warnings'>;

/**
 * A webview that shows the view of a request, and runs it again when an option or the source changes.
 * A report on one result only says that its source has changed.
 */
export class Panel implements OpenPanel {
  /** Of the last run that succeeded. */
  outcome?: Outcome;
  private readonly job = new LatestJob(GRACE_MS);
  /** Posts the last view or problem. */
  private repeat?: () => void;
  /** The arrays that the page has, which a new title need not send again. Unset until it is ready. */
  private known?: TypedArray[];
  /** The reading options that the last run began with. */
  private refreshedWith: Values;
  /** The options that were changed since the last run ended. */
  private unsettled: string[] = [];
  private readonly axes = new AxisMemory();
  private madeFrom?: MadeFrom;
  private outdated?: string;
  private hasFailed = false;
  private isClosed = false;

  static open(services: Services, request: Request, shown: Shown, madeFrom: MadeFrom, worker?: KeptWorker): void {
    const column = columnBeside(request.target.uris[0]);
    const frame = window.createWebviewPanel(PANEL_TYPE, describeRequest(request), column, {
      retainContextWhenHidden: true,
    });
    const panel = new Panel(services, frame, crypto.randomUUID(), request, worker);
    panel.madeFrom = madeFrom;
    panel.show(shown);
    void panel.checkSource();
  }

  constructor(
    readonly services: Services,
    private readonly frame: WebviewPanel,
    private readonly key: string,
    private lastSet: Request,
    private readonly worker = keptWorker(services),
  ) {
    const { memory, sources } = services;
    const { webview } = frame;
    this.request = lastSet;
    this.refreshedWith = readingOf(services, lastSet);
    loadPage(webview, services.extension, 'webview');
    const follow = (): void => void (lastSet.operation.isViewFixed ? this.checkSource() : this.refresh());
    const onChange = (): void => {
      frame.title = describeRequest(this.request);
      if (!lastSet.operation.isViewFixed) void worker.stop();
      follow();
    };
    const listeners = Disposable.from(
      webview.onDidReceiveMessage((message: unknown) => this.receive(message)),
      sources.follow(() => filesOf(this.request), onChange),
      memory.onDidChangeReading(() => {
        if (this.outdated || !areSame(readingOf(services, this.request), this.refreshedWith)) follow();
      }),
    );
    const noteFocus = (hasFocus: boolean): void => {
      if (hasFocus) services.activePanel = this;
      else if (services.activePanel === this) services.activePanel = undefined;
    };
    noteFocus(frame.active);
    services.panels.add(this);
    frame.onDidChangeViewState(() => noteFocus(frame.active));
    frame.onDidDispose(() => {
      noteFocus(false);
      services.panels.delete(this);
      this.isClosed = true;
      this.job.cancel();
      void worker.stop();
      listeners.dispose();
      if (!services.shutdown.aborted) memory.panels.set(key, undefined);
    });
  }

  /** The stored one, which follows a rename. Nothing is stored over the state of a later release. */
  get request(): Request {
    const stored = this.services.memory.panels.get(this.key);
    return stored ? restoreRequest(stored) : this.lastSet;
  }

  private set request(request: Request) {
    this.lastSet = request;
    if (!this.isClosed) this.services.memory.panels.set(this.key, storeRequest(request));
    this.services.sources.update();
  }

  /** Where the source can be shown without covering the panel. */
  get columnForSource(): ViewColumn {
    return columnApartFrom(this.frame.viewColumn, this.request.target.uris[0]);
  }

  /** Sends what a page that has just loaded needs. */
  greet(): void {
    this.post({ type: 'remember', state: { version: PANEL_KEY_VERSION, key: this.key } });
    this.known = [];
    this.repeat?.();
    if (this.outdated) this.post({ type: 'outdated', text: this.outdated });
  }

  /** `changes` must have been checked. */
  async change(changes: Values): Promise<void> {
    const { operation, held } = this.request;
    const changed = applyChanges(this.services, this.request, changes);
    const shown = this.unsettled.includes(operation.variant ?? '') ? {} : this.outcome;
    this.request = { ...changed, ...withHeld(operation, { ...changed, held }, changes, shown ?? {}) };
    this.unsettled.push(...Object.keys(changes));
    await this.refresh();
    await this.tellWork();
  }

  /** Starts from these options, as if Quern had chosen them. Of the user's own, those named in `kept` stay. */
  async replace(options: Values, kept: string[]): Promise<void> {
    const { request } = this;
    const { operation } = request;
    const before = ownOptions(request);
    const own = optionsWhere(before, (name) => kept.includes(name) || operation.parameters[name].isReading === true);
    // An axis's options are not lost: they come back with its column.
    const cleared = Object.keys(before).filter(
      (name) => !(name in own || name in options || name === operation.carried || isAxisOption(name)),
    );
    this.request = { ...request, options: { ...own, ...options }, held: Object.keys(options) };
    this.unsettled.push(operation.variant ?? '');
    await this.refresh(
      cleared.length > 0 ? [`Cleared for this plot: ${describeOptions(operation, cleared, before)}.`] : [],
    );
    await this.tellWork();
  }

  follow(wanted: Request): void {
    const { request, outcome } = this;
    // While the user's own change is under way, the step is about to get it.
    const keepsOptions = this.unsettled.length > 0 || areSame(wanted.options, asStep(request, outcome).options);
    this.request = { ...wanted, ...(keepsOptions && { options: request.options, held: request.held }) };
    if (keepsOptions && wanted.target.uris.join() === request.target.uris.join()) return;
    this.frame.title = describeRequest(wanted);
    void this.refresh();
  }

  reveal(): void {
    this.frame.reveal();
  }

  close(): void {
    this.frame.dispose();
  }

  /** Runs the request again, in place of any run under way. `remarks` stand before its warnings. */
  async refresh(remarks: string[] = []): Promise<void> {
    const { services, request, worker, axes } = this;
    this.refreshedWith = readingOf(services, request);
    this.post({ type: 'busy', step: 'Working' });
    try {
      const settled = await this.job.run(async (signal, isLatest) => {
        const onProgress = (step: string): void => void (isLatest() && this.post({ type: 'busy', step }));
        const run = (options: Values): Promise<Finished> =>
          runInWorker(services, { ...request, options }, { kind: 'panel' }, { worker, signal, onProgress });
        if (request.operation.isViewFixed)
          this.madeFrom = { source: await stateOf(services, request), time: Date.now() };
        return settle(request.operation, request, { changed: this.unsettled, axes, run });
      });
      if (settled) {
        const { finished, said, options, held } = settled;
        this.request = { ...this.request, options, held };
        this.show({ ...finished, warnings: [...remarks, ...said, ...finished.warnings] });
      }
    } catch (error) {
      this.showProblem(failureOf(error).message);
    }
    if (!this.job.isBusy) this.unsettled = [];
    if (this.outdated) await this.checkSource();
  }

  private async tellWork(): Promise<void> {
    const { services, request, outcome } = this;
    if (request.step && !this.job.isBusy && !this.hasFailed)
      await services.works.ofView(request)?.changeStep(request.step.id, asStep(request, outcome));
  }

  private async checkSource(): Promise<void> {
    const { services, request, madeFrom } = this;
    const change = madeFrom && (await describeChange(services, request, madeFrom));
    if (!request.operation.isViewFixed) return change ? this.refresh() : undefined;
    if (change !== this.outdated) this.post({ type: 'outdated', text: (this.outdated = change) });
  }

  private controls(): PanelControls {
    const { services, request } = this;
    const options = { ...readingOf(services, request), ...ownOptions(request), ignore: ignoredFor(services, request) };
    const held = optionsWhere(request.options, (name) => !(name in options));
    return controlsFor(withSheets(services, request), options, {
      ...this.outcome,
      chosen: { ...this.outcome?.chosen, ...held },
    });
  }

  private show({ outcome, warnings }: Shown): void {
    if (!outcome?.view) return this.showProblem(outcome?.summary ?? 'There is nothing to show.');
    [this.outcome, this.hasFailed] = [outcome, false];
    this.axes.note(outcome.axes, this.request.options);
    const inReport =
      outcome.view.type === 'report'
        ? outcome.view.blocks.flatMap((block) => (block.type === 'warning' ? block.text : []))
        : [];
    const labelled = warnings
      .filter((warning) => !inReport.includes(warning))
      .map((warning) => withLabels(warning, this.lastSet.operation));
    // Those of a result stand with the result.
    const remedies = this.lastSet.operation.isViewOnly ? (outcome.remedies ?? []).map(({ label }) => label) : [];
    const [{ view }, controls] = [outcome, this.controls()];
    this.repeat = () => {
      this.post({ type: 'show', view: pack(view, this.known), controls, warnings: labelled, remedies });
      this.known = arraysIn(view);
    };
    // A page that is still loading will ask for it, and a large view should travel once.
    if (this.known) this.repeat();
  }

  private showProblem(message: string): void {
    const controls = this.controls();
    this.hasFailed = true;
    this.repeat = () => this.post({ type: 'problem', message: withLabels(message, this.lastSet.operation), controls });
    this.repeat();
  }

  private async receive(message: unknown): Promise<void> {
    const { id, request } = (message ?? {}) as Partial<Asked<PanelRequest>>;
    const error = await answer(this, request).then(
      () => undefined,
      (cause: unknown) => withLabels(failureOf(cause).message, this.lastSet.operation),
    );
    this.post({ type: 'reply', id: Number(id), error });
  }

  private post(message: ToPanel | Reply): void {
    if (!this.isClosed) void this.frame.webview.postMessage(message);
  }
}
