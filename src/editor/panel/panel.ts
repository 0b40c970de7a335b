import { Disposable, Uri, window, type ViewColumn, type WebviewPanel } from 'vscode';
import type { Values } from '../../core/base/option-values';
import { arraysIn, pack, type TypedArray } from '../../core/view/pack';
import { failureOf } from '../../jobs/failure';
import type { KeptWorker } from '../../jobs/kept-worker';
import { changeOptions } from '../../operations/check-options';
import type { Outcome } from '../../operations/operation';
import { fileOptions } from '../../operations/parameter';
import { PANEL_KEY_VERSION, type Asked, type Reply, type Request as PanelRequest, type ToPanel } from '../../protocol';
import { followSource } from '../follow-source';
import { withLabels } from '../messages';
import { loadPage } from '../page';
import { describeRequest, type Request } from '../request';
import { columnApartFrom, columnBeside } from '../results/placement';
import { RESULT_SCHEME, type Result } from '../results/result';
import type { Services } from '../services';
import { storeRequest } from '../stored-request';
import { keptWorker, runInWorker, type Finished } from '../worker-job';
import { answer } from './answer';
import { controlsFor } from './controls';

export const PANEL_TYPE = 'quern.panel';
/** A run that is no longer wanted gets this long to end by itself, since ending it loses the worker's table. */
const GRACE_MS = 400;

/** A webview that shows the view of a request, and runs it again when an option or the source changes. */
export class Panel {
  /** Of the last run that succeeded. */
  outcome?: Outcome;
  /** Posts the last view or problem. */
  private repeat?: () => void;
  /** The arrays that the page has, which a new title need not send again. Unset until it is ready. */
  private known?: TypedArray[];
  private running?: { cancel: AbortController; ended: Promise<unknown> };
  private followed?: { files: string; watcher: Disposable };
  private isClosed = false;

  static open(services: Services, request: Request, finished: Finished, worker?: KeptWorker): Panel {
    const column = columnBeside(request.target.uris[0]);
    const frame = window.createWebviewPanel(PANEL_TYPE, describeRequest(request), column, {
      retainContextWhenHidden: true,
    });
    const panel = new Panel(services, frame, crypto.randomUUID(), request, worker);
    panel.show(finished);
    return panel;
  }

  constructor(
    readonly services: Services,
    private readonly frame: WebviewPanel,
    private readonly key: string,
    public request: Request,
    private readonly worker = keptWorker(services),
  ) {
    const { webview } = frame;
    loadPage(webview, services.extension, 'webview');
    const listener = Disposable.from(
      webview.onDidReceiveMessage((message: unknown) => this.receive(message)),
      services.results.onDidChange((result) => this.followSaved(result)),
    );
    const noteFocus = (hasFocus: boolean): void => {
      if (hasFocus) services.activePanel = this;
      else if (services.activePanel === this) services.activePanel = undefined;
    };
    noteFocus(frame.active);
    frame.onDidChangeViewState(() => noteFocus(frame.active));
    frame.onDidDispose(() => {
      noteFocus(false);
      this.isClosed = true;
      this.running?.cancel.abort();
      void worker.stop();
      listener.dispose();
      this.followed?.watcher.dispose();
      if (!services.shutdown.aborted) services.memory.panels.set(key, undefined);
    });
    this.setOptions(request.options);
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
  }

  /** `changes` must have been checked. */
  async change(changes: Values): Promise<void> {
    const { operation, options } = this.request;
    const { variant, carried } = operation;
    const isReading = (name: string): boolean => operation.parameters[name].isReading === true;
    const changesReading = Object.keys(changes).some(isReading);
    const held = variant && !changesReading ? { [variant]: options[variant] ?? this.outcome?.chosen?.[variant] } : {};
    const kept =
      carried && variant && variant in changes
        ? { [carried]: this.outcome?.chosen?.[carried] ?? options[carried] }
        : {};
    const wanted = changeOptions(operation, options, { ...held, ...kept, ...changes });
    // What was set for one variant may not suit the next, which then starts afresh.
    const fresh = Object.entries(wanted).filter(([name]) => name === variant || name === carried || isReading(name));
    const mayStartAfresh = variant !== undefined && variant in changes && fresh.length < Object.keys(wanted).length;
    this.setOptions(wanted);
    const succeeded = await this.refresh(mayStartAfresh ? Object.fromEntries(fresh) : undefined);
    if (succeeded && changesReading) this.services.memory.rememberReading(this.request);
  }

  /** Runs the request again, in place of any run under way. If it fails and `fallback` works, those are the options. */
  async refresh(fallback?: Values): Promise<boolean> {
    const [earlier, cancel] = [this.running, new AbortController()];
    const isWanted = (): boolean => this.running?.cancel === cancel && !this.isClosed;
    const onProgress = (step: string): void => void (isWanted() && this.post({ type: 'busy', step }));
    const watcher = { worker: this.worker, signal: cancel.signal, onProgress };
    const run = (options: Values): Promise<Finished> =>
      runInWorker(this.services, { ...this.request, options }, { kind: 'panel' }, watcher);
    const attempt = async (): Promise<Finished> => {
      await Promise.race([earlier?.ended, new Promise((resume) => setTimeout(resume, GRACE_MS))]);
      earlier?.cancel.abort();
      if (!isWanted()) cancel.abort();
      return run(this.request.options).catch(async (error: unknown) => {
        if (!fallback || !isWanted()) throw error;
        const second = await run(fallback);
        if (isWanted()) this.setOptions(fallback);
        return second;
      });
    };
    const ending = attempt();
    this.running = { cancel, ended: ending.catch(() => undefined) };
    onProgress('Working');
    try {
      const finished = await ending;
      if (isWanted()) this.show(finished);
      return isWanted();
    } catch (error) {
      if (isWanted()) this.showProblem(failureOf(error).message);
      return false;
    }
  }

  /** A view of an unsaved result goes on with the file that it is saved as. */
  private followSaved({ id, saved }: Result): void {
    const { target } = this.request;
    const isOfIt = ({ scheme, authority }: Uri): boolean => scheme === RESULT_SCHEME && authority === id;
    if (!saved || !target.uris.some(isOfIt)) return;
    const uris = target.uris.map((uri) => (isOfIt(uri) ? Uri.parse(saved.uri) : uri));
    this.request = { ...this.request, target: { ...target, uris } };
    this.setOptions(this.request.options);
  }

  /** Stores the options, and follows the files that they make the panel read. */
  private setOptions(options: Values): void {
    const { operation, target } = (this.request = { ...this.request, options });
    if (this.isClosed) return;
    this.services.memory.panels.set(this.key, storeRequest(this.request));
    // After an edit, a selection's range no longer holds the same text.
    if (operation.isViewFixed || target.selection) return;
    const attached = fileOptions(operation.parameters, options).map(([, location]) => Uri.parse(location));
    const files = [target.uris[0], ...attached];
    if (files.join() === this.followed?.files) return;
    this.followed?.watcher.dispose();
    const onChange = (): void => {
      void this.worker.stop();
      void this.refresh();
    };
    const watcher = Disposable.from(...files.map((uri) => followSource(this.services, uri, onChange)));
    this.followed = { files: files.join(), watcher };
  }

  private show({ outcome, warnings }: Finished): void {
    const { operation, options } = this.request;
    if (!outcome?.view) return this.showProblem(outcome?.summary ?? 'There is nothing to show.');
    this.outcome = outcome;
    const inReport =
      outcome.view.type === 'report'
        ? outcome.view.blocks.flatMap((block) => (block.type === 'warning' ? block.text : []))
        : [];
    const labelled = warnings
      .filter((warning) => !inReport.includes(warning))
      .map((warning) => withLabels(warning, operation));
    const [{ view }, controls] = [outcome, controlsFor(operation, options, outcome)];
    this.repeat = () => {
      this.post({ type: 'show', view: pack(view, this.known), controls, warnings: labelled });
      this.known = arraysIn(view);
    };
    // A page that is still loading will ask for it, and a large view should travel once.
    if (this.known) this.repeat();
  }

  private showProblem(message: string): void {
    const { operation, options } = this.request;
    const controls = controlsFor(operation, options, this.outcome ?? {});
    this.repeat = () => this.post({ type: 'problem', message: withLabels(message, operation), controls });
    this.repeat();
  }

  private async receive(message: unknown): Promise<void> {
    const { id, request } = (message ?? {}) as Partial<Asked<PanelRequest>>;
    const error = await answer(this, request).then(
      () => undefined,
      (cause: unknown) => withLabels(failureOf(cause).message, this.request.operation),
    );
    this.post({ type: 'reply', id: Number(id), error });
  }

  private post(message: ToPanel | Reply): void {
    if (!this.isClosed) void this.frame.webview.postMessage(message);
  }
}
