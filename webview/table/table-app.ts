import {
  formatCount,
  type Arrangement,
  type Fact,
  type ReadingControls,
  type TablePage,
  type TableRequest,
  type ToTable,
} from '../../src/protocol';
import { Channel, Refusal } from '../channel';
import { element } from '../dom';
import { fillBar, filterChips, resultBar, rowTools, tally } from './bars';
import { explain } from './cell';
import { listenToGrid } from './grid-input';
import { GridView, HEAD } from './grid-view';
import { ColumnLayout } from './layout';
import { isSearch, TableModel, type Link } from './model';
import { notice, noticesOf } from './notices';
import { readingStrip } from './reading-strip';
import { runningText } from './running-text';
import { action, field, refill, tick } from './widgets';

const STATE_VERSION = 1;
const TYPING_PAUSE_MS = 200;

/** What the page keeps across a reload. */
interface State {
  version: number;
  arrangement: Arrangement;
  widths: [column: string, width: number][];
}

const bar = (name: string, label: string): HTMLElement =>
  element('div', { class: `bar ${name}`, role: 'group', 'aria-label': label, hidden: '' });

/** The table editor's page: the bars, the grid, and the line below it. */
export class TableApp {
  private readonly channel = new Channel<TableRequest, ToTable, State>((message) => this.receive(message));
  private readonly bars = {
    result: bar('result', 'Result'),
    fill: bar('fill', 'Fills'),
    reading: bar('reading', 'How the file was read'),
    notices: element('div', { class: 'notices' }),
    problem: element('div', { role: 'alert' }),
    filter: element('span', { class: 'conditions' }),
    tools: element('span', { class: 'actions' }),
  };
  private readonly search = field('Search');
  private readonly toolbar = element(
    'div',
    { class: 'bar', hidden: '' },
    this.search,
    this.bars.filter,
    this.bars.tools,
  );
  private readonly grid = new GridView(() => this.describeActive());
  private readonly stage = element('div', { class: 'stage', role: 'region' });
  private readonly ordinal = element('span', { class: 'muted', role: 'status' });
  private readonly footer = {
    tally: element('span', { class: 'tally', role: 'status' }),
    cell: element('span', { class: 'about clipped' }),
    busy: element('span', { class: 'busy', role: 'status' }),
  };
  private readonly widths: Map<string, number>;
  private model?: TableModel;
  /** Carried from one reading to the next; unset until the user or the extension has chosen one. */
  private arrangement?: Arrangement;
  private readsAsText = true;
  private refusal?: HTMLElement;

  constructor() {
    const stored = this.channel.api.getState();
    const state = stored?.version === STATE_VERSION ? stored : undefined;
    this.widths = new Map(state?.widths);
    this.arrangement = state?.arrangement;
    const { result, fill, reading, notices, problem } = this.bars;
    document.body.append(
      element('header', {}, result, reading, notices, fill),
      problem,
      this.toolbar,
      this.stage,
      element('footer', {}, ...Object.values(this.footer)),
    );
    listenToGrid(this.grid, { stepToMark: (step) => this.stepToMark(step), onResized: () => this.store() });
    this.listenToSearch();
    // The frame gets the focus when its tab does.
    addEventListener(
      'focus',
      () => document.activeElement === document.body && this.grid.root.focus({ preventScroll: true }),
    );
    this.linkFor(() => true).send({ type: 'ready' });
  }

  /** What comes for a model that has been replaced is dropped. */
  private linkFor(isCurrent: () => boolean): Link {
    const report = (error: unknown): void => {
      if (!isCurrent() || (error instanceof Refusal && error.isCancelled)) return;
      const dismiss = action('×', () => this.refusal?.remove(), { 'aria-label': 'Dismiss' });
      this.refusal?.remove();
      this.bars.problem.append((this.refusal = notice('problem', (error as Error).message, dismiss)));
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
          this.showBars();
          report(error);
        }),
      onData: () => this.grid.drawSoon(),
      onArranged: () => isCurrent() && this.showRows(),
    };
  }

  private receive(message: ToTable): void {
    const link = this.linkFor(() => true);
    if (message.type === 'arrange') {
      this.arrangement = { sort: undefined, onlyMarked: false, ...message.arrangement };
      return this.model?.change(this.arrangement);
    }
    const cancel = action('Cancel', () => link.send({ type: 'cancel' }));
    if (message.type === 'busy') {
      const { busy } = this.footer;
      if (!busy.hasChildNodes()) busy.append(element('span'), cancel);
      busy.children[0].textContent = `${message.step}...`;
      return;
    }
    this.footer.busy.replaceChildren();
    this.bars.problem.replaceChildren();
    if (message.type === 'table') void this.showTable(message.page, message.reading);
    else this.showProblem(message, link);
  }

  private showProblem(
    { message, remedy, line, isBinary, reading }: Extract<ToTable, { type: 'problem' }>,
    link: Link,
  ): void {
    this.model = undefined;
    for (const part of [this.bars.result, this.bars.fill, this.bars.notices, this.stage]) refill(part);
    this.toolbar.hidden = true;
    this.footer.tally.textContent = this.footer.cell.textContent = '';
    refill(this.bars.reading, ...readingStrip([], [], reading, link));
    this.bars.problem.append(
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
    const isFirst = !this.grid.model;
    const model: TableModel = (this.model = new TableModel(
      page,
      reading,
      this.linkFor(() => this.model === model),
    ));
    const { link } = model;
    const showStrip = (findings: Fact[]): void =>
      refill(this.bars.reading, ...readingStrip(page.reading, findings, reading, link));
    showStrip([]);
    refill(this.bars.notices, ...noticesOf(page, link));
    try {
      await model.arrange(this.arrangement ?? { where: page.result?.opensWith ?? '' }).catch(async (error: unknown) => {
        if (this.model !== model || (error instanceof Refusal && error.isCancelled)) throw error;
        // The file has changed, and a column may have gone.
        await model.arrange({ where: '', sort: undefined });
        link.report(new Error(`The filter and the sort were taken off. ${(error as Error).message}`));
      });
      if (page.result?.fill)
        this.stepToMark(
          1,
          isFirst ? { position: HEAD, column: 0 } : { ...this.grid.active, column: this.grid.active.column - 1 },
        );
      if (page.columns.some(({ meaning }) => meaning)) return;
      const { roles, findings } = await model.query('structure', {});
      if (this.model !== model) return;
      model.roles = roles;
      showStrip(findings);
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
    this.ordinal.textContent = '';
    this.showBars();
    this.stage.hidden = false;
    this.stage.ariaLabel = page.name;
    if (page.runningText && this.readsAsText) return this.stage.replaceChildren(runningText(model, page.runningText));
    if (!grid.root.isConnected) this.stage.replaceChildren(grid.root);
    this.stage.dataset.empty = count > 0 ? '' : page.rowCount > 0 ? 'No row meets the filter.' : 'There are no rows.';
    grid.show(model, new ColumnLayout(page, this.widths), grid.model !== model);
    if (document.hasFocus() && document.activeElement === document.body) grid.root.focus({ preventScroll: true });
  }

  private showBars(): void {
    const { model, bars } = this;
    if (!model) return;
    const asText = (isChecked: boolean): void => {
      this.readsAsText = isChecked;
      this.showRows();
    };
    refill(bars.result, ...resultBar(model));
    refill(bars.fill, ...fillBar(model, (step) => this.stepToMark(step), this.ordinal));
    refill(bars.filter, ...filterChips(model));
    refill(bars.tools, model.page.runningText && tick('Running text', this.readsAsText, asText), ...rowTools(model));
    if (document.activeElement !== this.search) this.search.value = model.filter.find(isSearch)?.value ?? '';
    this.toolbar.hidden = false;
    this.footer.tally.textContent = tally(model);
  }

  private listenToSearch(): void {
    const { search } = this;
    let timer: number | undefined;
    search.addEventListener('input', () => {
      clearTimeout(timer);
      timer = setTimeout(() => {
        const { value } = search;
        this.model?.change({
          where: this.model.whereWith(isSearch, value.trim() ? [{ test: 'contains', value }] : []),
        });
      }, TYPING_PAUSE_MS);
    });
    search.addEventListener('keydown', ({ key }) => (key === 'Enter' || key === 'ArrowDown') && this.grid.root.focus());
    document.addEventListener('keydown', (event) => {
      if (!(event.ctrlKey || event.metaKey) || event.shiftKey || event.key.toLowerCase() !== 'f') return;
      event.preventDefault();
      event.stopPropagation();
      search.select();
    });
  }

  private stepToMark(step: 1 | -1, from = this.grid.active): void {
    const { model } = this;
    model
      ?.query('mark', { from, step })
      .then((mark) => {
        if (!mark || this.model !== model) return;
        this.ordinal.textContent = `${formatCount(mark.ordinal)} of ${formatCount(mark.total)}`;
        this.grid.moveTo(mark, { centres: true });
      })
      .catch(model.link.report);
  }

  /** The keyboard's counterpart of the hover. */
  private describeActive(): void {
    const { model, active } = this.grid;
    const cell = active.position === HEAD ? undefined : model.cellAt(active.position, active.column);
    const { name } = model.page.columns[active.column];
    const text = !cell
      ? ''
      : (cell.mark ?? `${name}: ${cell.kind === 'stray' ? `${cell.text}. ` : ''}${explain(cell) ?? cell.text}`);
    if (this.footer.cell.textContent !== text) this.footer.cell.textContent = text;
  }

  private store(): void {
    const { arrangement = { where: '' } } = this;
    this.channel.api.setState({ version: STATE_VERSION, arrangement, widths: [...this.widths] });
  }
}
