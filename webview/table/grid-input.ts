// What the pointer and the keys do in the grid.
import type { Place } from '../../src/protocol';
import type { CellEditor } from './cell-editor';
import { openColumnMenu } from './column-menu';
import { HEAD, type GridView } from './grid-view';

const RESIZE_STEP = 24;

export interface GridCommands {
  editor: CellEditor;
  stepToMark(step: 1 | -1): void;
  onResized(): void;
  fold(isFolded: boolean): void;
}

export function listenToGrid(grid: GridView, commands: GridCommands): void {
  listenToPointer(grid, commands);
  grid.root.addEventListener('keydown', (event) => {
    if (!grid.model || !onKey(grid, commands, event)) return;
    // VS Code would act on the key as well.
    event.preventDefault();
    event.stopPropagation();
  });
  // The Edit menu's Copy comes as this event.
  document.addEventListener('copy', (event) => {
    if (document.activeElement !== grid.root) return;
    event.preventDefault();
    copy(grid);
  });
}

function placeOf(target: EventTarget | null): (Place & { act?: string }) | undefined {
  const dataOf = (name: string): string | undefined =>
    target instanceof Element ? target.closest<HTMLElement>(`[data-${name}]`)?.dataset[name] : undefined;
  const position = dataOf('position');
  return position === undefined
    ? undefined
    : { position: Number(position), column: Number(dataOf('column')), act: dataOf('act') };
}

function listenToPointer(grid: GridView, commands: GridCommands): void {
  const { root } = grid;
  const drag = (onMove: (event: PointerEvent) => void): void => {
    const ended = new AbortController();
    addEventListener('pointermove', (event) => (event.buttons === 1 ? onMove(event) : ended.abort()), ended);
    addEventListener('pointerup', () => ended.abort(), ended);
  };
  root.addEventListener('pointerdown', (event) => {
    const place = placeOf(event.target);
    if (!place || event.button !== 0 || Number.isNaN(place.column)) return;
    if (place.act === 'resize') {
      const start = grid.layout.widthOf(place.column) - event.clientX;
      return drag(({ clientX }) => resize(grid, commands, place.column, start + clientX));
    }
    if (place.act) return;
    grid.moveTo(place, { extends: event.shiftKey });
    drag(({ target, clientX, clientY }) => {
      const over = placeOf(target);
      // Bringing a cell into view can move another under a pointer that has not moved.
      const hasMoved = Math.hypot(clientX - event.clientX, clientY - event.clientY) > 4;
      if (over && hasMoved && !Number.isNaN(over.column)) grid.moveTo(over, { extends: true });
    });
  });
  root.addEventListener('click', ({ target }) => {
    const place = placeOf(target);
    if (!place?.act) return;
    root.focus({ preventScroll: true });
    if (place.act === 'sort') cycleSort(grid, place.column);
    if (place.act === 'menu') openMenu(grid, place.column);
    if (place.act === 'fold') commands.fold(!grid.layout.isFolded);
    if (place.act === 'line') goToLine(grid, place.position);
    if (place.act === 'row') followRow(grid, place.position);
  });
  root.addEventListener('dblclick', ({ target }) => {
    const place = placeOf(target);
    if (place?.act === 'resize') resize(grid, commands, place.column);
    if (!place || place.act || place.position === HEAD) return;
    if (commands.editor.canType && !grid.model.page.rowAction) commands.editor.start();
    else followRow(grid, place.position);
  });
  root.addEventListener('contextmenu', (event) => {
    const { column } = placeOf(event.target) ?? grid.active;
    event.preventDefault();
    if (!Number.isNaN(column)) openMenu(grid, column);
  });
}

/** Whether the key was one of the grid's. */
function onKey(grid: GridView, commands: GridCommands, event: KeyboardEvent): boolean {
  const { position, column } = grid.active;
  const isFar = event.ctrlKey || event.metaKey;
  if (commands.editor.canType && onTypingKey(commands.editor, event)) return true;
  const reach = isFar ? Infinity : 1;
  const moves: Partial<Record<string, Partial<Place>>> = {
    ArrowUp: { position: isFar ? 0 : position - 1 },
    ArrowDown: { position: position + reach },
    ArrowLeft: { column: column - reach },
    ArrowRight: { column: column + reach },
    Home: { column: 0, ...(isFar && { position: 0 }) },
    End: { column: Infinity, ...(isFar && { position: Infinity }) },
    ...(!isFar && {
      PageUp: { position: Math.max(0, position - grid.rowsInView) },
      PageDown: { position: position + grid.rowsInView },
    }),
  };
  const move = event.altKey ? undefined : moves[event.key];
  if (move) grid.moveTo({ position, column, ...move }, { extends: event.shiftKey });

  const widen = (by: number) => () => resize(grid, commands, column, grid.layout.widthOf(column) + by);
  const actions: Partial<Record<string, () => void>> = {
    'mod+a': () => grid.selectAll(),
    'mod+c': () => copy(grid),
    'alt+arrowdown': () => openMenu(grid, column),
    enter: () =>
      position === HEAD ? cycleSort(grid, column) : (event.shiftKey ? goToLine : followRow)(grid, position),
    '+': widen(RESIZE_STEP),
    '-': widen(-RESIZE_STEP),
    f7: () => commands.stepToMark(event.shiftKey ? -1 : 1),
    n: () => commands.stepToMark(1),
    p: () => commands.stepToMark(-1),
  };
  const name = `${isFar ? 'mod+' : ''}${event.altKey ? 'alt+' : ''}${event.key.toLowerCase()}`;
  const action = isFar && event.shiftKey ? undefined : actions[name];
  action?.();
  return move !== undefined || action !== undefined;
}

/** In a cell that can be typed in, every letter is text, and none a command. */
function onTypingKey(editor: CellEditor, event: KeyboardEvent): boolean {
  const isPlain = event.getModifierState('AltGraph') || !(event.ctrlKey || event.metaKey || event.altKey);
  const isLetter = [...event.key].length === 1 && event.key !== ' ';
  if (!isPlain) return false;
  if (event.key === 'Delete') editor.clear();
  else if (event.key === 'F2') editor.start();
  else if (isLetter || event.key === 'Backspace') editor.start(isLetter ? event.key : '');
  else return false;
  return true;
}

function resize(grid: GridView, commands: GridCommands, column: number, width?: number): void {
  grid.layout.resize(column, width);
  grid.redraw();
  commands.onResized();
}

function openMenu(grid: GridView, column: number): void {
  grid.moveTo({ ...grid.active, column });
  const title = grid.nodeAt({ position: HEAD, column })?.firstElementChild;
  openColumnMenu(grid.model, column, title ?? grid.root);
}

/** Up, down, and back to the file's order. */
function cycleSort({ model }: GridView, index: number): void {
  const { name: column } = model.page.columns[index];
  const { sort } = model.arrangement;
  const isSorted = sort?.column === column;
  model.change({ sort: isSorted && sort.isDescending ? undefined : { column, isDescending: isSorted } });
}

function copy({ model, selection: { positions, columns } }: GridView): void {
  const [first, end] = positions;
  const { arrangement } = model;
  model.link.send({
    type: 'copy',
    arrangement,
    positions: [Math.max(0, first), end],
    columns,
    hasHeader: first === HEAD,
  });
}

function goToLine(grid: GridView, position: number): void {
  const { model, layout, root } = grid;
  const line = model.rowAt(position, layout.between(root.scrollLeft, root.scrollLeft)[0])?.line;
  if (line !== undefined && !model.page.isBinary) model.link.send({ type: 'reveal', line });
}

function followRow(grid: GridView, position: number): void {
  const { page, link, arrangement } = grid.model;
  if (page.rowAction) link.send({ type: 'rowAction', arrangement, position });
  else goToLine(grid, position);
}
