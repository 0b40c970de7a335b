import { Disposable, window, type Uri, type ViewColumn, type WebviewPanel } from 'vscode';
import type { Remedy } from '../../core/base/errors';
import type { Values } from '../../core/base/option-values';
import { isBinaryName } from '../../core/formats/export-formats';
import type { Arrangement } from '../../core/view/grid';
import { failureOf } from '../../jobs/failure';
import { findOperation } from '../../operations';
import { inspect } from '../../operations/inspect';
import type { Asked, Cue, Reply, TableRequest, ToTable } from '../../protocol';
import { TableCheck } from '../check/table-check';
import { withLabels } from '../messages';
import { areSame, changesBetween } from '../options';
import { loadPage } from '../page';
import { nameOf } from '../request';
import { TABLE_EDITOR } from '../results/placement';
import type { Services } from '../services';
import { isGone } from '../sources/inputs';
import { applyChanges, readingOf } from '../sources/reading';
import { answer } from './answer';
import { doubtsOf, pageOf, readingControls } from './describe';
import { followMoves } from './follow-moves';
import { TableSession, type Loaded } from './session';
import type { OpenTable } from './tables';

export function registerTableEditor(services: Services): Disposable {
  return Disposable.from(
    window.registerCustomEditorProvider(
      TABLE_EDITOR,
      {
        openCustomDocument: (uri) => ({ uri, dispose() {} }),
        // Nothing waits for the reading, whose progress the page shows.
        resolveCustomEditor: ({ uri }, frame) => void new TableEditor(services, frame, uri).refresh(),
      },
      { webviewOptions: { retainContextWhenHidden: true } },
    ),
    ...followMoves(services),
  );
}

/** Shows a file or a result as a table, and follows its changes. It never writes to it. */
export class TableEditor implements OpenTable {
  readonly session: TableSession;
  readonly check: TableCheck;
  loaded?: Loaded;
  remedies: (Remedy | undefined)[] = [];
  arrangement?: Arrangement;
  private latest: ToTable = { type: 'busy', step: 'Opening' };
  /** The reading options that the last refresh began with. */
  private refreshedWith: Values = {};
  /** Until the page can take them. */
  private unsent: Cue[] = [];
  private isReady = false;
  private isClosed = false;

  constructor(
    readonly services: Services,
    private readonly frame: WebviewPanel,
    readonly uri: Uri,
  ) {
    const { memory, results, sources, tables } = services;
    this.session = new TableSession(services, uri);
    this.check = new TableCheck(services, uri, this.session, (message) => this.post(message));
    loadPage(frame.webview, services.extension, 'table');
    const onChange = (): void => {
      this.session.stop();
      void this.refresh();
    };
    const listeners = Disposable.from(
      this.check,
      new Disposable(tables.add(uri, this)),
      frame.webview.onDidReceiveMessage((message: unknown) => this.receive(message)),
      sources.follow(() => [uri], onChange),
      memory.onDidChangeReading(() => areSame(this.reading, this.refreshedWith) || this.refresh()),
      results.onDidChangeOutdated((id) => {
        if (this.loaded?.result?.id === id && !this.session.isLoading) this.show(this.loaded);
      }),
    );
    frame.onDidDispose(() => {
      this.isClosed = true;
      this.session.stop();
      listeners.dispose();
    });
  }

  get viewColumn(): ViewColumn | undefined {
    return this.frame.viewColumn;
  }

  get reading(): Values {
    return readingOf(this.services, this.session.request);
  }

  cue(cue: Cue): void {
    if (cue.type === 'showProblems') this.check.start();
    // A cell is looked for in the table that is being read, which may be another sheet.
    if (this.isReady && (cue.type !== 'showCell' || (this.loaded && !this.session.isLoading))) this.post(cue);
    else this.unsent.push(cue);
  }

  /** Sends what a page that has just loaded needs. */
  greet(): void {
    this.isReady = true;
    const unsent = this.unsent.splice(0);
    for (const cue of unsent) if (cue.type === 'arrange') this.cue(cue);
    this.post(this.latest);
    this.check.greet();
    for (const cue of unsent) if (cue.type !== 'arrange') this.cue(cue);
  }

  /** `changes` must have been checked. */
  async change(changes: Values): Promise<void> {
    const [before, wasShown] = [this.reading, this.loaded !== undefined];
    const options = Object.fromEntries(Object.keys(changes).map((name) => [name, before[name]]));
    applyChanges(this.services, this.session.request, changes);
    await this.refresh(wasShown ? { label: 'Undo the Change', options } : undefined);
  }

  /** `undo` is offered if the file cannot be read. */
  async refresh(undo?: Remedy): Promise<void> {
    this.refreshedWith = this.reading;
    this.check.reset();
    try {
      const loaded = await this.session.load((step, share) =>
        this.say({ type: 'busy', step: share ? `${step}, ${Math.floor(100 * share)}%` : step }),
      );
      if (!loaded) return;
      this.show(loaded);
      this.check.follow(loaded);
      for (const cue of this.unsent.splice(0)) this.cue(cue);
    } catch (error) {
      this.check.follow(undefined);
      await this.showProblem(error, undo);
    }
  }

  private show(loaded: Loaded): void {
    const { services, session } = this;
    const doubts = doubtsOf(loaded, this.reading);
    this.loaded = loaded;
    this.remedies = doubts.map(({ remedy }) => remedy);
    const page = pageOf(services, nameOf(this.uri), loaded, doubts);
    this.say({ type: 'table', page, reading: readingControls(services, session.request, loaded) });
  }

  private async showProblem(error: unknown, undo?: Remedy): Promise<void> {
    const { message, remedy, line, kind } = failureOf(error);
    const hasNoFile = await isGone(this.uri);
    const { sheet, ...corrections } = this.reading;
    const ways = [
      (kind === 'cancelled' || hasNoFile) && { label: 'Read Again', options: {} },
      remedy,
      undo,
      !areSame(corrections, {}) && { label: 'Forget the Corrections', options: changesBetween(corrections, {}) },
      sheet !== undefined && { label: 'Read the First Sheet', options: { sheet: undefined } },
    ];
    const way = ways.find((one) => typeof one === 'object');
    this.loaded = undefined;
    this.remedies = [way];
    this.say({
      ...{ type: 'problem', message: withLabels(message, inspect), remedy: way?.label, line },
      isBinary: hasNoFile || isBinaryName(this.uri.path),
      reading: hasNoFile ? { controls: [] } : readingControls(this.services, this.session.request),
    });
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

  private say(message: ToTable): void {
    this.post((this.latest = message));
  }

  private post(message: ToTable | Reply): void {
    if (!this.isClosed) void this.frame.webview.postMessage(message);
  }
}
