import {
  formatFilter,
  parseFilter,
  type Arrangement,
  type CellProblem,
  type CheckState,
  type GridCell,
  type GridQueries,
  type GridQuery,
  type GridRow,
  type Profile,
  type ReadingControls,
  type RowCondition,
  type RowFilter,
  type Stretch,
  type TablePage,
  type TableRequest,
} from '../../src/protocol';

const [BLOCK_ROWS, BLOCK_COLUMNS] = [64, 24];
const MOST_BLOCKS = 60;
/** While the scroll bar is dragged, more would only queue up for rows that have gone by. */
const MOST_AWAITED = 4;

export interface Link {
  ask(request: TableRequest): Promise<unknown>;
  /** Asks, and shows the reason if it is refused. */
  send(request: TableRequest): void;
  report(error: unknown): void;
  /** Cells, profiles or roles have come. */
  onData(): void;
  onArranged(): void;
}

/** One reading of a table: the rows that are shown, and the blocks of cells that have come from the worker. */
export class TableModel {
  arrangement: Arrangement = { where: '' };
  count = 0;
  roles: string[] = [];
  check: CheckState = { phase: 'none' };
  /** The reading that has replaced this one, and takes what a form that is still open submits. */
  successor?: TableModel;
  private blocks = new Map<string, GridRow[] | undefined>();
  private profiles = new Map<number, Profile[] | undefined>();
  private awaited = 0;
  private wanted = this.arrangement;

  constructor(
    readonly page: TablePage,
    readonly reading: ReadingControls,
    readonly link: Link,
  ) {}

  get filter(): RowFilter {
    return this.successor?.filter ?? parseFilter(this.wanted.where);
  }

  /** An arrangement that has been asked for, and has not come yet. */
  get pending(): Arrangement | undefined {
    return this.wanted === this.arrangement ? undefined : this.wanted;
  }

  query<Kind extends keyof GridQueries>(
    kind: Kind,
    ask: GridQueries[Kind]['ask'],
    arrangement = this.arrangement,
  ): Promise<GridQueries[Kind]['answer']> {
    const query = { kind, arrangement, ...ask } as GridQuery;
    return this.link.ask({ type: 'query', query }) as Promise<GridQueries[Kind]['answer']>;
  }

  /** Rejects, and leaves the rows as they are, if the table has no use for the filter. */
  async arrange(changes: Partial<Arrangement>): Promise<void> {
    if (this.successor) return this.successor.arrange(changes);
    const wanted = (this.wanted = { ...this.wanted, ...changes });
    try {
      const count = await this.query('count', {}, wanted);
      if (wanted !== this.wanted) return;
      const { where, onlyMarked } = this.arrangement;
      if (wanted.where !== where || wanted.onlyMarked !== onlyMarked) this.profiles = new Map();
      [this.arrangement, this.count] = [wanted, count];
      this.blocks = new Map();
      this.link.onArranged();
    } catch (error) {
      if (wanted === this.wanted) this.wanted = this.arrangement;
      throw error;
    }
  }

  /** The same, but a refusal is shown. */
  change(changes: Partial<Arrangement>): void {
    if (this.successor) this.successor.change(changes);
    else this.arrange(changes).catch(this.link.report);
  }

  /** Asks again for the cells, whose underlines have changed. */
  forgetCells(): void {
    this.blocks = new Map();
    if (this.wanted.onlyMarked) {
      this.profiles = new Map();
      this.change({});
    }
  }

  /** That of a whole column. */
  problemOf(column: number): CellProblem | undefined {
    return this.check.phase === 'done' ? this.check.columns.find((one) => one.column === column) : undefined;
  }

  /** The filter's text with `added` in place of the conditions that `isReplaced` picks. */
  whereWith(isReplaced: (condition: RowCondition) => boolean, added: RowFilter = []): string {
    return formatFilter([...this.filter.filter((condition) => !isReplaced(condition)), ...added]);
  }

  /** Undefined until its block has come, which this asks for. */
  rowAt(position: number, column: number): GridRow | undefined {
    const [top, left] = [position - (position % BLOCK_ROWS), column - (column % BLOCK_COLUMNS)];
    const [key, { blocks }] = [`${top} ${left}`, this];
    if (!blocks.has(key) && this.awaited < MOST_AWAITED) {
      if (blocks.size >= MOST_BLOCKS) blocks.delete(blocks.keys().next().value as string);
      blocks.set(key, undefined);
      this.awaited++;
      void this.query('rows', { positions: [top, top + BLOCK_ROWS], columns: [left, left + BLOCK_COLUMNS] })
        .then((rows) => blocks.set(key, rows))
        .catch((error: unknown) => this.retryLater(error, () => blocks.delete(key)))
        .finally(() => {
          this.awaited--;
          this.link.onData();
        });
    }
    return blocks.get(key)?.[position - top];
  }

  cellAt(position: number, column: number): GridCell | undefined {
    return this.rowAt(position, column)?.cells[column % BLOCK_COLUMNS];
  }

  profileAt(column: number): Profile | undefined {
    const [left, { profiles }] = [column - (column % BLOCK_COLUMNS), this];
    if (!profiles.has(left)) {
      profiles.set(left, undefined);
      const columns: Stretch = [left, left + BLOCK_COLUMNS];
      void this.query('profiles', { columns })
        .then((found) => profiles.set(left, found))
        .catch((error: unknown) => this.retryLater(error, () => profiles.delete(left)))
        .finally(() => this.link.onData());
    }
    return profiles.get(left)?.[column - left];
  }

  /** A worker that has died is replaced when next asked, but asking at once could go on for ever. */
  private retryLater(error: unknown, forget: () => void): void {
    this.link.report(error);
    setTimeout(forget, 1000);
  }
}

export function headingOf({ headings = {} }: TablePage, name: string): string {
  return Object.hasOwn(headings, name) ? headings[name] : name;
}

export function isSearch(condition: RowCondition): condition is RowCondition & { value: string } {
  return condition.test === 'contains' && condition.column === undefined;
}

/** Picks the conditions that test this column and no other. */
export function isOn(column: string): (condition: RowCondition) => boolean {
  const isOnColumn = (condition: RowCondition): boolean =>
    condition.test === 'any'
      ? condition.alternatives.flat().every(isOnColumn)
      : 'column' in condition && condition.column === column;
  return isOnColumn;
}
