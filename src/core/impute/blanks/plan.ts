// Sorts a table's blanks into the missing values, which go to the methods, and all others.
import { indexIn } from '../../math/sorted';
import { usualTreatment, type ColumnBlanks, type Treatment } from '../../structure/blanks/meaning';
import { recordRows } from '../../structure/blanks/non-records';
import { structureOf } from '../../structure/structure';
import { selectRows } from '../../table/select-rows';
import type { Column, Table } from '../../table/types';
import { negationOf } from '../../values/booleans';
import type { Filling, Left } from '../filling';
import type { Tables } from '../model-columns';
import { copiedCell, copiesFor, withCopies, type Copies } from './copy-down';

/** How a column is to be filled; undefined if it is not among those chosen. */
export type Asked = (column: Column) => { isAuto: boolean; isNamed: boolean; hasConstant: boolean } | undefined;

export interface Plan {
  /** What the methods see: records alone, with the groups' names in each row. */
  tables: Tables;
  /** For each of those rows, its row in the table as it was read; unset if they are the same. */
  rows?: Int32Array;
  fitOnRows?: Int32Array;
  /** By column index, the rows to estimate. */
  missing: Int32Array[];
  /** What was settled without a method, in the rows of the table as it was read. */
  settled: Pick<Filling, 'fills' | 'left' | 'overruled' | 'nonRecords' | 'unchosenBlanks'>;
}

export function planBlanks({ table, fitOn }: Tables, asked: Asked): Plan {
  const structure = structureOf(table);
  const { nonRecords } = structure.blanks();
  const rows = nonRecords.length > 0 ? recordRows(table, nonRecords) : undefined;
  const settled: Plan['settled'] = { fills: [], left: [], overruled: [], nonRecords, unchosenBlanks: 0 };
  const copies = new Map<Column, Copies>();
  const missing = table.columns.map((column) => {
    const holes = rows ? column.holes.filter((row) => indexIn(rows, row) >= 0) : column.holes;
    const [given, how] = [structure.treatmentOf(column), asked(column)];
    const finding = findingFor({ table, fitOn }, column, holes);
    // To give a column a constant is to say what the blanks of its records mean.
    const found = how?.hasConstant && finding?.meaning !== 'no-record' ? undefined : finding;
    const usual = found && usualTreatment(found, how ?? { isAuto: true, isNamed: false });
    const treatment: Treatment = given ?? usual ?? 'missing';
    const own = given ? holes : (found?.rows ?? holes);
    if (treatment === 'above') copies.set(column, copiesFor(table, column, own));
    if (!how && treatment !== 'missing') settled.unchosenBlanks += own.length;
    if (!how || holes.length === 0) return new Int32Array();
    if (treatment === 'missing') {
      if (found && !given) settled.overruled.push({ column, blanks: found });
      return holes;
    }
    if (treatment === 'leave') settled.left.push({ column, rows: own, ...whyLeft(given ? undefined : found) });
    else if (treatment === 'zero') settled.fills.push({ column, rows: own, constant: zeroFor(column) });
    else copyDown(table, column, own, copies.get(column) as Copies, settled);
    return own.length === holes.length ? new Int32Array() : holes.filter((row) => indexIn(own, row) < 0);
  });

  const learnt = fitOn && planBlanks({ table: fitOn }, () => undefined);
  const records = withCopies(table, rows ? selectRows(table, rows) : table, rows, copies);
  return {
    tables: { table: records, fitOn: learnt?.tables.table },
    rows,
    fitOnRows: learnt?.rows,
    missing: rows ? missing.map((own) => own.map((row) => indexIn(rows, row))) : missing,
    settled,
  };
}

function whyLeft(blanks: ColumnBlanks | undefined): Omit<Left, 'column' | 'rows'> {
  if (blanks?.where !== undefined) return { kind: 'not applicable', reason: blanks.where };
  return blanks ? { kind: 'not missing', reason: blanks.evidence, blanks } : { kind: 'as asked', reason: 'as asked' };
}

/** A few rows to fill show little, so a table to learn from says what their blanks mean. */
function findingFor({ table, fitOn }: Tables, column: Column, holes: Int32Array): ColumnBlanks | undefined {
  const own = structureOf(table).blanks().columns.get(column);
  const model = fitOn?.columns.find(({ name }) => name === column.name);
  if (!fitOn || !model || own?.meaning === 'no-record') return own;
  const structure = structureOf(fitOn);
  const learnt = structure.blanks().columns.get(model);
  if (!learnt || learnt.meaning === 'no-record') return undefined;
  // Auto applies a condition to new rows by itself, and so can tell their missing values from the other blanks.
  if (learnt.where !== undefined && structure.isEmptyByCondition(model)) return undefined;
  return { ...learnt, rows: holes };
}

function zeroFor(column: Column): string {
  return (column.type === 'boolean' ? negationOf(column.levels) : undefined) ?? '0';
}

function copyDown(table: Table, column: Column, blanks: Int32Array, copies: Copies, settled: Plan['settled']): void {
  const { rows, sources } = copies;
  const cells = Array.from(sources, (source) => copiedCell(table, column, source));
  if (rows.length > 0) settled.fills.push({ column, rows, copies: cells });
  const first = blanks.subarray(0, blanks.length - rows.length);
  if (first.length > 0) settled.left.push({ column, rows: first, reason: 'no value above' });
}

/** A filling of the planned rows, as one of the tables as they were read. */
export function restored({ table, fitOn }: Tables, plan: Plan, filling: Filling): Filling {
  const [at, learntAt] = [plan.rows, fitOn ? plan.fitOnRows : plan.rows].map(
    (places) => (rows: Int32Array) => (places ? rows.map((row) => places[row]) : rows),
  );
  const placed = <Part extends { column: Column; rows: Int32Array }>(part: Part): Part => ({
    ...part,
    column: table.columns[part.column.index],
    rows: at(part.rows),
  });
  const fills = filling.fills
    .map(placed)
    .map((fill) =>
      'exampleRows' in fill && fill.exampleRows ? { ...fill, exampleRows: learntAt(fill.exampleRows) } : fill,
    );
  return {
    ...filling,
    ...plan.settled,
    fills: [...fills, ...plan.settled.fills].sort((a, b) => a.column.index - b.column.index),
    left: [...plan.settled.left, ...filling.left.map(placed)],
    overruled: plan.settled.overruled.filter(({ column, blanks }) => {
      const fill = fills.find((one) => one.column === column);
      return fill && !(blanks.treatment === 'above' && 'method' in fill && fill.method === 'previous');
    }),
    outliers: filling.outliers.map(({ column, rows }) => ({ column, rows: learntAt(rows) })),
    bareRows: filling.bareRows.map(({ method, rows }) => ({ method, rows: at(rows) })),
  };
}
