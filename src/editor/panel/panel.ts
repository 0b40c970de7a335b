import { randomUUID } from 'node:crypto';
import { Uri, window, type Disposable, type WebviewPanel } from 'vscode';
import type { Values } from '../../core/values';
import { failureOf } from '../../jobs/failure';
import { pageFrame } from '../../jobs/html-page';
import { changeOptions } from '../../operations/check-options';
import type { Outcome } from '../../operations/operation';
import type { FromWebview, ToWebview } from '../../protocol';
import { withLabels } from '../messages';
import { describeRequest, type Request } from '../request';
import { columnBeside } from '../results/placement';
import type { Services } from '../services';
import { runInWorker, type Finished } from '../worker-job';
import { answer } from './answer';
import { controlsFor } from './controls';
import { followSource } from './follow-source';
import { storeRequest } from './stored-request';

export const PANEL_TYPE = 'quern.panel';

/** A webview that shows the view of a request, and runs it again when an option or the source changes. */
export class Panel {
  /** Of the last run that succeeded. */
  outcome?: Outcome;
  private latest?: ToWebview;
  private running?: AbortController;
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

    const listeners: Disposable[] = [webview.onDidReceiveMessage((message: unknown) => this.receive(message))];
    // After an edit, a selection's range no longer holds the same text.
    if (!request.operation.isViewFixed && !request.target.selection) {
      listeners.push(followSource(request.target.uris[0], () => void this.refresh()));
    }
    frame.onDidDispose(() => {
      this.isClosed = true;
      this.running?.abort();
      for (const listener of listeners) listener.dispose();
      if (!services.shutdown.aborted) services.memory.panels.set(key, undefined);
    });
    services.memory.panels.set(key, storeRequest(request));
  }

  /** Sends what a page that has just loaded needs. */
  greet(): void {
    this.post({ type: 'remember', state: { version: 1, key: this.key } });
    if (this.latest) this.post(this.latest);
  }

  /** `changes` must have been checked. */
  async change(changes: Values): Promise<void> {
    const { operation, options } = this.request;
    this.request = { ...this.request, options: changeOptions(operation, options, changes) };
    this.services.memory.panels.set(this.key, storeRequest(this.request));
    const succeeded = await this.refresh();
    if (succeeded && Object.keys(changes).some((name) => operation.parameters[name].isReading)) {
      this.services.memory.rememberReading(this.request);
    }
  }

  /** Runs the request again, in place of any run under way. */
  async refresh(): Promise<boolean> {
    this.running?.abort();
    const { signal } = (this.running = new AbortController());
    const onProgress = (step: string): void => this.post({ type: 'busy', step });
    onProgress('Working');
    try {
      this.show(await runInWorker(this.services, this.request, { kind: 'panel' }, { signal, onProgress }));
      return true;
    } catch (error) {
      if (!signal.aborted) this.showProblem(failureOf(error).message);
      return false;
    }
  }

  private show({ outcome, warnings }: Finished): void {
    const { operation, options } = this.request;
    if (!outcome?.view) return this.showProblem(outcome?.summary ?? 'There is nothing to show.');
    this.outcome = outcome;
    const labelled = warnings.map((warning) => withLabels(warning, operation));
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
      (cause: unknown) => failureOf(cause).message,
    );
    this.post({ type: 'reply', id: Number(id), error });
  }

  private post(message: ToWebview): void {
    if (!this.isClosed) void this.frame.webview.postMessage(message);
  }
}
