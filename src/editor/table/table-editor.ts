import { Disposable, type Uri, type ViewColumn, type WebviewPanel } from 'vscode';
import type { Remedy } from '../../core/base/errors';
import type { Values } from '../../core/base/option-values';
import { isBinaryName } from '../../core/formats/export-formats';
import type { Arrangement } from '../../core/view/grid';
import { failureOf } from '../../jobs/failure';
import { findOperation } from '../../operations';
import { inspect } from '../../operations/inspect';
import { SOURCE, splitRead } from '../../operations/recipe/recipe';
import type { Asked, Cue, Reply, TableRequest, ToTable } from '../../protocol';
import { TableCheck } from '../check/table-check';
import { withLabels, withShare } from '../messages';
import { areSame, changesBetween } from '../options';
import { loadPage } from '../page';
import { nameOf } from '../request';
import type { Services } from '../services';
import { isGone } from '../sources/inputs';
import { applyChanges, readingOf } from '../sources/reading';
import type { OpenWork } from '../steps/open-work';
import { answer } from './answer';
import { doubtsOf, pageOf, readingControls } from './describe';
import { TableSession, type Loaded } from './session';
import { TableSteps, type AddUndo } from './table-steps';
import type { OpenTable } from './tables';

/** Shows a file, a result or a recipe's step as a table, and follows its changes. It never writes to it. */
export class TableEditor implements OpenTable {
  readonly steps: TableSteps;
  /** The table that is shown: the tab's file, or one of its steps'. */
  uri: Uri;
  session: TableSession;
  check: TableCheck;
  loaded?: Loaded;
  remedies: (Remedy | undefined)[] = [];
  arrangement?: Arrangement;
  showsSteps?: boolean;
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
    readonly fileUri: Uri,
    private readonly kind: { recipe?: OpenWork; addUndo?: AddUndo },
  ) {
    const { memory, results, sources, tables } = services;
    this.uri = fileUri;
    [this.session, this.check] = this.readersOf(fileUri);
    this.steps = new TableSteps(services, this, kind.addUndo);
    loadPage(frame.webview, services.extension, 'table');
    const onChange = (): void => {
      this.session.stop();
      void this.refresh();
    };
    const listeners = Disposable.from(
      this.steps,
      new Disposable(tables.add(fileUri, this)),
      frame.webview.onDidReceiveMessage((message: unknown) => this.receive(message)),
      frame.onDidChangeViewState(() => this.steps.noteFocus()),
      sources.follow(() => (this.hasTable ? [this.uri] : []), onChange),
      memory.onDidChangeReading(() => areSame(this.reading, this.refreshedWith) || this.refresh()),
      results.onDidChangeOutdated((id) => {
        if (this.loaded?.result?.id === id && !this.session.isLoading) this.show(this.loaded);
      }),
    );
    frame.onDidDispose(() => {
      this.isClosed = true;
      this.session.stop();
      this.check.dispose();
      listeners.dispose();
    });
    this.steps.noteFocus();
    if (kind.recipe) this.steps.attach(kind.recipe);
  }

  get hasFocus(): boolean {
    return this.frame.active;
  }

  get isSettled(): boolean {
    const shown = this.loaded?.result;
    return !this.session.isLoading && shown?.time === this.services.results.find(this.uri)?.time;
  }

  /** A recipe's own file is none. */
  private get hasTable(): boolean {
    return !this.kind.recipe || this.uri !== this.fileUri;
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
    this.steps.tell(true);
    this.check.greet();
    for (const cue of unsent) if (cue.type !== 'arrange') this.cue(cue);
  }

  followWork(): void {
    const { shown, run } = this.steps.work ?? {};
    const uri = shown?.uri ?? this.fileUri;
    if (uri.toString() !== this.uri.toString()) {
      this.session.stop();
      this.check.dispose();
      [this.uri, this.loaded] = [uri, undefined];
      [this.session, this.check] = this.readersOf(uri);
      this.services.sources.update();
      void this.refresh();
    } else if (!areSame(this.reading, this.refreshedWith)) void this.refresh();
    if (!this.hasTable && run?.failure)
      this.say({ type: 'problem', message: run.failure.message, isBinary: true, reading: { controls: [] } });
  }

  /** `changes` must have been checked. */
  async change(changes: Values): Promise<void> {
    const { recipe } = this.kind;
    if (recipe) return recipe.change({ read: splitRead({ ...recipe.work.read, ...changes }).read });
    const [before, wasShown] = [this.reading, this.loaded !== undefined];
    const options = Object.fromEntries(Object.keys(changes).map((name) => [name, before[name]]));
    applyChanges(this.services, this.session.request, changes);
    await this.refresh(wasShown ? { label: 'Undo the Change', options } : undefined);
  }

  /** `undo` is offered if the file cannot be read. */
  async refresh(undo?: Remedy): Promise<void> {
    this.refreshedWith = this.reading;
    if (!this.hasTable) return;
    const { session, check, steps } = this;
    check.reset();
    try {
      const loaded = await session.load((step, share) => this.say({ type: 'busy', step: withShare(step, share) }));
      if (!loaded || session !== this.session) return;
      this.show(loaded);
      // A recipe's problems would be decided in another tab.
      check.follow(this.kind.recipe ? undefined : loaded);
      if (this.uri.toString() === this.fileUri.toString()) steps.followResult(loaded.result);
      steps.tell();
      for (const cue of this.unsent.splice(0)) this.cue(cue);
    } catch (error) {
      if (session !== this.session) return;
      check.follow(undefined);
      await this.showProblem(error, undo);
    }
  }

  private readersOf(uri: Uri): [TableSession, TableCheck] {
    const [{ services }, { recipe }] = [this, this.kind];
    const isSource = recipe?.shown?.step === SOURCE;
    const session = new TableSession(
      services,
      uri,
      isSource ? () => (recipe.run?.work ?? recipe.work).read : undefined,
    );
    return [session, new TableCheck(services, uri, session, (message) => this.post(message))];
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

  post(message: ToTable | Reply): void {
    if (!this.isClosed) void this.frame.webview.postMessage(message);
  }
}
