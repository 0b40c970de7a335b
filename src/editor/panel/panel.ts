import { randomUUID } from 'node:crypto';
import { Disposable, Uri, ViewColumn, window, type WebviewPanel } from 'vscode';
import type { Values } from '../../core/base/option-values';
import { failureOf } from '../../jobs/failure';
import { pageFrame } from '../../jobs/html-page';
import { changeOptions } from '../../operations/check-options';
import type { Outcome } from '../../operations/operation';
import { fileOptions } from '../../operations/parameter';
import { PANEL_KEY_VERSION, type FromWebview, type ToWebview } from '../../protocol';
import { withLabels } from '../messages';
import { describeRequest, type Request } from '../request';
import { columnBeside, columnOfTab } from '../results/placement';
import type { Services } from '../services';
import { storeRequest } from '../stored-request';
import { runInWorker, type Finished } from '../worker-job';
import { answer } from './answer';
import { controlsFor } from './controls';
import { followSource } from './follow-source';

export const PANEL_TYPE = 'quern.panel';

/** A webview that shows the view of a request, and runs it again when an option or the source changes. */
export class Panel {
  /** Of the last run that succeeded. */
  outcome?: Outcome;
  private latest?: ToWebview;
  private running?: AbortController;
  private followed?: { files: string; watcher: Disposable };
  private isClosed = false;

  static open(services: Services, request: Request, finished: Finished): Panel {
    const column = columnBeside(request.target.uris[0]);
    const frame = window.createWebviewPanel(PANEL_TYPE, describeRequest(request), column, {
      retainContextWhenHidden: true,
    });
    const panel = new Panel(services, frame, randomUUID(), request);
    panel.show(finished);
    return panel;
  }

  constructor(
    readonly services: Services,
    private readonly frame: WebviewPanel,
    private readonly key: string,
    public request: Request,
  ) {
    const { webview } = frame;
    const dist = Uri.joinPath(services.extension.extensionUri, 'dist');
    const address = (name: string): string => webview.asWebviewUri(Uri.joinPath(dist, name)).toString();
    webview.options = { enableScripts: true, localResourceRoots: [dist] };
    webview.html = pageFrame('Quern', (nonce) => ({
      head: `<link rel="stylesheet" nonce="${nonce}" href="${address('webview.css')}">`,
      body: `<script nonce="${nonce}" src="${address('webview.js')}"></script>`,
    }));

    const listener = webview.onDidReceiveMessage((message: unknown) => this.receive(message));
    const noteFocus = (hasFocus: boolean): void => {
      if (hasFocus) services.activePanel = this;
      else if (services.activePanel === this) services.activePanel = undefined;
    };
    noteFocus(frame.active);
    frame.onDidChangeViewState(() => noteFocus(frame.active));
    frame.onDidDispose(() => {
      noteFocus(false);
      this.isClosed = true;
      this.running?.abort();
      listener.dispose();
      this.followed?.watcher.dispose();
      if (!services.shutdown.aborted) services.memory.panels.set(key, undefined);
    });
    this.setOptions(request.options);
  }

  /** Where the source can be shown without covering the panel. */
  get columnForSource(): ViewColumn {
    const [own, open] = [this.frame.viewColumn, columnOfTab(this.request.target.uris[0])];
    if (open !== undefined && open !== own) return open;
    return own === ViewColumn.One ? ViewColumn.Two : ViewColumn.One;
  }

  /** Sends what a page that has just loaded needs. */
  greet(): void {
    this.post({ type: 'remember', state: { version: PANEL_KEY_VERSION, key: this.key } });
    if (this.latest) this.post(this.latest);
  }

  /** `changes` must have been checked. */
  async change(changes: Values): Promise<void> {
    const { operation, options } = this.request;
    const { variant } = operation;
    const isReading = (name: string): boolean => operation.parameters[name].isReading === true;
    const changesReading = Object.keys(changes).some(isReading);
    const held = variant && !changesReading ? { [variant]: options[variant] ?? this.outcome?.chosen?.[variant] } : {};
    const wanted = changeOptions(operation, options, { ...held, ...changes });
    // What was set for one variant may not suit the next, which then starts afresh.
    const fresh = Object.entries(wanted).filter(([name]) => name === variant || isReading(name));
    const mayStartAfresh = variant !== undefined && variant in changes && fresh.length < Object.keys(wanted).length;
    this.setOptions(wanted);
    const succeeded = await this.refresh(mayStartAfresh ? Object.fromEntries(fresh) : undefined);
    if (succeeded && changesReading) this.services.memory.rememberReading(this.request);
  }

  /** Runs the request again, in place of any run under way. If it fails and `fallback` works, those are the options. */
  async refresh(fallback?: Values): Promise<boolean> {
    this.running?.abort();
    const { signal } = (this.running = new AbortController());
    const onProgress = (step: string): void => this.post({ type: 'busy', step });
    const run = (options: Values): Promise<Finished> =>
      runInWorker(this.services, { ...this.request, options }, { kind: 'panel' }, { signal, onProgress });
    onProgress('Working');
    try {
      const finished = await run(this.request.options).catch(async (error: unknown) => {
        if (!fallback || signal.aborted) throw error;
        const second = await run(fallback);
        if (!signal.aborted) this.setOptions(fallback);
        return second;
      });
      if (!signal.aborted) this.show(finished);
      return !signal.aborted;
    } catch (error) {
      if (!signal.aborted) this.showProblem(failureOf(error).message);
      return false;
    }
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
    const watcher = Disposable.from(...files.map((uri) => followSource(uri, () => void this.refresh())));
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
    this.post(
      (this.latest = {
        type: 'show',
        view: outcome.view,
        controls: controlsFor(operation, options, outcome),
        warnings: labelled,
      }),
    );
  }

  private showProblem(message: string): void {
    const { operation, options } = this.request;
    const controls = controlsFor(operation, options, this.outcome ?? {});
    this.post((this.latest = { type: 'problem', message: withLabels(message, operation), controls }));
  }

  private async receive(message: unknown): Promise<void> {
    const { id, request } = (message ?? {}) as Partial<FromWebview>;
    const error = await answer(this, request).then(
      () => undefined,
      (cause: unknown) => withLabels(failureOf(cause).message, this.request.operation),
    );
    this.post({ type: 'reply', id: Number(id), error });
  }

  private post(message: ToWebview): void {
    if (!this.isClosed) void this.frame.webview.postMessage(message);
  }
}
