import type { Reason } from '../auto/estimate';
import { unknownRows, type Dataset, type Variable } from '../dataset';

/** One variable's cells while rules work on them. */
export interface WorkingCells {
  variable: Variable;
  values: Float64Array;
  /** The rows that were unknown at the start. */
  open: Int32Array;
  /** By row, for the cells that a rule has set. */
  reasons: Map<number, Reason>;
  /** By row, how far rounding may have put such a cell off. */
  slack: Map<number, number>;
}

/** A working copy of the variables that rules name. Each is copied when it is first asked for. */
export class WorkingCopy {
  readonly cellsById = new Map<number, WorkingCells>();
  private readonly variables: Map<number | undefined, Variable>;

  constructor(readonly data: Dataset) {
    this.variables = new Map(data.variables.map((variable) => [variable.traits?.id, variable]));
  }

  copy(): WorkingCopy {
    const working = new WorkingCopy(this.data);
    for (const [id, cells] of this.cellsById) {
      const values = cells.open.length > 0 ? cells.values.slice() : cells.values;
      working.cellsById.set(id, { ...cells, values, reasons: new Map(cells.reasons) });
    }
    return working;
  }

  has(id: number): boolean {
    return this.variables.has(id);
  }

  cells(id: number): WorkingCells {
    let cells = this.cellsById.get(id);
    if (!cells) {
      const variable = this.variables.get(id) as Variable;
      const open = unknownRows(variable);
      const values = open.length > 0 ? variable.values.slice() : variable.values;
      cells = { variable, values, open, reasons: new Map(), slack: new Map() };
      this.cellsById.set(id, cells);
    }
    return cells;
  }
}

/** Unknown, and not left empty on purpose. */
export function isOpen({ values, reasons }: WorkingCells, row: number): boolean {
  return Number.isNaN(values[row]) && !reasons.has(row);
}

/** Known from the start, or solved exactly. */
export function isSure({ reasons }: WorkingCells, row: number): boolean {
  return (reasons.get(row)?.kind ?? 'exact') === 'exact';
}

export function set(cells: WorkingCells, row: number, value: number, reason: Reason): void {
  cells.values[row] = value;
  cells.reasons.set(row, reason);
}
