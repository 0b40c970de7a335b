import { UsageError } from '../../core/base/errors';
import { option, OPTION_MARK } from '../../core/base/option-names';
import { counted, formatCount, listed, quoted } from '../../core/base/wording';
import type { Data } from '../../core/formats/data';
import { entryOf } from '../../core/join/choose-keys';
import { joinTables } from '../../core/join/join';
import { countMatches } from '../../core/join/keys';
import type { ReadOptions } from '../../core/table/read-options';
import type { Table } from '../../core/table/types';
import type { Context, Product } from '../operation';
import type { OptionsOf } from '../parameter';
import { loadTable, refuseWithoutRows } from '../table-input';
import type { joinParameters } from './parameters';
import { reportKeys } from './report-keys';

type Options = OptionsOf<typeof joinParameters> & ReadOptions;

export function runJoin(input: Data, options: Options, context: Context): Product {
  if (!options.with) throw new UsageError(`Set ${option('with')} to the table whose columns are to be added.`);
  const tables = { left: loadTable(input, options, context), right: loadOther(options.with, context) };
  refuseWithoutRows(tables.left);
  refuseWithoutRows(tables.right);
  context.progress('Joining');
  const join = joinTables(tables, options, context);
  reportKeys(tables, join, context);
  const [on, count] = [join.pairs.map(entryOf), countMatches(join.codes)];
  return {
    summary:
      `Added ${counted(join.added.length, 'column')} of ${tables.right.name}, on ${listed(on.map(quoted))}. ` +
      `${formatCount(count)} of ${counted(tables.left.rowCount, 'row')} matched.`,
    count,
    table: join.table,
    suffix: 'joined',
    chosen: { on, columns: join.added.map(({ column }) => column.name) },
  };
}

/** The reading options are the first table's, so the second's guesses are not reported as theirs, nor are they advised. */
function loadOther(data: Data, { progress, note, warn }: Context): Table {
  const withoutAdvice = (text: string): string =>
    text
      .split(/(?<=\.) (?=\p{Lu}|\u2063)/u)
      .filter((sentence, place) => place === 0 || !sentence.includes(OPTION_MARK))
      .join(' ');
  return loadTable(data, {}, { progress, note, warn: (text) => warn(`${data.name}: ${withoutAdvice(text)}`) });
}
