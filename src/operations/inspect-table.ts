import { chosenReading, describeReading } from '../core/formats/delimited/describe-reading';
import { openTable } from '../core/formats/open-table';
import { inspectionJson, inspectionReport } from '../core/inspect/inspection';
import { describeRival } from '../core/io/encoding';
import type { StructureOptions } from '../core/structure/options';
import { understand } from '../core/structure/structure';
import type { ReadOptions } from '../core/table/read-options';
import type { Column } from '../core/table/types';
import { reportAsText } from '../core/view/report-text';
import type { Context, Outcome } from './operation';

export function inspectTable(context: Context, options: ReadOptions & StructureOptions & { json: boolean }): Outcome {
  const table = openTable(context.source, options, (share) => context.progress('Reading', share));
  const { encoding } = table.reading;
  // Wrong letters would spoil the report itself, so a terminal hears of that beside it.
  if (encoding.rival && context.destination === 'file') context.warn(describeRival(table.name, encoding));
  const structure = understand(table, options);
  const outcome = { summary: describeReading(table), count: table.rowCount };
  if (options.json) {
    context.output({ suffix: 'inspect', extension: 'json', isReport: true }).text(inspectionJson(table));
    return outcome;
  }
  context.progress('Summarising the columns');
  const view = inspectionReport(table);
  if (context.destination === 'file')
    context.output({ suffix: 'inspect', extension: 'txt', isReport: true }).text(reportAsText(view));
  const chosen = {
    ...chosenReading(table.reading),
    time: namesOrNone(structure.time()?.columns),
    units: namesOrNone(structure.units()?.columns),
  };
  return { ...outcome, view, chosen };
}

function namesOrNone(columns: Column[] | undefined): string[] {
  return columns?.map(({ name }) => name) ?? ['none'];
}
