import type { Place, Stretch } from '../../src/protocol';
import { element } from '../dom';
import { cellMaker, underlineOf } from './cell';
import { columnHead, columnSummary, corner } from './column-head';
import { ROW_HEIGHT, TALLEST, type ColumnLayout } from './layout';
import type { TableModel } from './model';

/** The position of the header. */
export const HEAD = -1;

const between = (one: number, other: number): Stretch => [Math.min(one, other), Math.max(one, other) + 1];
const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(value, most));

/** The cells that are in view, over a scroll area as large as the whole table. */
export class GridView {
  readonly root: HTMLElement;
  active: Place = { position: 0, column: 0 };
  /** The other corner of the selection. */
  anchor = this.active;
  model!: TableModel;
  layout!: ColumnLayout;
  private readonly head = element('div', { class: 'row heads', role: 'row', 'aria-rowindex': '1' });
  private readonly body = element('div', { class: 'body', role: 'rowgroup' });
  private readonly sheet = element('div', { class: 'sheet', role: 'presentation' }, this.head, this.body);
  private readonly extent = element('div', { class: 'extent', role: 'presentation' }, this.sheet);
  /** By position. A row is kept while it is in view, so that a click or a hover on it is not cut short. */
  private readonly rows = new Map<number, { node: HTMLElement; isWhole: boolean }>();
  private columns: Stretch = [0, 0];
  /** What the summaries in the head were drawn from; unset if the whole head must be drawn. */
  private summarized?: unknown[];
  /** Pixels of rows above the view, and the scroll position that stood for them. */
  private scrolled = { offset: 0, top: 0 };
  private frame?: number;

  constructor(private readonly onDrawn: () => void) {
    this.root = element(
      'div',
      { class: 'grid', role: 'grid', tabindex: '0', 'aria-multiselectable': 'true', 'aria-readonly': 'true' },
      this.extent,
    );
    this.root.addEventListener('scroll', () => this.draw());
    new ResizeObserver(() => this.drawSoon()).observe(this.root);
  }

  get selection(): { positions: Stretch; columns: Stretch } {
    const { active, anchor } = this;
    return { positions: between(active.position, anchor.position), columns: between(active.column, anchor.column) };
  }

  get rowsInView(): number {
    return Math.max(1, Math.floor(this.bodyHeight / ROW_HEIGHT));
  }

  /** Shows another reading or arrangement. `keepsPlace` leaves the view where it is. */
  show(model: TableModel, layout: ColumnLayout, keepsPlace: boolean): void {
    [this.model, this.layout] = [model, layout];
    const { name, columns } = model.page;
    Object.assign(this.root, { ariaLabel: name, ariaRowCount: model.count + 1, ariaColCount: columns.length + 1 });
    const position = keepsPlace ? this.active.position : Math.min(this.active.position, 0);
    this.anchor = this.active = this.inside({ ...this.active, position });
    this.redraw();
    this.scrollTo(keepsPlace ? this.scrolled.offset : 0);
  }

  redraw(): void {
    this.rows.clear();
    this.body.replaceChildren();
    this.summarized = undefined;
    this.draw();
  }

  /** Each row stays until its cells have come again. */
  renew(withHead: boolean): void {
    for (const row of this.rows.values()) row.isWhole = false;
    if (withHead) this.summarized = undefined;
    this.draw();
  }

  drawSoon(): void {
    this.frame ??= requestAnimationFrame(() => {
      this.frame = undefined;
      this.draw();
    });
  }

  /** Makes a cell the active one, and brings it into view: just, or to the middle. */
  moveTo(place: Place, { extends: isExtended = false, centres = false } = {}): void {
    const { position, column } = (this.active = this.inside(place));
    if (!isExtended) this.anchor = this.active;
    const { root, layout, bodyHeight } = this;
    const [left, right] = [layout.edges[column] - layout.gutter, layout.edges[column + 1] - root.clientWidth];
    root.scrollLeft = Math.min(left, Math.max(root.scrollLeft, right));
    const top = position * ROW_HEIGHT;
    const nearest =
      position === HEAD ? this.scrolled.offset : clamp(this.scrolled.offset, top + ROW_HEIGHT - bodyHeight, top);
    this.scrollTo(
      centres && nearest !== this.scrolled.offset ? top - ROW_HEIGHT * Math.floor(this.rowsInView / 2) : nearest,
    );
  }

  /** Makes a change that may take room from the grid. If the active cell was in view, it still is. */
  keepActiveInView(change: () => void): void {
    const bottom = (this.active.position + 1) * ROW_HEIGHT;
    const isAboveEnd = (): boolean => bottom <= this.scrolled.offset + this.bodyHeight;
    const wasInView = isAboveEnd();
    change();
    if (wasInView && !isAboveEnd()) this.scrollTo(bottom - this.bodyHeight);
  }

  selectAll(): void {
    this.active = { position: HEAD, column: 0 };
    this.anchor = this.inside({ position: Infinity, column: Infinity });
    this.draw();
  }

  nodeAt({ position, column }: Place): HTMLElement | null {
    return document.getElementById(`cell-${position}-${column}`);
  }

  private inside({ position, column }: Place): Place {
    const { count, page } = this.model;
    return { position: clamp(position, HEAD, count - 1), column: clamp(column, 0, page.columns.length - 1) };
  }

  private get bodyHeight(): number {
    return Math.max(ROW_HEIGHT, this.root.clientHeight - this.layout.headHeight);
  }

  /** How far the rows can go, and how far the scroll bar. */
  private get reach(): { rows: number; bar: number } {
    const height = this.model.count * ROW_HEIGHT;
    return {
      rows: Math.max(0, height - this.bodyHeight),
      bar: Math.max(1, Math.min(height, TALLEST) - this.bodyHeight),
    };
  }

  private scrollTo(wanted: number): void {
    const { rows, bar } = this.reach;
    const offset = clamp(wanted, 0, rows);
    this.root.scrollTop = rows > 0 ? (offset / rows) * bar : 0;
    this.scrolled = { offset, top: this.root.scrollTop };
    this.draw();
  }

  private draw(): void {
    const { root, model, layout } = this;
    if (!model || root.clientHeight === 0) return;
    this.extent.style.width = `${layout.edges.at(-1)}px`;
    this.extent.style.height = `${layout.headHeight + Math.min(model.count * ROW_HEIGHT, TALLEST)}px`;
    this.sheet.style.height = `${Math.min(root.clientHeight, layout.headHeight + model.count * ROW_HEIGHT)}px`;
    this.head.style.height = `${layout.headHeight}px`;
    root.style.setProperty('--gutter', `${layout.gutter}px`);
    const { rows: reach, bar } = this.reach;
    if (root.scrollTop !== this.scrolled.top)
      this.scrolled = { offset: Math.round((root.scrollTop / bar) * reach), top: root.scrollTop };
    const offset = Math.min(this.scrolled.offset, reach);

    // Sideways the browser scrolls by itself, and would show a gap before the next frame.
    const columns = layout.between(root.scrollLeft - 150, root.scrollLeft + root.clientWidth + 150);
    const hasMoved = columns.join() !== this.columns.join();
    this.columns = columns;
    const [first, end] = [
      Math.floor(offset / ROW_HEIGHT),
      Math.min(model.count, Math.ceil((offset + this.bodyHeight) / ROW_HEIGHT)),
    ];
    this.drawRows(first, end, hasMoved);
    this.body.style.top = `${layout.headHeight + first * ROW_HEIGHT - offset}px`;
    this.drawHead(hasMoved);
    this.drawSelection();
    this.onDrawn();
  }

  private get columnsInView(): number[] {
    const [first, end] = this.columns;
    return Array.from({ length: end - first }, (_, i) => first + i);
  }

  private drawRows(first: number, end: number, hasMoved: boolean): void {
    const { model, rows, columnsInView } = this;
    const hasCome = (position: number): boolean => columnsInView.every((column) => model.cellAt(position, column));
    for (const [position, { node, isWhole }] of rows) {
      if (position >= first && position < end && !hasMoved && (isWhole || !hasCome(position))) continue;
      node.remove();
      rows.delete(position);
    }
    const makeCell = cellMaker(model);
    for (let position = first; position < end; position++) {
      if (rows.has(position)) continue;
      const cells = columnsInView.map((column) => this.placed(makeCell(position, column), position, column));
      const attributes = {
        class: `row ${underlineOf(model.rowAt(position, this.columns[0])?.problem)}`.trim(),
        role: 'row',
        'aria-rowindex': String(position + 2),
        'data-position': String(position),
      };
      const node = element('div', attributes, this.gutterAt(position), ...cells);
      this.body.insertBefore(node, this.body.children.item(position - first));
      rows.set(position, { node, isWhole: hasCome(position) });
    }
  }

  private gutterAt(position: number): HTMLElement {
    const { rowAction, isBinary } = this.model.page;
    const { line, problem } = this.model.rowAt(position, this.columns[0]) ?? {};
    const link = (act: string, label: string, attributes = {}): HTMLElement =>
      element('button', { class: 'link', tabindex: '-1', 'data-act': act, ...attributes }, label);
    return element(
      'div',
      { class: 'gutter', role: 'rowheader', 'aria-colindex': '1', ...(problem && { 'data-tip': problem.text }) },
      line !== undefined &&
        (isBinary
          ? element('span', {}, String(line))
          : link('line', String(line), { 'data-tip': problem?.text ?? `Go to line ${line}` })),
      line !== undefined && rowAction !== undefined && link('row', rowAction),
    );
  }

  private drawHead(hasMoved: boolean): void {
    const { model, layout, head, columnsInView } = this;
    if (hasMoved || !this.summarized) {
      const heads = columnsInView.map((column) => this.placed(columnHead(model, column), HEAD, column));
      head.dataset.position = String(HEAD);
      head.replaceChildren(corner(model, layout.isFolded), ...heads);
      this.summarized = [];
    }
    // Only the summaries are replaced as they come, so that a click on a name is not cut short.
    const state = [model.roles, ...columnsInView.map((column) => model.profileAt(column))];
    if (layout.isFolded || state.every((part, i) => part === this.summarized?.[i])) return;
    this.summarized = state;
    for (const column of columnsInView)
      this.nodeAt({ position: HEAD, column })
        ?.querySelector('.column-summary')
        ?.replaceChildren(...columnSummary(model, column));
  }

  private placed(node: HTMLElement, position: number, column: number): HTMLElement {
    node.id = `cell-${position}-${column}`;
    node.ariaColIndex = String(column + 2);
    node.dataset.column = String(column);
    node.style.left = `${this.layout.edges[column]}px`;
    node.style.width = `${this.layout.widthOf(column)}px`;
    return node;
  }

  private drawSelection(): void {
    const { positions, columns } = this.selection;
    const active = this.nodeAt(this.active);
    const holds = ([first, end]: Stretch, text?: string): boolean => first <= Number(text) && Number(text) < end;
    for (const node of this.sheet.querySelectorAll<HTMLElement>('[data-column]')) {
      const selected = String(
        holds(positions, node.parentElement?.dataset.position) && holds(columns, node.dataset.column),
      );
      if (node.ariaSelected !== selected) node.ariaSelected = selected;
      node.classList.toggle('active', node === active);
    }
    this.root.setAttribute('aria-activedescendant', active?.id ?? '');
  }
}
