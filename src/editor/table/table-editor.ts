import { Disposable, window, type Uri, type ViewColumn, type WebviewPanel } from 'vscode';
import type { Remedy } from '../../core/base/errors';
import type { Values } from '../../core/base/option-values';
import { isBinaryName } from '../../core/formats/export-formats';
import { formatFilter } from '../../core/table/filter/filter-text';
import type { Arrangement } from '../../core/view/grid';
import { failureOf } from '../../jobs/failure';
import { findOperation } from '../../operations';
import { changeOptions } from '../../operations/check-options';
import { inspect } from '../../operations/inspect';
import type { Asked, Reply, TableRequest, ToTable } from '../../protocol';
import { followSource } from '../follow-source';
import { withLabels } from '../messages';
import { loadPage } from '../page';
import { nameOf } from '../request';
import { TABLE_EDITOR } from '../results/placement';
import type { Services } from '../services';
import { answer } from './answer';
import { pageOf, readingControls } from './describe';
import { TableSession, type Loaded } from './session';
import { wishes, type OpenTable, type TableWish } from './wish';

export function registerTableEditor(services: Services): Disposable {
  return window.registerCustomEditorProvider(
    TABLE_EDITOR,
    {
      openCustomDocument: (uri) => ({ uri, dispose() {} }),
      // Nothing waits for the reading, whose progress the page shows.
      resolveCustomEditor: ({ uri }, frame) => void new TableEditor(services, frame, uri).refresh(),
    },
    { webviewOptions: { retainContextWhenHidden: true } },
  );
}

/** Shows a file or a result as a table, and follows its changes. It never writes to it. */
export class TableEditor implements OpenTable {
  readonly session: TableSession;
  reading: Values;
  loaded?: Loaded;
  remedies: (Remedy | undefined)[] = [];
  /** What the page last showed. */
  arrangement?: Arrangement;
  private latest: ToTable = { type: 'busy', step: 'Opening' };
  /** Until the page can take it. */
  private wished?: Arrangement;
  private isReady = false;
  private isClosed = false;
  private refreshes = 0;

  constructor(
    readonly services: Services,
    private readonly frame: WebviewPanel,
    readonly uri: Uri,
  ) {
    const { memory, tables } = services;
    const key = uri.toString();
    const { reading = memory.readingOf(inspect, uri), ...wish } = wishes.get(key) ?? {};
    wishes.delete(key);
    tables.set(key, this);
    this.session = new TableSession(services, uri);
    this.reading = reading;
    this.grant(wish);
    loadPage(frame.webview, services.extension, 'table');
    const listeners = Disposable.from(
      frame.webview.onDidReceiveMessage((message: unknown) => this.receive(message)),
      followSource(services, uri, () => {
        this.session.stop();
        void this.refresh();
      }),
      memory.onDidRememberReading((file) => file === key && this.grant({ reading: memory.readingOf(inspect, uri) })),
    );
    frame.onDidDispose(() => {
      this.isClosed = true;
      this.session.stop();
      listeners.dispose();
      if (tables.get(key) === this) tables.delete(key);
    });
  }

  get viewColumn(): ViewColumn | undefined {
    return this.frame.viewColumn;
  }

  grant({ filter, reading, arrangement }: TableWish): void {
    this.wished = filter ? { where: formatFilter(filter) } : (arrangement ?? this.wished);
    if (this.isReady) this.sendWish();
    const spelled = (options: Values): string => JSON.stringify(Object.entries(options).sort());
    if (!reading || this.loaded?.result || spelled(reading) === spelled(this.reading)) return;
    this.reading = reading;
    void this.refresh();
  }

  handOver(uri: Uri): void {
    wishes.set(uri.toString(), { arrangement: this.arrangement });
  }

  /** Sends what a page that has just loaded needs. */
  greet(): void {
    this.isReady = true;
    this.sendWish();
    this.post(this.latest);
  }

  /** `changes` must have been checked. Those that work are remembered for the file. */
  async change(changes: Values): Promise<void> {
    const options = (this.reading = changeOptions(inspect, this.reading, changes));
    if ((await this.refresh()) && !this.loaded?.result)
      this.services.memory.rememberReading({ operation: inspect, target: { uris: [this.uri] }, options });
  }

  async refresh(): Promise<boolean> {
    const turn = ++this.refreshes;
    const say = (message: ToTable): void => void (turn === this.refreshes && this.post((this.latest = message)));
    try {
      const loaded = await this.session.load(this.reading, (step, share) =>
        say({ type: 'busy', step: share ? `${step}, ${Math.floor(100 * share)}%` : step }),
      );
      if (turn !== this.refreshes) return false;
      this.loaded = loaded;
      this.remedies = loaded.opened.doubts.map(({ remedy }) => remedy);
      say({ type: 'table', page: pageOf(nameOf(this.uri), loaded), reading: readingControls(this.reading, loaded) });
      return true;
    } catch (error) {
      if (turn !== this.refreshes) return false;
      const { message, remedy, line, kind } = failureOf(error);
      const way = kind === 'cancelled' ? { label: 'Read Again', options: {} } : remedy;
      this.loaded = undefined;
      this.remedies = [way];
      const [reading, isBinary] = [readingControls(this.reading), isBinaryName(this.uri.path)];
      say({ type: 'problem', message: withLabels(message, inspect), remedy: way?.label, line, isBinary, reading });
      return false;
    }
  }

  private sendWish(): void {
    if (this.wished) this.post({ type: 'arrange', arrangement: this.wished });
    this.wished = undefined;
  }

  private async receive(message: unknown): Promise<void> {
    const { id, request } = (message ?? {}) as Partial<Asked<TableRequest>>;
    const reply = await answer(this, request).then(
      (value) => ({ value }),
      (cause: unknown) => {
        const { kind, message } = failureOf(cause);
        const operation = findOperation(this.loaded?.result?.request.operation ?? inspect.id);
        return { error: withLabels(message, operation), isCancelled: kind === 'cancelled' };
      },
    );
    this.post({ type: 'reply', id: Number(id), ...reply });
  }

  private post(message: ToTable | Reply): void {
    if (!this.isClosed) void this.frame.webview.postMessage(message);
  }
}
