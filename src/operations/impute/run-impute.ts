import { UsageError } from '../../core/base/errors';
import { option } from '../../core/base/option-names';
import { counted, formatCount, listed, quoted } from '../../core/base/wording';
import { decodeWritten, spliceTable } from '../../core/formats/delimited/splice';
import { fillTable, type ColumnFill, type Filling } from '../../core/impute/fill-table';
import { fillReport } from '../../core/impute/report';
import { beatsMean, describeBlend, describeError } from '../../core/impute/verdict-text';
import { editFor, markColumns } from '../../core/impute/write-fills';
import { IntList } from '../../core/math/int-list';
import type { Changes } from '../../core/table/changes';
import { countMissing } from '../../core/table/holes';
import type { ReadOptions } from '../../core/table/read-options';
import type { Table } from '../../core/table/types';
import type { Annotations, Context, Outcome } from '../operation';
import type { OptionsOf } from '../parameter';
import { loadTable, refuseWithoutRows } from '../table-input';
import type { imputeParameters } from './parameters';

/** A larger result never opens as an unsaved editor, where highlights are shown. */
const LARGEST_ANNOTATED = 20_000_000;
const MOST_VERDICTS_NOTED = 100;

export async function runImpute(
  context: Context,
  options: OptionsOf<typeof imputeParameters> & ReadOptions,
): Promise<Outcome> {
  if (options.lower > options.upper) throw new UsageError(`${option('lower')} must not be above ${option('upper')}.`);
  const tables = {
    table: loadTable(context, options),
    fitOn: options.fitOn && loadTable(context, options, options.fitOn),
  };
  const { table, fitOn } = tables;
  for (const either of fitOn ? [table, fitOn] : [table]) refuseWithoutRows(either);
  const warnings: string[] = [];
  const filling = await fillTable(tables, options, { ...context, warn: (text) => warnings.push(text) });
  warnings.unshift(...warningsAbout(filling));
  warnings.forEach((text) => context.warn(text));
  noteVerdicts(filling, context);

  context.progress('Writing');
  const precision = options.decimals ?? (options.method === 'auto' ? 'column' : 'significant');
  const hovers =
    context.destination === 'editor' && context.source.size <= LARGEST_ANNOTATED
      ? collectHovers(table, filling, options.method)
      : undefined;
  const changes: Changes = {
    edits: filling.fills.map((fill) => editFor(tables, fill, precision)),
    added: options.mark ? markColumns(table, filling.fills) : [],
    onWritten: hovers?.onWritten,
  };
  const extension = /\.(\w+)$/.exec(table.name)?.[1] ?? 'csv';
  spliceTable(
    table,
    changes,
    context.output({ suffix: 'filled', extension, decode: (bytes) => decodeWritten(table, bytes) }),
  );

  const count = filling.fills.reduce((sum, { column }) => sum + column.holes.length, 0);
  const holes = countMissing(table);
  const summary =
    holes === 0
      ? `${table.name} has no missing values, so the result is a copy. If it marks them in another way, add that to ${option('missing')}.`
      : `Filled ${count === holes ? '' : `${formatCount(count)} of `}${counted(holes, 'hole')} by ${options.method}.`;
  const view = context.wantsView && holes > 0 ? fillReport(tables, filling, { summary, warnings }) : undefined;
  return { summary, count, view, annotations: hovers?.finish() };
}

function warningsAbout({ left, fallbacks, fills }: Filling): string[] {
  const warnings = [...fallbacks].map(([reason, count]) => `${counted(count, 'hole')} ${reason}.`);
  if (left.length > 0) {
    const holes = left.reduce((sum, { column }) => sum + column.holes.length, 0);
    const where = listed(left.map(({ column, reason }) => `${quoted(column.name)} (${reason})`));
    warnings.unshift(`${counted(holes, 'hole stays', 'holes stay')} in ${where}; ${option('value')} can fill them.`);
  }
  const unpredictable = fills.filter((fill) => 'verdict' in fill && fill.verdict && !beatsMean(fill.verdict));
  if (unpredictable.length > 0) {
    warnings.push(
      `Nothing beats the mean or commonest label in ${listed(unpredictable.map(({ column }) => quoted(column.name)))}: trust those fills little.`,
    );
  }
  return warnings;
}

function noteVerdicts({ fills }: Filling, context: Context): void {
  for (const fill of fills.slice(0, MOST_VERDICTS_NOTED)) {
    if (!('verdict' in fill) || !fill.verdict) continue;
    const { model, verdict } = fill;
    const errors = `expected error ${describeError(model, verdict.error)}, against ${describeError(model, verdict.baselineError)} with the mean`;
    context.note(`${quoted(model.name)}: ${errors} (${describeBlend(verdict)}).`);
  }
}

function collectHovers(
  table: Table,
  { fills }: Filling,
  method: string,
): { onWritten: Changes['onWritten']; finish(): Annotations } {
  const how = (fill: ColumnFill): string => {
    if ('constant' in fill) return 'Filled with a constant.';
    return fill.verdict
      ? `Filled by ${method} (${describeBlend(fill.verdict)}); expected error ${describeError(fill.model, fill.verdict.error)}.`
      : `Filled by ${method}.`;
  };
  const openings = new Map(fills.map((fill) => [fill.column.index, `${fill.column.name}: ${how(fill)}`]));
  const [spans, textIndexes, indexOfText] = [new IntList(), new IntList(), new Map<string, number>()];
  return {
    onWritten({ column, rows }, index, start, end) {
      const was = table.cells.text(rows[index], column).trim();
      const text = `${openings.get(column)} The cell was ${was === '' ? 'empty' : quoted(was)}.`;
      if (!indexOfText.has(text)) indexOfText.set(text, indexOfText.size);
      textIndexes.push(indexOfText.get(text) ?? 0);
      spans.push(start);
      spans.push(end);
    },
    finish: () => ({
      spans: spans.toArray(),
      textIndexes: textIndexes.toArray(),
      texts: [...indexOfText.keys()],
      isHighlighted: true,
      isEditedSource: true,
    }),
  };
}
