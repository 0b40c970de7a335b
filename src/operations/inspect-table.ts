import type { Data } from '../core/formats/data';
import { chosenReading, describeReading } from '../core/formats/describe-reading';
import { openTable } from '../core/formats/open-table';
import { inspectionJson, inspectionReport } from '../core/inspect/inspection';
import { describeRival } from '../core/io/encoding';
import { structureOf } from '../core/structure/structure';
import type { ReadOptions } from '../core/table/read-options';
import type { StructureOptions } from '../core/table/structure-options';
import type { Column } from '../core/table/types';
import { reportAsText } from '../core/view/report-text';
import type { Context, Product } from './operation';

export function inspectTable(
  input: Data,
  options: ReadOptions & StructureOptions & { json: boolean },
  context: Context,
): Product {
  const table = openTable(input, options, {
    onProgress: (share) => context.progress('Reading', share),
    warn: context.warn,
  });
  const { encoding } = table.reading;
  // Wrong letters would spoil the report itself, so a terminal hears of that beside it.
  if (encoding.rival && context.destination === 'file') context.warn(describeRival(table.name, encoding));
  context.onRead?.(table);
  const structure = structureOf(table);
  const chosen = {
    ...chosenReading(table),
    time: namesOrNone(structure.time()?.columns),
    units: namesOrNone(structure.entities()?.columns),
  };
  const outcome = { summary: describeReading(table), count: table.rowCount, chosen };
  if (options.json) {
    context.stream({ suffix: 'inspect', extension: 'json', isReport: true }).text(inspectionJson(table));
    return outcome;
  }
  context.progress('Summarising the columns');
  const view = inspectionReport(table);
  if (context.destination === 'file')
    context.stream({ suffix: 'inspect', extension: 'txt', isReport: true }).text(reportAsText(view));
  return { ...outcome, view };
}

function namesOrNone(columns: Column[] | undefined): string[] {
  return columns?.map(({ name }) => name) ?? ['none'];
}
