import { sum } from 'd3-array';
import { InputError, UsageError } from '../../core/base/errors';
import { option } from '../../core/base/option-names';
import type { Reporter } from '../../core/base/reporter';
import { counted, formatCount, listed, quoted } from '../../core/base/wording';
import { isTable, type Data } from '../../core/formats/data';
import { USUAL_INTERVAL } from '../../core/impute/dataset';
import { remediesFor } from '../../core/impute/explain/blank-messages';
import { notesAbout, warningsAbout } from '../../core/impute/explain/messages';
import { fillReport } from '../../core/impute/explain/report';
import { fillTable } from '../../core/impute/fill-table';
import type { ColumnFill, Filling } from '../../core/impute/filling';
import { withoutStaleResults } from '../../core/impute/stale-results';
import { addedColumns } from '../../core/impute/write/added-columns';
import { refuseIndexNames, writeImputations } from '../../core/impute/write/imputations';
import { withdrawRefused } from '../../core/impute/write/refused-fills';
import { editFor, type Precision } from '../../core/impute/write/write-fills';
import { countBlanksAmong } from '../../core/structure/blanks/non-records';
import { structureOf } from '../../core/structure/structure';
import { changeTable, withRowsOf } from '../../core/table/change-table';
import { findColumn } from '../../core/table/find-column';
import { countMissing } from '../../core/table/holes';
import type { ReadOptions } from '../../core/table/read-options';
import { withStructure, type StructureOptions } from '../../core/table/structure-options';
import type { Table } from '../../core/table/types';
import type { problemParameters } from '../check/parameters';
import type { Context, Product } from '../operation';
import type { OptionsOf } from '../parameter';
import { loadTable, refuseWithoutRows } from '../table-input';
import { explainFills } from './explain-fills';
import type { imputeParameters } from './parameters';

type Options = OptionsOf<typeof imputeParameters & typeof problemParameters> & ReadOptions & StructureOptions;

/** In a larger table, a text for each fill would cost more than the filling. */
const LARGEST_EXPLAINED = 20_000_000;

export async function runImpute(input: Data, options: Options, context: Context): Promise<Product> {
  refuseConflicts(options);
  const loaded = loadTable(input, options, context);
  const toLearnFrom = (table: Table): Table => tableToLearnFrom(table, context);
  const tables = {
    table: along(toLearnFrom(loaded), options),
    // The filter is about the input alone.
    fitOn: options.fitOn && toLearnFrom(loadTable(options.fitOn, { ...options, where: undefined }, context)),
  };
  const { table } = tables;
  if (options.imputations) refuseIndexNames(table);
  const filling = await fillTable(tables, options, context);
  const refused = withdrawRefused(tables, filling);
  const warnings = [
    ...(await problemWarnings(loaded, options, context)),
    ...refused,
    ...warningsAbout(tables, filling),
  ];
  warnings.forEach((text) => context.warn(text));
  // The editor shows notes only under Details, where there is room for the weights.
  notesAbout(tables, filling, context.destination === 'editor').forEach((text) => context.note(text));

  context.progress('Writing');
  const { fills } = filling;
  const interval = options.interval ?? USUAL_INTERVAL;
  const precisionOf = (fill: ColumnFill): Precision =>
    options.decimals ?? ('method' in fill && fill.method === 'auto' ? 'column' : 'significant');
  const added = addedColumns(tables, fills, {
    mark: options.mark,
    intervals: options.interval !== undefined,
    precisionOf,
  });
  const summary = summaryOf(table, filling, options);
  const hasReport = context.wantsView && countMissing(table) > 0;
  const outcome = {
    summary,
    count: sum(fills, ({ rows }) => rows.length),
    remedies: remediesFor(filling, options.blanks),
    view: hasReport ? fillReport(tables, filling, { summary, warnings, interval, precisionOf }) : undefined,
  };
  if (options.imputations) {
    const output = context.stream({ suffix: 'imputations', extension: 'csv' });
    writeImputations(tables, fills, { count: options.imputations, precisionOf, added }, output);
    return outcome;
  }

  const edits = fills.map((fill) => editFor(tables, fill, precisionOf(fill)));
  const filled = changeTable(loaded, { edits, added });
  // A workbook, or a file with a schema, would lose too much if it were written anew without those rows.
  const whole = options.where && loaded.origin.format !== 'delimited' ? loaded.selectedFrom?.table : undefined;
  if (whole) context.warn(`The rows that ${option('where')} leaves out are in the copy too, unfilled.`);
  const isExplained = isTable(input) || input.size <= LARGEST_EXPLAINED;
  return {
    ...outcome,
    table: whole ? withRowsOf(filled, whole) : filled,
    suffix: 'filled',
    explanations: explainFills(tables, fills, { coverage: interval, precisionOf, isExplained }),
  };
}

/** Only beside Auto does a check take a small part of the time. */
async function problemWarnings(table: Table, { method, ignore }: Options, context: Context): Promise<string[]> {
  if (method !== 'auto') return [];
  const { warningOfProblems } = await import('./misleading-problems');
  const warning = await warningOfProblems(table, ignore, context);
  return warning ? [warning] : [];
}

export function tableToLearnFrom(table: Table, reporter: Reporter): Table {
  refuseWithoutRows(table);
  const trusted = withoutStaleResults(table);
  if (trusted !== table)
    reporter.note(
      'The results of formulas that read a missing value were not used, since a spreadsheet takes that for 0.',
    );
  return trusted;
}

function refuseConflicts(options: Options): void {
  if (options.lower > options.upper) throw new UsageError(`${option('lower')} must not be above ${option('upper')}.`);
  const needsAuto = (['interval', 'draw', 'imputations'] as const).find((name) => options[name]);
  if (needsAuto && options.method !== 'auto' && !options.methods?.some((entry) => /=\s*auto$/i.test(entry)))
    throw new UsageError(`${option(needsAuto)} needs the auto method: only that measures its own errors.`);
}

/** To fill along a column is to take it for the time. */
function along(table: Table, options: Options): Table {
  if (options.along === undefined) return table;
  const column = findColumn(table, options.along);
  if (column.type !== 'number' && column.type !== 'date') {
    if (options.method !== 'auto' && options.method !== 'seasonal') return table;
    throw new InputError(
      `${option('along')} needs numbers or dates, but ${quoted(column.name)} is of type ${column.type}.`,
    );
  }
  const found = structureOf(table).time();
  // A date that was found with its hour is the better axis.
  return found?.isSeries && found.columns[0] === column ? table : withStructure(table, { time: [options.along] });
}

function summaryOf(table: Table, filling: Filling, { method, methods, draw, imputations }: Options): string {
  const { fills, left, nonRecords } = filling;
  const blanks = countMissing(table);
  if (blanks === 0)
    return `${table.name} has no missing values, so the result is a copy. If it marks them in another way, add that to ${option('missing')}.`;
  const kept =
    filling.unchosenBlanks +
    sum(left, ({ kind, rows }) =>
      kind === 'not missing' || kind === 'not applicable' || kind === 'as asked' ? rows.length : 0,
    ) +
    sum(table.columns, (column) => countBlanksAmong(nonRecords, column));
  const holes = blanks - kept;
  if (holes === 0)
    return `Filled nothing: ${blanks === 1 ? 'the one blank is no missing value' : `none of the ${formatCount(blanks)} blanks is taken for a missing value`}.`;
  const count = sum(fills, ({ rows }) => rows.length);
  const copied = sum(fills, (fill) => ('copies' in fill ? fill.rows.length : 0));
  const exact = sum(fills, (fill) =>
    'reasons' in fill ? sum(fill.reasons ?? [], (reason) => +(reason?.kind === 'exact')) : 0,
  );
  const ways = fills.map((fill) => ('method' in fill ? fill.method : 'copies' in fill ? 'copying down' : 'constant'));
  const used = methods?.length || copied > 0 || ways.every((way) => way === 'constant') ? ways : [];
  const hasDraws = copied === 0 || copied < count;
  const how = !hasDraws ? '' : imputations ? ` ${counted(imputations, 'time')}, with draws` : draw ? ' with draws' : '';
  return (
    `Filled ${count === holes ? '' : `${formatCount(count)} of `}${counted(holes, 'missing value')}${how} by ${listed(used.length > 0 ? [...new Set(used)] : [method])}` +
    (exact === 0 ? '.' : exact === count ? ', exactly.' : `, ${formatCount(exact)} of them exactly.`) +
    (kept > 0 ? ` Left ${counted(kept, 'other blank')}.` : '')
  );
}
