import { bisectLeft, bisectRight } from 'd3-array';
import type { GridColumn, Stretch, TablePage } from '../../src/protocol';
import { headingOf } from './model';

export const ROW_HEIGHT = 24;
const HEAD_HEIGHTS = { folded: 26, open: 104 };
/** Browsers lay out nothing much taller, so the scroll bar of a longer table stands for more than its pixels. */
export const TALLEST = 8_000_000;
const [NARROWEST, LEAST_AT_FIRST, MOST_AT_FIRST, WIDEST] = [48, 120, 280, 2000];
/** A table of few columns has room for its long texts. */
const MOST_AMONG_FEW = 720;
const CHARACTER = 7.6;
/** Beside a name: the padding, the arrow of a sort, and the menu's button. */
const AROUND_NAME = 50;

const ruler = document.createElement('canvas').getContext('2d');

function widthOfName(name: string): number {
  if (!ruler) return CHARACTER * name.length;
  ruler.font = `600 13px ${getComputedStyle(document.body).fontFamily}`;
  return ruler.measureText(name).width;
}

/** Where the columns lie. `chosen` has the widths that the user has set, by name. */
export class ColumnLayout {
  /** Each column's left edge, and last the right edge of all. */
  edges: number[] = [];
  readonly gutter: number;
  readonly headHeight: number;
  private readonly firstWidths: number[];

  constructor(
    private readonly page: TablePage,
    private readonly chosen: Map<string, number>,
    /** The heads show only the columns' names. */
    readonly isFolded: boolean,
  ) {
    this.headHeight = HEAD_HEIGHTS[isFolded ? 'folded' : 'open'];
    const digits = Math.max(3, String(page.rowCount + 99).length);
    this.gutter = Math.ceil(16 + CHARACTER * digits + (page.rowAction ? 18 + 5.8 * page.rowAction.length : 0));
    this.firstWidths = page.columns.map((column) => this.firstWidth(column));
    this.measure();
  }

  widthOf(column: number): number {
    return this.edges[column + 1] - this.edges[column];
  }

  /** Without a width, the column gets its first one back. */
  resize(column: number, width?: number): void {
    const { name } = this.page.columns[column];
    if (width === undefined) this.chosen.delete(name);
    else this.chosen.set(name, Math.round(Math.min(Math.max(width, NARROWEST), WIDEST)));
    this.measure();
  }

  /** The columns between two places. */
  between(left: number, right: number): Stretch {
    const first = Math.max(0, bisectRight(this.edges, left + this.gutter) - 1);
    return [first, Math.min(this.page.columns.length, Math.max(first + 1, bisectLeft(this.edges, right)))];
  }

  private measure(): void {
    let edge = this.gutter;
    this.edges = [
      edge,
      ...this.page.columns.map((column, index) => (edge += this.chosen.get(column.name) ?? this.firstWidths[index])),
    ];
  }

  private firstWidth({ name, length, type }: GridColumn): number {
    const most = this.page.highlight?.within === name || this.page.columns.length < 3 ? MOST_AMONG_FEW : MOST_AT_FIRST;
    // A date's head shows two of them.
    const needed = Math.max(
      20 + CHARACTER * length,
      AROUND_NAME + Math.min(widthOfName(headingOf(this.page, name)), 180),
      type === 'date' ? 140 : 0,
    );
    return Math.ceil(Math.min(Math.max(needed, LEAST_AT_FIRST), most));
  }
}
