import { counted, formatCount } from '../../core/base/wording';
import { findProblems } from '../../core/check/find-problems';
import { defaultRepair, isSure, type Problem } from '../../core/check/problem';
import { selecting } from '../../core/check/selectors';
import type { Data } from '../../core/formats/data';
import { describeStack, describeUnstacked, stackedIn, unstacked } from '../../core/table/imputations';
import type { ReadOptions } from '../../core/table/read-options';
import { rowNumberOf } from '../../core/table/revision';
import type { StructureOptions } from '../../core/table/structure-options';
import type { Table } from '../../core/table/types';
import type { Context, Product } from '../operation';
import type { OptionsOf } from '../parameter';
import { loadWithImputations, refuseWithoutRows } from '../table-input';
import type { checkParameters } from './parameters';

type Options = OptionsOf<typeof checkParameters> & ReadOptions & StructureOptions;

const HEADER = ['row', 'column', 'value', 'problem', 'suggestion', 'certainty', 'reason', 'default_fix'];

export async function runCheck(input: Data, options: Options, context: Context): Promise<Product> {
  const read = loadWithImputations(input, options, context);
  refuseWithoutRows(read);
  const stack = stackedIn(read);
  if (stack) context.warn(`${describeStack(read, stack)}. The check is of ${describeUnstacked(stack)}.`);
  const table = stack ? unstacked(read, stack) : read;
  const isIgnored = selecting(table, 'ignore', options.ignore);
  const found = await findProblems(table, context);
  const problems = found.filter((problem) => !isIgnored(problem));
  const sure = problems.filter(isSure).length;
  const ignored = found.length > problems.length ? ` Ignored ${formatCount(found.length - problems.length)}.` : '';
  const counts = `${counted(problems.length, 'problem')} in ${table.name}: ${formatCount(sure)} sure, ${formatCount(problems.length - sure)} likely.`;
  return {
    summary: `Found ${problems.length === 0 ? `no problem in ${table.name}.` : counts}${ignored}`,
    count: problems.length,
    hasFailed: options.failOn && (options.failOn === 'sure' ? sure : problems.length) > 0,
    table: { header: HEADER, rows: problems.map((problem) => rowOf(table, problem)) },
    suffix: 'problems',
  };
}

function rowOf(table: Table, problem: Problem): (string | number)[] {
  const { row, column, value, kind, suggestion = '', reason } = problem;
  const repair = defaultRepair(problem);
  return [
    row === undefined ? '' : rowNumberOf(table, row),
    column === undefined ? '' : table.columns[column].name,
    ...[value, kind, suggestion, isSure(problem) ? 'sure' : 'likely', reason],
    repair === undefined ? 'leave' : repair === '' ? 'blank' : 'replace',
  ];
}
