import { counted, formatCount } from '../../src/protocol';
import { element } from '../dom';
import { explain } from './cell';
import { HEAD, type GridView } from './grid-view';
import { headingOf, type TableModel } from './model';
import { action } from './widgets';

/** Below the grid: the count of rows, what the active cell's hover would say, and any work under way. */
export class Footer {
  private readonly tally = element('span', { class: 'tally', role: 'status' });
  private readonly about = element('span', { class: 'about' });
  private readonly busy = element('span', { class: 'busy', role: 'status' });
  readonly root = element('footer', {}, this.tally, this.about, this.busy);

  showCount(model: TableModel | undefined): void {
    this.tally.textContent = model ? tally(model) : '';
    if (!model) this.about.textContent = '';
  }

  /** Without a step, the work has ended. */
  showWork(step: string | undefined, cancel: () => void): void {
    const { busy } = this;
    if (step === undefined) return busy.replaceChildren();
    if (!busy.hasChildNodes()) busy.append(element('span'), action('Cancel', cancel));
    busy.children[0].textContent = `${step}...`;
  }

  describeActive(grid: GridView): void {
    const text = describe(grid);
    if (this.about.textContent === text) return;
    // A long text takes more lines, which must not cover the cell that it is about.
    grid.keepActiveInView(() => (this.about.textContent = text));
  }
}

function tally({ count, page: { rowCount, columns } }: TableModel): string {
  return `${count < rowCount ? `${formatCount(count)} of ` : ''}${counted(rowCount, 'row')}, ${counted(columns.length, 'column')}`;
}

function describe({ model, active }: GridView): string {
  const { name, meaning, type } = model.page.columns[active.column];
  const heading = headingOf(model.page, name);
  if (active.position === HEAD) return `${heading}: ${model.problemOf(active.column)?.text ?? meaning ?? type}`;
  const cell = model.cellAt(active.position, active.column);
  if (!cell) return '';
  const ofRow = model.rowAt(active.position, active.column)?.problem;
  if (ofRow && !cell.problem) return ofRow.text;
  const value = cell.kind === 'mistyped' || (cell.problem && !cell.full) ? `${cell.text}. ` : '';
  return cell.mark ?? `${heading}: ${value}${explain(cell) ?? cell.text}`;
}
