import {
  formatCount,
  type Arrangement,
  type CheckState,
  type ReadingControls,
  type StepsState,
  type TablePage,
  type TableRequest,
  type ToTable,
} from '../../src/protocol';
import { Channel, Refusal } from '../channel';
import { element } from '../dom';
import { CellEditor } from './cell-editor';
import { openOperationsMenu } from './column-menu';
import { Footer } from './footer';
import { listenToGrid } from './grid-input';
import { GridView, HEAD } from './grid-view';
import { ColumnLayout } from './layout';
import { TableModel, type Link } from './model';
import { notice, noticesOf } from './notices';
import { ProblemPane } from './problem-pane';
import { readingStrip } from './reading-strip';
import { runningText } from './running-text';
import { StepsPane } from './steps-pane';
import { SummaryLine } from './summary-line';
import { Toolbar } from './toolbar';
import type { ToolHost } from './tools';
import { action, closePopover, iconAction, refill } from './widgets';

const STATE_VERSION = 1;
/** In a page lower than this, in pixels, the column summaries are folded until the user has chosen. */
const LOW_PAGE = 420;
/** The same while the pane of problems lies below the grid. */
const LOW_SHARED_PAGE = 720;

/** What the page keeps across a reload. */
interface State {
  version: number;
  arrangement: Arrangement;
  widths: [column: string, width: number][];
  showsProblems?: boolean;
  showsSteps?: boolean;
}

/** The table editor's page: a line of summary, any notices, the toolbar, the grid with its problems, and the footer. */
export class TableApp implements ToolHost {
  readsAsText = true;
  showsProblems: boolean;
  steps?: StepsState;
  /** Unset until the user has chosen. */
  private choseSteps?: boolean;
  private readonly channel = new Channel<TableRequest, ToTable, State>((message) => this.receive(message));
  private readonly summary = new SummaryLine();
  private readonly notices = element('div', { class: 'notices' });
  private readonly problem = element('div', { role: 'alert' });
  private readonly toolbar = new Toolbar(this, () => this.focusRows());
  private readonly grid: GridView = new GridView(() => {
    this.footer.describeActive(this.grid);
    this.editor.follow();
  });
  private readonly editor = new CellEditor(this.grid);
  private readonly stage = element('div', { class: 'stage', role: 'region' });
  private readonly pane = new ProblemPane({
    link: this.linkFor(() => true),
    showCell: (row, column) => void this.showCell(row, column),
    close: () => this.showProblems(false),
  });
  private readonly stepsPane = new StepsPane({
    link: this.linkFor(() => true),
    openAddMenu: (anchor) => this.model && openOperationsMenu(this.model, anchor),
    close: () => this.showSteps(false),
  });
  private readonly footer = new Footer();
  private readonly widths: Map<string, number>;
  private model?: TableModel;
  /** Carried from one reading to the next; unset until the user or the extension has chosen one. */
  private arrangement?: Arrangement;
  private chosenFold?: boolean;
  private refusal?: HTMLElement;
  private check: CheckState = { phase: 'none' };
  /** Ends when the latest table has its rows. */
  private arranging?: Promise<unknown>;

  constructor() {
    const stored = this.channel.api.getState();
    const state = stored?.version === STATE_VERSION ? stored : undefined;
    this.widths = new Map(state?.widths);
    this.arrangement = state?.arrangement;
    this.showsProblems = state?.showsProblems === true;
    this.choseSteps = state?.showsSteps;
    const header = element('header', {}, this.summary.root, this.stepsPane.notice, this.notices);
    const middle = element('div', { class: 'middle' }, this.stepsPane.root, this.stage, this.pane.root);
    document.body.append(header, this.problem, this.toolbar.root, middle, this.footer.root, this.editor.root);
    listenToGrid(this.grid, {
      editor: this.editor,
      stepToMark: (step) => this.stepToMark(step),
      fold: (isFolded) => this.fold(isFolded),
      onResized: () => this.store(),
    });
    addEventListener('resize', () => this.refold());
    // The frame gets the focus when its tab does.
    addEventListener('focus', () => document.activeElement === document.body && this.focusRows());
    this.linkFor(() => true).send({ type: 'ready' });
  }

  get isFolded(): boolean {
    const isShared = [this.pane, this.stepsPane].some(
      ({ root }) => !root.hidden && root.offsetWidth > 0.9 * innerWidth,
    );
    return this.chosenFold ?? innerHeight < (isShared ? LOW_SHARED_PAGE : LOW_PAGE);
  }

  get showsSteps(): boolean {
    return this.choseSteps ?? this.steps?.isRecipe === true;
  }

  showSteps(isOn: boolean): void {
    this.choseSteps = isOn;
    this.store();
    this.linkFor(() => true).send({ type: 'foldSteps', isFolded: !isOn });
    this.takeSteps(this.steps);
    if (!isOn) this.focusRows();
    else if (document.hasFocus()) this.stepsPane.focus();
  }

  fold(isFolded: boolean): void {
    this.chosenFold = isFolded;
    this.model?.link.send({ type: 'fold', isFolded });
    this.showFold();
  }

  readAsText(isOn: boolean): void {
    this.readsAsText = isOn;
    this.showRows();
  }

  showProblems(isOn: boolean): void {
    const hadFocus = this.pane.root.contains(document.activeElement);
    this.showsProblems = isOn;
    this.store();
    if (isOn && this.check.phase === 'waiting') this.model?.link.send({ type: 'check', act: 'start' });
    this.pane.show(this.check, isOn);
    this.refold();
    this.toolbar.show(this.model);
    if (isOn && document.hasFocus()) this.pane.focus();
    else if (hadFocus) this.focusRows();
  }

  private takeSteps(state: StepsState | undefined): void {
    this.steps = state;
    this.editor.rows = state?.rows;
    this.grid.root.ariaReadOnly = String(state?.rows === undefined);
    // Without a table there is no toolbar to unfold it.
    this.stepsPane.show(state, this.showsSteps || !this.model);
    this.refold();
    this.toolbar.show(this.model);
    this.grid.drawSoon();
  }

  private showCheck(state: CheckState): void {
    const { model, grid, check: before } = this;
    this.check = state;
    this.pane.show(state, this.showsProblems);
    this.refold();
    if (!model) return;
    model.check = state;
    if (state.phase === 'checking' && before.phase === 'checking') return;
    this.toolbar.show(model);
    if (state.phase !== 'done') return;
    const [groups, columns, underlined] =
      before.phase === 'done' ? [before.groups, before.columns, before.underlined] : [[], []];
    if (
      state.underlined === underlined ||
      state.groups.length + groups.length + Number(model.arrangement.onlyMarked ?? 0) === 0
    )
      return;
    model.forgetCells();
    if (grid.model === model) grid.renew(state.columns.length + columns.length > 0);
  }

  /** Makes a cell of the file the active one. A filter that hides it is taken off, and can be put back. */
  private async showCell(row: number | undefined, column: number | string | undefined): Promise<void> {
    await this.arranging;
    const { model, grid } = this;
    if (!model) return;
    const index =
      typeof column === 'string' ? model.page.columns.findIndex(({ name }) => name === column) : (column ?? 0);
    try {
      if (index < 0 || (row ?? 0) >= model.page.rowCount) throw new Error('The table no longer has that cell.');
      const find = async (): Promise<number> => (row === undefined ? 0 : model.query('position', { row }));
      let position = await find();
      if (position < 0) {
        const { where, onlyMarked } = model.arrangement;
        await model.arrange({ where: '', onlyMarked: false });
        const putBack = action('Put It Back', () => model.change({ where, onlyMarked }));
        this.showRefusal('warning', 'The filter hid this row, and was taken off.', putBack);
        position = await find();
      }
      if (this.model === model)
        grid.moveTo({ position: row === undefined ? HEAD : position, column: index }, { centres: true });
    } catch (error) {
      model.link.report(error);
    }
  }

  private showRefusal(kind: 'warning' | 'problem', text: string, ...buttons: HTMLElement[]): void {
    const dismiss = iconAction('Dismiss', 'close', () => this.refusal?.remove());
    this.refusal?.remove();
    this.problem.append((this.refusal = notice(kind, text, ...buttons, dismiss)));
  }

  /** What comes for a model that has been replaced is dropped. */
  private linkFor(isCurrent: () => boolean): Link {
    const report = (error: unknown): void => {
      if (!isCurrent() || (error instanceof Refusal && error.isCancelled)) return;
      this.showRefusal('problem', (error as Error).message);
    };
    const ask = (request: TableRequest): Promise<unknown> => {
      if (request.type !== 'query' || request.query.kind !== 'count') return this.channel.ask(request);
      this.stage.ariaBusy = 'true';
      return this.channel.ask(request).finally(() => (this.stage.ariaBusy = 'false'));
    };
    return {
      ask,
      report,
      send: (request) =>
        void ask(request).catch((error: unknown) => {
          // A control may show a choice that did not come about.
          this.toolbar.show(this.model);
          report(error);
        }),
      onData: () => this.grid.drawSoon(),
      onArranged: () => isCurrent() && this.showRows(),
    };
  }

  private receive(message: ToTable): void {
    const link = this.linkFor(() => true);
    if (message.type === 'check') return this.showCheck(message.state);
    if (message.type === 'steps') return this.takeSteps(message.state);
    if (message.type === 'showSteps') return this.showSteps(true);
    if (message.type === 'showProblems') return this.showProblems(true);
    if (message.type === 'showCell') return void this.showCell(message.row, message.column);
    if (message.type === 'arrange') {
      this.arrangement = { sort: undefined, onlyMarked: false, ...message.arrangement };
      return this.model?.change(this.arrangement);
    }
    this.footer.showWork(message.type === 'busy' ? message.step : undefined, () => link.send({ type: 'cancel' }));
    if (message.type === 'busy') return;
    this.problem.replaceChildren();
    if (message.type === 'table') void this.showTable(message.page, message.reading);
    else this.showProblem(message, link);
    this.stepsPane.show(this.steps, this.showsSteps || !this.model);
  }

  private showProblem(
    { message, remedy, line, isBinary, reading }: Extract<ToTable, { type: 'problem' }>,
    link: Link,
  ): void {
    this.model = undefined;
    closePopover();
    for (const part of [this.notices, this.stage]) refill(part);
    this.toolbar.show(undefined);
    this.footer.showCount(undefined);
    this.summary.show(undefined, readingStrip([], [], reading, link));
    this.problem.append(
      notice(
        'problem',
        message,
        remedy !== undefined && action(remedy, () => link.send({ type: 'remedy', doubt: 0 }), { class: 'primary' }),
        !isBinary && line !== undefined && action(`Go to Line ${line}`, () => link.send({ type: 'reveal', line })),
        // Lines of many lengths may be no table at all.
        line !== undefined && action('List as Baskets', () => link.send({ type: 'command', command: 'baskets' })),
        !isBinary && action('Open as Text', () => link.send({ type: 'command', command: 'openAsText' })),
      ),
    );
  }

  private async showTable(page: TablePage, reading: ReadingControls): Promise<void> {
    const [isFirst, previous] = [!this.grid.model, this.model];
    const model: TableModel = (this.model = new TableModel(
      page,
      reading,
      this.linkFor(() => this.model === model),
    ));
    const { link } = model;
    model.check = this.check;
    const names = ({ columns }: TablePage): string => JSON.stringify(columns.map(({ name }) => name));
    // An open menu goes on working, unless its column may have become another.
    if (previous && names(previous.page) !== names(page)) closePopover();
    if (previous) previous.successor = model;
    this.arrangement = previous?.pending ?? this.arrangement;
    this.chosenFold ??= page.isFolded;
    this.summary.show(page.result, readingStrip(page.reading, [], reading, link));
    refill(this.notices, ...noticesOf(page, link));
    try {
      const arranging = model
        .arrange(this.arrangement ?? { where: page.result?.opensWith ?? '' })
        .catch(async (error: unknown) => {
          if (this.model !== model || (error instanceof Refusal && error.isCancelled)) throw error;
          // The file has changed, and a column may have gone.
          await model.arrange({ where: '', sort: undefined });
          link.report(new Error(`The filter and the sort were taken off. ${(error as Error).message}`));
        });
      this.arranging = arranging.catch(() => undefined);
      await arranging;
      if (page.result?.fill || (isFirst && page.result?.isCleaned))
        this.stepToMark(
          1,
          isFirst ? { position: HEAD, column: 0 } : { ...this.grid.active, column: this.grid.active.column - 1 },
        );
      if (page.columns.some(({ meaning }) => meaning)) return;
      const { roles, findings } = await model.query('structure', {});
      if (this.model !== model) return;
      model.roles = roles;
      this.summary.extend(readingStrip(page.reading, findings, reading, link));
      this.grid.drawSoon();
    } catch (error) {
      link.report(error);
    }
  }

  private showRows(): void {
    const { model, grid } = this;
    if (!model) return;
    const { page, arrangement, count } = model;
    this.arrangement = arrangement;
    this.store();
    this.refusal?.remove();
    this.toolbar.showOrdinal('');
    this.toolbar.show(model);
    this.footer.showCount(model);
    this.stage.hidden = false;
    this.stage.ariaLabel = page.name;
    if (page.runningText && this.readsAsText) return this.stage.replaceChildren(runningText(model, page.runningText));
    if (!grid.root.isConnected) this.stage.replaceChildren(grid.root);
    this.stage.dataset.empty = count > 0 ? '' : page.rowCount > 0 ? 'No row meets the filter.' : 'There are no rows.';
    grid.show(model, new ColumnLayout(page, this.widths, this.isFolded), grid.model !== model);
    if (document.hasFocus() && document.activeElement === document.body) this.focusRows();
  }

  private refold(): void {
    if (this.grid.layout?.isFolded === !this.isFolded) this.showFold();
  }

  private showFold(): void {
    const { model, grid } = this;
    if (!model || grid.model !== model) return;
    this.toolbar.show(model);
    grid.keepActiveInView(() => grid.show(model, new ColumnLayout(model.page, this.widths, this.isFolded), true));
  }

  private focusRows(): void {
    this.stage.querySelector<HTMLElement>('[tabindex="0"]')?.focus({ preventScroll: true });
  }

  stepToMark(step: 1 | -1, from = this.grid.active): void {
    const { model } = this;
    model
      ?.query('mark', { from, step })
      .then((mark) => {
        if (!mark || this.model !== model) return;
        this.toolbar.showOrdinal(`${formatCount(mark.ordinal)} of ${formatCount(mark.total)}`);
        this.grid.moveTo(mark, { centres: true });
      })
      .catch(model.link.report);
  }

  private store(): void {
    const { arrangement = { where: '' }, showsProblems, choseSteps: showsSteps } = this;
    this.channel.api.setState({
      version: STATE_VERSION,
      arrangement,
      widths: [...this.widths],
      showsProblems,
      showsSteps,
    });
  }
}
