import { UsageError } from '../../core/base/errors';
import { option } from '../../core/base/option-names';
import type { Data } from '../../core/formats/data';
import { chosenReading, describeReading } from '../../core/formats/describe-reading';
import { openTable } from '../../core/formats/open-table';
import type { FirstLook } from '../../core/inspect/first-look';
import { inspectionJson } from '../../core/inspect/inspection-json';
import { inspectionReport } from '../../core/inspect/report';
import { describeRival } from '../../core/io/encoding';
import { structureOf } from '../../core/structure/structure';
import { findColumn } from '../../core/table/find-column';
import { describeStack, describeUnstacked, stackedIn, unstacked } from '../../core/table/imputations';
import type { ReadOptions } from '../../core/table/read-options';
import type { StructureOptions } from '../../core/table/structure-options';
import type { Column, Table } from '../../core/table/types';
import { reportAsText } from '../../core/view/report-text';
import type { ReportView } from '../../core/view/view';
import type { Context, Product } from '../operation';
import type { OptionsOf } from '../parameter';
import { outlineOf } from '../table-input';
import type { inspectParameters } from './parameters';

type Options = OptionsOf<typeof inspectParameters> & ReadOptions & StructureOptions;

/** The text is to come at once, so it has a check only of a table with up to so many cells. */
const CHECKED_FOR_TEXT = 50_000;

export async function runInspect(input: Data, options: Options, context: Context): Promise<Product> {
  if (options.json && options.page) throw new UsageError(`Give only one of ${option('json')} and ${option('page')}.`);
  const read = openTable(input, options, {
    onProgress: (share) => context.progress('Reading', share),
    warn: context.warn,
  });
  const stack = stackedIn(read);
  const table = stack ? unstacked(read, stack) : read;
  const caveat = stack && `${describeStack(read, stack)}. This report is about ${describeUnstacked(stack)}.`;
  if (caveat) context.warn(caveat);
  const { encoding } = table.reading;
  // Wrong letters would spoil the report itself, so a terminal hears of that beside it.
  if (encoding.rival && context.destination === 'file') context.warn(describeRival(table.name, encoding));
  context.onRead?.(read);
  const structure = structureOf(table);
  const chosen = {
    ...chosenReading(table),
    time: namesOrNone(structure.time()?.columns),
    units: namesOrNone(structure.entities()?.columns),
  };
  const toSave =
    options.page && context.destination === 'editor'
      ? 'Save this page, to open it in a browser or send it on.'
      : undefined;
  const outcome = {
    summary: toSave ?? describeReading(table),
    count: table.rowCount,
    chosen,
    columns: outlineOf(table),
  };

  const look = await lookAt(table, options, context);
  const write = (extension: string, text: string): void =>
    context.stream({ suffix: 'inspect', extension, isReport: true }).text(text);
  if (options.json) write('json', inspectionJson(table, look.target));
  if (options.json && (!context.wantsView || context.destination !== 'file')) return outcome;
  context.progress('Summarising the columns');
  const report = inspectionReport({ ...look, caveat });
  if (context.destination === 'file' && !options.json) write('txt', reportAsText(report.asText()));
  return { ...outcome, view: context.wantsView ? { ...report.asPage(), actions: actionsFor(look) } : undefined };
}

async function lookAt(table: Table, options: Options, context: Context): Promise<FirstLook> {
  const { wantsView } = context;
  const target = options.target === undefined ? undefined : findColumn(table, options.target);
  const isSmall = table.rowCount * table.columns.length <= CHECKED_FOR_TEXT;
  const isChecked = wantsView || (isSmall && (!options.json || target !== undefined));
  if (table.rowCount === 0 || !(isChecked || target)) return { table };
  const { takeFirstLook } = await import('./take-first-look');
  return takeFirstLook(table, { target, ignore: options.ignore, isChecked, hasPlots: wantsView }, context);
}

function actionsFor({ checked }: FirstLook): ReportView['actions'] {
  const toCheck = checked?.problems.length ? [{ label: 'List All Problems', operation: 'check', options: {} }] : [];
  return [{ label: 'Export Page', operation: 'inspect', options: { page: true } }, ...toCheck];
}

function namesOrNone(columns: Column[] | undefined): string[] {
  return columns?.map(({ name }) => name) ?? ['none'];
}
