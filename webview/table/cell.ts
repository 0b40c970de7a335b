import type { CellProblem, GridCell } from '../../src/protocol';
import { element } from '../dom';
import { isSearch, type TableModel } from './model';

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/** What a cell's hover says, if it has more to say than it shows. */
export function explain({ text, full, kind, why, mark, problem }: GridCell): string | undefined {
  if (problem) return [full, problem.text, mark].filter(Boolean).join('\n');
  if (kind === 'blank') return mark ?? why;
  if (kind === 'hole') return mark ?? (text === '' ? 'Missing' : `Missing, written as ${text}`);
  const lines = [full, kind === 'mistyped' && "This is not of the column's type.", mark].filter(Boolean);
  return lines.length > 0 ? lines.join('\n') : undefined;
}

/** The class that underlines a problem. */
export function underlineOf(problem: CellProblem | undefined): string {
  return !problem ? '' : problem.isSure ? 'sure' : 'likely';
}

/** Makes the cells of the rows shown. Their text only ever goes into text nodes. */
export function cellMaker(model: TableModel): (position: number, column: number) => HTMLElement {
  const { columns, highlight, readsBackwards } = model.page;
  const [within, of] = [highlight?.within, highlight?.of].map((name) =>
    columns.findIndex((column) => column.name === name),
  );
  const searched = model.filter.filter(isSearch).map(({ value }) => escaped(value));
  return (position, column) => {
    const cell = model.cellAt(position, column);
    const classes = [
      'cell',
      columns[column].type,
      cell?.kind,
      cell?.mark !== undefined && 'marked',
      underlineOf(cell?.problem),
    ];
    const node = element('div', { class: classes.filter(Boolean).join(' '), role: 'gridcell' });
    if (!cell) return node;
    const tip = [explain(cell), model.rowAt(position, column)?.problem?.text].filter(Boolean).join('\n');
    if (cell.problem) node.ariaInvalid = 'true';
    if (tip) node.ariaDescription = node.dataset.tip = tip;
    if (cell.pad) node.dataset.pad = cell.pad;
    if (cell.kind === 'hole') {
      node.ariaLabel = 'missing';
      node.append(cell.text);
      return node;
    }
    const hit = column === within ? model.cellAt(position, of)?.text : undefined;
    const patterns = [...searched, ...(hit ? [`(?<![A-Za-z])${escaped(hit)}(?![A-Za-z])`] : [])].filter(Boolean);
    const parts = patterns.length > 0 ? cell.text.split(new RegExp(`(${patterns.join('|')})`, 'i')) : [cell.text];
    const content = parts.map((part, i) => (i % 2 === 1 ? element('mark', {}, part) : part));
    const isBackwards = columns[column].name === readsBackwards;
    node.classList.toggle('backwards', isBackwards);
    node.append(...(isBackwards ? [element('bdi', {}, ...content)] : content));
    return node;
  };
}
