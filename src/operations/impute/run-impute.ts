import { sum } from 'd3-array';
import { InputError, UsageError } from '../../core/base/errors';
import { option } from '../../core/base/option-names';
import { counted, formatCount, listed, quoted } from '../../core/base/wording';
import { endingOf, formatOfEnding } from '../../core/formats/export-formats';
import { writeCopy } from '../../core/formats/write-copy';
import { USUAL_INTERVAL } from '../../core/impute/dataset';
import { remediesFor } from '../../core/impute/explain/blank-messages';
import { notesAbout, warningsAbout } from '../../core/impute/explain/messages';
import { fillReport } from '../../core/impute/explain/report';
import { fillTable } from '../../core/impute/fill-table';
import type { ColumnFill, Filling } from '../../core/impute/filling';
import { addedColumns } from '../../core/impute/write/added-columns';
import { refuseIndexNames, writeImputations } from '../../core/impute/write/imputations';
import { withdrawRefused } from '../../core/impute/write/refused-fills';
import { editFor, type Precision } from '../../core/impute/write/write-fills';
import { countBlanksAmong } from '../../core/structure/blanks/non-records';
import type { StructureOptions } from '../../core/structure/options';
import { structureOf, understand } from '../../core/structure/structure';
import { findColumn } from '../../core/table/find-column';
import { countMissing } from '../../core/table/holes';
import type { ReadOptions } from '../../core/table/read-options';
import type { Table } from '../../core/table/types';
import type { Context, Outcome } from '../operation';
import type { OptionsOf } from '../parameter';
import { refuseWithoutRows } from '../table-input';
import { collectHovers } from './hovers';
import { loadToFill } from './load-to-fill';
import type { imputeParameters } from './parameters';

type Options = OptionsOf<typeof imputeParameters> & ReadOptions & StructureOptions;

/** In a larger table, a text for each fill would cost more than the filling. */
const LARGEST_EXPLAINED = 20_000_000;

export async function runImpute(context: Context, options: Options): Promise<Outcome> {
  refuseConflicts(options);
  const tables = {
    table: loadToFill(context, options),
    fitOn: options.fitOn && loadToFill(context, options, options.fitOn),
  };
  const { table, fitOn } = tables;
  for (const either of fitOn ? [table, fitOn] : [table]) refuseWithoutRows(either);
  if (options.imputations) refuseIndexNames(table);
  if (options.along !== undefined) understandAlong(table, options.along, options);
  const filling = await fillTable(tables, options, context);
  const refused = table.reading.origin ? withdrawRefused(tables, filling, table.reading.origin) : [];
  const warnings = [...refused, ...warningsAbout(tables, filling)];
  warnings.forEach((text) => context.warn(text));
  notesAbout(filling).forEach((text) => context.note(text));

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
  const isMarked = context.destination === 'editor' && !options.imputations;
  const isExplained = context.source.size <= LARGEST_EXPLAINED;
  const hovers = isMarked ? collectHovers(tables, fills, { coverage: interval, precisionOf, isExplained }) : undefined;
  if (options.imputations) {
    const output = context.output({ suffix: 'imputations', extension: 'csv' });
    writeImputations(tables, fills, { count: options.imputations, precisionOf, added }, output);
  } else {
    const edits = fills.map((fill) => editFor(tables, fill, precisionOf(fill)));
    const { encoding, origin } = table.reading;
    const extension = extensionOf(table.name, origin?.id);
    const output = context.output({ suffix: 'filled', extension, copyOf: { encoding, format: origin?.id } });
    await writeCopy(table, { edits, added, onWritten: hovers?.onWritten }, output, context.warn);
    if (origin && options.where)
      context.warn(`The rows that ${option('where')} leaves out are in the copy too, unfilled.`);
  }

  const summary = summaryOf(table, filling, options);
  const remedies = remediesFor(filling, options.blanks);
  const hasReport = context.wantsView && countMissing(table) > 0;
  const view = hasReport ? fillReport(tables, filling, { summary, warnings, interval, precisionOf }) : undefined;
  return { summary, count: sum(fills, ({ rows }) => rows.length), view, remedies, annotations: hovers?.finish() };
}

/** The source's own, unless that promises another format. */
function extensionOf(name: string, format: string | undefined): string {
  const own = /\.(\w+)$/.exec(name)?.[1];
  const promised = endingOf(name) === 'xlsm' ? 'xlsx' : formatOfEnding(endingOf(name));
  const isTrue = format ? promised === format : !promised || promised === 'csv' || promised === 'tsv';
  return isTrue && own ? own : (format ?? 'csv');
}

function refuseConflicts(options: Options): void {
  if (options.lower > options.upper) throw new UsageError(`${option('lower')} must not be above ${option('upper')}.`);
  const needsAuto = (['interval', 'draw', 'imputations'] as const).find((name) => options[name]);
  if (needsAuto && options.method !== 'auto' && !options.methods?.some((entry) => /=\s*auto$/i.test(entry)))
    throw new UsageError(`${option(needsAuto)} needs the auto method: only that measures its own errors.`);
}

/** To fill along a column is to take it for the time. */
function understandAlong(table: Table, along: string, options: Options): void {
  const column = findColumn(table, along);
  if (column.type !== 'number' && column.type !== 'date') {
    if (options.method !== 'auto' && options.method !== 'seasonal') return;
    throw new InputError(
      `${option('along')} needs numbers or dates, but ${quoted(column.name)} is of type ${column.type}.`,
    );
  }
  const found = structureOf(table).time();
  // A date that was found with its hour is the better axis.
  if (!found?.isSeries || found.columns[0] !== column) understand(table, { ...options, time: [along] });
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
    'grounds' in fill ? sum(fill.grounds ?? [], (ground) => +(ground?.kind === 'exact')) : 0,
  );
  const ways = fills.map((fill) => ('method' in fill ? fill.method : 'copies' in fill ? 'copying down' : 'constant'));
  const used = methods?.length || copied > 0 || ways.every((way) => way === 'constant') ? ways : [];
  const hasDraws = copied === 0 || copied < count;
  const how = !hasDraws ? '' : imputations ? ` ${counted(imputations, 'time')}, with draws` : draw ? ' with draws' : '';
  return (
    `Filled ${count === holes ? '' : `${formatCount(count)} of `}${counted(holes, 'hole')}${how} by ${listed(used.length > 0 ? [...new Set(used)] : [method])}` +
    (exact === 0 ? '.' : exact === count ? ', exactly.' : `, ${formatCount(exact)} of them exactly.`) +
    (kept > 0 ? ` Left ${counted(kept, 'other blank')}.` : '')
  );
}
