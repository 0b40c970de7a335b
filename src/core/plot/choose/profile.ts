// What the score knows of a table: a sample of its columns, and how they are related.
import { once } from '../../base/once';
import { outcomeInName } from '../../names/hints';
import { findFormulas } from '../../structure/relations/find-formulas';
import type { Formula } from '../../structure/relations/formula';
import { spreadRows } from '../../structure/sample';
import { structureOf } from '../../structure/structure';
import type { Column, NumberColumn, Table } from '../../table/types';
import { mapColumns } from '../choose-columns';
import { beyondChance, groupFit, lineFit, ramp } from './association';
import { variableOf, type Variable } from './variable';

const MOST = { rows: 1500, firstColumns: 32, lastColumns: 8, namedColumns: 6, formulaColumns: 24 };

export interface Relation {
  /** The share of variance beyond chance, along a line or a curve. */
  strength: number;
  /** 1 if the two are one quantity twice. */
  copy: number;
}

export class Profile {
  readonly rows: Int32Array;
  /** Those worth showing unasked. */
  readonly variables: Variable[];
  readonly measures: Variable[];
  readonly groups: Variable[];
  private readonly known = new Map<Column, Variable>();
  private readonly relations = new Map<string, Relation>();

  constructor(readonly table: Table) {
    this.rows = spreadRows(table.rowCount, MOST.rows);
    const { columns } = table;
    const named = columns.filter(({ name }) => outcomeInName(name) > 0).slice(0, MOST.namedColumns);
    this.variables = columns
      .filter((one, at) => at < MOST.firstColumns || at >= columns.length - MOST.lastColumns || named.includes(one))
      .map((column) => this.of(column))
      .filter(({ isMeasure, isGroup, isTime }) => isMeasure || isGroup || isTime);
    this.measures = this.variables.filter(({ isMeasure }) => isMeasure);
    this.groups = this.variables.filter(({ isGroup }) => isGroup);
  }

  of(column: Column): Variable {
    if (!this.known.has(column)) this.known.set(column, variableOf(this.table, column, this.rows));
    return this.known.get(column) as Variable;
  }

  /** How many pairs chance has to pick from. */
  get tests(): number {
    return (this.variables.length * (this.variables.length - 1)) / 2;
  }

  relation(a: Variable, b: Variable): Relation {
    const key = [a.column.index, b.column.index].sort().join();
    let relation = this.relations.get(key);
    if (!relation) {
      const monotonic = lineFit(a.ranks, b.ranks);
      const fits = [monotonic, groupFit(a.ranks, b.ranges), groupFit(b.ranks, a.ranges)];
      const [close, ...curved] = fits.map((fit) => beyondChance(fit, this.tests));
      const straight = close > 0.8 ? Math.min(close, lineFit(a.values, b.values).share) : 0;
      const copy = Math.max(ramp(straight, 0.84, 0.95), ramp(close, 0.95, 0.985));
      this.relations.set(key, (relation = { strength: Math.max(close, ...curved), copy }));
    }
    return relation;
  }

  readonly map = once(() => mapColumns(this.table));

  /** Searched for on the sample, since a plot that is passed over needs no proof. */
  readonly formulas = once((): Formula[] => {
    const structure = structureOf(this.table);
    if (structure.options.identities) return structure.formulas();
    const columns = this.measures.map(({ column, values }) => ({ ...(column as NumberColumn), values }));
    return findFormulas(columns.slice(0, MOST.formulaColumns), () => true);
  });
}
