import { InputError } from '../base/errors';
import { option } from '../base/option-names';
import type { Reporter } from '../base/reporter';
import { counted, formatCount, quoted } from '../base/wording';
import type { ByteWriter } from '../io/byte-writer';
import { csvCell, csvNumber } from '../io/csv-writer';
import { groupingOf, sizesOf, type Grouping } from '../structure/grouping';
import { findColumn, freeName } from '../table/find-column';
import { describeStack, filledCopies, stackedIn } from '../table/imputations';
import type { Column, Table } from '../table/types';
import { isoDate } from '../values/iso-date';
import type { Period } from '../values/periods';
import { GroupedValues, PooledValues } from './figures';
import { groupsOf, keyOfColumn, type Key } from './keys';
import { measureOf, statisticsNamed, usualColumns, type Measure } from './measures';
import { keyOfPeriods, timesToCut } from './period-key';

export interface SummaryOptions {
  by?: readonly string[];
  every?: Period;
  columns?: readonly string[];
  stats: readonly string[];
  areStatsAsked: boolean;
}

export interface Summary {
  /** Of one imputation, if there are several. */
  rowCount: number;
  groupCount: number;
  keys: string[];
  columns: string[];
  /** The columns that the periods were cut from. */
  time: string[];
  /** As CSV. */
  write(output: ByteWriter): void;
}

/** A column of the result. */
interface Field {
  name: string;
  /** As CSV has it, for the group of this row. */
  cellAt(row: number): string;
}

export function summarize(read: Table, options: SummaryOptions, reporter: Reporter): Summary {
  const { table, copies } = withCopiesToPool(read, options, reporter);
  const named = (names: readonly string[] = []): Column[] => [...new Set(names.map((name) => findColumn(table, name)))];
  const [by, statistics] = [named(options.by), statisticsNamed(options.stats)];
  const { keys, time } = keysOf(table, by, options.every, reporter);
  const onlyCounts = statistics.every((statistic) => statistic === 'count');
  const columns =
    options.columns?.length || onlyCounts ? named(options.columns) : usualColumns(table, [...by, ...time], reporter);
  if (columns.length === 0 && !statistics.includes('count'))
    throw new InputError(`${table.name} has no amounts to summarize. Set ${option('columns')}, or count its rows.`);
  const measures = columns.map((column) => measureOf(table, column, statistics, options.areStatsAsked, reporter));

  const groups = groupsOf(keys, table.rowCount);
  const sizes = Float64Array.from(sizesOf(groups), (size) => size / (copies?.count ?? 1));
  const fields: Field[] = [
    ...keys.map((key): Field => ({ name: key.name, cellAt: (row) => csvCell(key.textOf(key.codes[row])) })),
    ...measures.flatMap((measure) => fieldsOf(table, measure, { groups, sizes, copies }, reporter)),
  ];
  if (measures.length === 0) fields.push({ name: 'count', cellAt: (row) => csvNumber(sizes[groups.codes[row]]) });
  const header = fields.reduce<string[]>((names, { name }) => [...names, freeName(name, names)], []);
  return {
    rowCount: Math.round(table.rowCount / (copies?.count ?? 1)),
    groupCount: groups.count,
    keys: keys.map(({ name }) => name),
    columns: columns.map(({ name }) => name),
    time: time.map(({ name }) => name),
    write(output) {
      output.text(`${header.map(csvCell).join(',')}\n`);
      // An empty line would be no row.
      for (const row of groups.listed) output.text(`${fields.map(({ cellAt }) => cellAt(row)).join(',') || '""'}\n`);
    },
  };
}

/** Stacked imputations are pooled, unless they make the groups. */
function withCopiesToPool(
  table: Table,
  { by = [] }: SummaryOptions,
  { warn }: Reporter,
): { table: Table; copies?: Grouping } {
  const stack = stackedIn(table);
  if (!stack || by.some((name) => findColumn(table, name) === stack.column)) return { table };
  warn(`${describeStack(table, stack)}, so each figure is the average of theirs. Estimate gives means with intervals.`);
  const filled = filledCopies(table, stack);
  return { table: filled, copies: groupingOf(filled, filled.columns[stack.column.index]) };
}

/** The periods take the place of their date among the keys, or else come first. */
function keysOf(
  table: Table,
  by: Column[],
  every: Period | undefined,
  reporter: Reporter,
): { keys: Key[]; time: Column[] } {
  const times = every && timesToCut(table, by);
  const place = by.findIndex((column) => column.type === 'date' && column === times?.columns[0]);
  const keys = by.filter((_, at) => at !== place).map((column) => keyOfColumn(table, column));
  if (times) keys.splice(Math.max(0, place), 0, keyOfPeriods(table, times, every, reporter));
  for (const { name, missing } of keys)
    if (missing > 0) reporter.warn(`${counted(missing, 'row')} without ${quoted(name)}: grouped under an empty cell.`);
  return { keys, time: times?.columns ?? [] };
}

function fieldsOf(
  table: Table,
  { column, statistics }: Measure,
  { groups, sizes, copies }: { groups: Grouping; sizes: Float64Array; copies?: Grouping },
  { warn }: Reporter,
): Field[] {
  const { codes } = groups;
  const decimals = column.type === 'number' ? column.style.decimals : 0;
  const all = 'values' in column ? column.values : presenceOf(table, column);
  const values = copies ? new PooledValues(all, groups, copies, decimals) : new GroupedValues(all, groups, decimals);
  const fields = statistics.map((statistic): Field => ({
    name: `${column.name}_${statistic}`,
    cellAt(row) {
      if (column.type !== 'date' || statistic === 'count') return values.text(statistic, codes[row]);
      const time = values.figure(statistic, codes[row]);
      return Number.isNaN(time) ? '' : isoDate(time, column.style);
    },
  }));
  const texts = 'mistyped' in column ? column.mistyped : [];
  if (column.holes.length + texts.length === 0) return fields;

  const [name, tally] = [quoted(column.name), `${column.name}_missing`];
  const affected = sizes.filter((size, group) => values.countIn(group) < size).length;
  const where = groups.count > 1 ? `, in ${formatCount(affected)} of ${counted(groups.count, 'group')}` : '';
  if (texts.length > 0)
    warn(
      `${name} has ${counted(texts.length, 'cell')} with no ${column.type}, such as ` +
        `${quoted(table.cells.text(texts[0], column.index))} on ${table.origin.unit} ${table.cells.line(texts[0])}. Such a cell counts as missing.`,
    );
  const left = counted(Math.round((column.holes.length + texts.length) / (copies?.count ?? 1)), 'missing value');
  warn(`The figures of ${name} leave out ${left}${where}. See ${quoted(tally)}.`);
  return [...fields, { name: tally, cellAt: (row) => csvNumber(sizes[codes[row]] - values.countIn(codes[row])) }];
}

/** NaN where a column is missing, and else 0. */
function presenceOf({ rowCount }: Table, { holes }: Column): Float64Array {
  const values = new Float64Array(rowCount);
  for (const row of holes) values[row] = NaN;
  return values;
}
