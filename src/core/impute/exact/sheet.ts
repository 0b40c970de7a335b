import type { Ground } from '../auto/estimate';
import { unknownRows, type Dataset, type Variable } from '../dataset';

/** One variable's cells while rules work on them. */
export interface Line {
  variable: Variable;
  values: Float64Array;
  /** The rows that were unknown at the start. */
  open: Int32Array;
  /** By row, for the cells that a rule has set. */
  grounds: Map<number, Ground>;
  /** By row, how far rounding may have put such a cell off. */
  slack: Map<number, number>;
}

/** A working copy of the variables that rules name. Each is copied when it is first asked for. */
export class Sheet {
  readonly lines = new Map<number, Line>();
  private readonly variables: Map<number | undefined, Variable>;

  constructor(readonly data: Dataset) {
    this.variables = new Map(data.variables.map((variable) => [variable.traits?.id, variable]));
  }

  copy(): Sheet {
    const sheet = new Sheet(this.data);
    for (const [id, line] of this.lines) {
      const values = line.open.length > 0 ? line.values.slice() : line.values;
      sheet.lines.set(id, { ...line, values, grounds: new Map(line.grounds) });
    }
    return sheet;
  }

  has(id: number): boolean {
    return this.variables.has(id);
  }

  line(id: number): Line {
    let line = this.lines.get(id);
    if (!line) {
      const variable = this.variables.get(id) as Variable;
      const open = unknownRows(variable);
      const values = open.length > 0 ? variable.values.slice() : variable.values;
      line = { variable, values, open, grounds: new Map(), slack: new Map() };
      this.lines.set(id, line);
    }
    return line;
  }
}

/** Unknown, and not left empty on purpose. */
export function isOpen({ values, grounds }: Line, row: number): boolean {
  return Number.isNaN(values[row]) && !grounds.has(row);
}

export function set(line: Line, row: number, value: number, ground: Ground): void {
  line.values[row] = value;
  line.grounds.set(row, ground);
}
