import type { GridRow, Place } from '../../src/protocol';
import { element } from '../dom';
import { HEAD, type GridView } from './grid-view';
import { keepingUndo } from './widgets';

interface Editing {
  place: Place;
  row: Promise<GridRow[]>;
  column: string;
  rows: string;
  before?: string;
}

/** The field over a result's cell. It lies outside the rows, so that it outlasts their redraw. */
export class CellEditor {
  readonly root = keepingUndo(
    element('input', { type: 'text', class: 'cell-editor', spellcheck: 'false', hidden: '' }),
  );
  /** Unset if the table cannot be typed in. */
  rows?: string;
  private editing?: Editing;

  constructor(private readonly grid: GridView) {
    const { root } = this;
    root.addEventListener('blur', () => this.end(true));
    root.addEventListener('keydown', (event) => {
      const by = event.shiftKey ? -1 : 1;
      const moves: Partial<Record<string, [number, number]>> = {
        Enter: [by, 0],
        Tab: [0, by],
        ArrowUp: [-1, 0],
        ArrowDown: [1, 0],
        Escape: [0, 0],
      };
      const isSaving = (event.ctrlKey || event.metaKey) && event.key === 's';
      const [move, place] = [isSaving ? [0, 0] : moves[event.key], this.editing?.place];
      if (!move || !place || event.isComposing) return;
      this.end(event.key !== 'Escape');
      grid.root.focus({ preventScroll: true });
      grid.moveTo({ position: Math.max(0, place.position + move[0]), column: place.column + move[1] });
      if (isSaving) return;
      event.preventDefault();
      event.stopPropagation();
    });
  }

  get canType(): boolean {
    return this.rows !== undefined && this.grid.active.position !== HEAD;
  }

  /** Starts with this text, or else with the cell's own. */
  start(typed?: string): void {
    const { grid, root, rows } = this;
    const place = grid.active;
    grid.moveTo(place);
    const { model } = grid;
    const cell = model.cellAt(place.position, place.column);
    const own = cell?.kind === 'hole' || cell?.kind === 'blank' ? '' : (cell?.full ?? cell?.text);
    if (rows === undefined || (typed ?? own) === undefined) return;
    if (typed === undefined && (cell?.isCut || /[\r\n]/.test(own ?? '')))
      return model.link.report(new Error('This text does not fit on a line. Type over it, or edit the saved file.'));
    // Typing need not wait for a table that is being drawn anew.
    const seen = model.rowAt(place.position, place.column);
    const row = Promise.resolve(
      seen ? [seen] : model.query('rows', { positions: [place.position, place.position + 1], columns: [0, 1] }),
    );
    const column = model.page.columns[place.column].name;
    model.link.send({ type: 'steps', act: 'prepare' });
    root.value = typed ?? own ?? '';
    this.editing = { place, row, column, rows, before: own };
    Object.assign(root, { hidden: false, ariaLabel: `New value of ${column}` });
    this.follow();
    root.focus({ preventScroll: true });
  }

  clear(): void {
    this.start('');
    this.end(true);
    this.grid.root.focus({ preventScroll: true });
  }

  /** Called after each drawing of the grid. */
  follow(): void {
    const { grid, root, editing } = this;
    const box = editing && grid.nodeAt(editing.place)?.getBoundingClientRect();
    if (box)
      Object.assign(root.style, {
        left: `${box.left}px`,
        top: `${box.top}px`,
        width: `${Math.max(box.width, 60)}px`,
        height: `${box.height}px`,
      });
  }

  private end(isKept: boolean): void {
    const { editing, root, grid } = this;
    if (!editing) return;
    this.editing = undefined;
    root.hidden = true;
    const [{ place, before, row, ...cell }, text] = [editing, root.value];
    if (!isKept || text === before) return;
    // Until the step has run.
    const node = grid.nodeAt(place);
    node?.replaceChildren(text);
    node?.classList.add('pending');
    row
      .then(([own]) => grid.model.link.ask({ type: 'steps', act: 'type', ...cell, row: own.row, text }))
      .catch((error: unknown) => {
        grid.redraw();
        grid.model.link.report(error);
      });
  }
}
