import { InputError } from '../../core/base/errors';
import { option } from '../../core/base/option-names';
import type { Reporter } from '../../core/base/reporter';
import { listed, quoted } from '../../core/base/wording';
import { isTable, type Data } from '../../core/formats/data';
import { reportReading } from '../../core/formats/describe-reading';
import { openTable } from '../../core/formats/open-table';
import type { Source } from '../../core/io/source';
import { groupingOf } from '../../core/structure/grouping';
import { namesRows } from '../../core/structure/roles/role';
import { structureOf } from '../../core/structure/structure';
import { findColumn } from '../../core/table/find-column';
import { doubtsOfStacking } from '../../core/table/imputations';
import type { Column, Table } from '../../core/table/types';
import type { Text } from '../../core/text/corpus/documents';
import { FILE_TYPES, isProseFile } from '../file-types';
import type { InputOptions } from './parameters';

const SAMPLED_ROWS = 200;
/** A column with fewer words in a cell, on average, holds names or labels. */
const FEWEST_WORDS_IN_PROSE = 3;

const MOST_GROUPS = 20;
const RATING_NAME = /rating|stars|score|sentiment|label|class|bewertung|sterne|note$|puntuaci/i;

/** Chinese and Japanese have a word in about two characters. */
const WORD = /[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}]{1,2}|\p{L}\S*/gu;

/** A selection is no table, even in a CSV file. */
export function mayBeTable({ name, origin, format }: Source, { column, plain }: InputOptions): boolean {
  if (plain || origin) return false;
  // A log of JSON is prose by its name.
  if (format && !(format.isText && isProseFile(name))) return true;
  return column !== undefined || FILE_TYPES.delimited.some((extension) => name.toLowerCase().endsWith(`.${extension}`));
}

/** What `read` makes of a source that may be a table. JSON or ARFF that holds no table of texts is still a text. */
export function ifTable<Result>(
  source: Source,
  options: InputOptions,
  reporter: Reporter,
  read: () => Result,
): Result | undefined {
  try {
    return mayBeTable(source, options) ? read() : undefined;
  } catch (error) {
    if (!(error instanceof InputError) || !source.format?.isText || options.column !== undefined) throw error;
    const markup = source.format.id === 'json' ? 'keys' : 'header';
    const reason = error instanceof NotATable ? error.reason : error.message;
    reporter.warn(`${source.name} was read as plain text, ${markup} and all. ${reason}`);
    return undefined;
  }
}

/** The columns that have words, with the mean number in a cell, the wordiest first. A repeated cell adds none. */
export function wordyColumns({ columns, cells, rowCount }: Table): { column: Column; words: number }[] {
  const step = Math.ceil(rowCount / SAMPLED_ROWS);
  const sampled = Math.ceil(rowCount / step);
  const meanWords = ({ index }: Column): number => {
    const texts = new Set(Array.from({ length: sampled }, (_, i) => cells.text(i * step, index)));
    return (
      ([...texts]
        .join(' ')
        .match(WORD)
        ?.filter((word) => !/\d/.test(word)).length ?? 0) / sampled
    );
  };
  return columns
    .filter(({ type }) => type === 'text' || type === 'label')
    .map((column) => ({ column, words: meanWords(column) }))
    .filter(({ words }) => words > 0)
    .sort((a, b) => b.words - a.words);
}

/** Lines of text also read as one column. They are a table only under a header that looks like a name. */
export function isTrueTable(table: Table): boolean {
  const { columns, reading, rowCount, origin } = table;
  if (origin.format !== 'delimited') return true;
  if (rowCount === 0 || columns.length > 1) return rowCount > 0;
  const hasName = reading.headerLines.length > 0 && !columns[0].name.includes(' ');
  return hasName && wordyColumns(table).some(({ words }) => words >= FEWEST_WORDS_IN_PROSE);
}

/** The cells of the chosen or the wordiest column. Undefined if none was chosen and the file is not a table. */
export function readColumn(source: Data, file: string, options: InputOptions, reporter: Reporter): Text[] | undefined {
  const table = explainingFailure(options, () =>
    openTable(source, options, {
      onProgress: (share) => reporter.progress(`Reading ${file}`, share),
      warn: reporter.warn,
    }),
  );
  if (options.column === undefined && !isTable(source) && !isTrueTable(table)) return undefined;
  const column = options.column === undefined ? guessColumn(table, reporter) : findColumn(table, options.column);
  reportReading(table, reporter, ` The text is in column ${quoted(column.name)}.`);
  reporter.chose?.({ column: column.name });
  // Doubts about the cells of other columns are beside the point.
  for (const { text, columns } of [...table.reading.doubts, ...doubtsOfStacking(table)]) {
    if (columns?.includes(column.name) ?? true) reporter.warn(text);
  }
  const holes = new Set(column.holes);
  const cellOf = { table, column };
  return Array.from({ length: table.rowCount }, (_, row) => ({
    file,
    cellOf,
    content: holes.has(row) ? '' : table.cells.text(row, column.index),
    line: table.cells.line(row) - 1,
    row: row + 1,
  }));
}

/** The columns that sort the rows into a few groups: ratings and classes first, then those with the fewest values. */
export function groupingColumns(table: Table): Column[] {
  const structure = structureOf(table);
  const countOf = (column: Column): number => groupingOf(table, column).count;
  const isRating = ({ name }: Column): number => Number(RATING_NAME.test(name));
  return table.columns
    .filter((column) => ['label', 'boolean', 'number'].includes(column.type) && !namesRows(structure.roleOf(column)))
    .filter((column) => countOf(column) >= 2 && countOf(column) <= Math.min(MOST_GROUPS, table.rowCount - 1))
    .sort((a, b) => isRating(b) - isRating(a) || countOf(a) - countOf(b));
}

export function explainingFailure<Result>({ column }: InputOptions, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError) || error.details.line === undefined || column !== undefined) throw error;
    throw new NotATable(error.message, 'If it is not a table', error.details.line);
  }
}

class NotATable extends InputError {
  constructor(
    /** The message without its advice. */
    readonly reason: string,
    occasion: string,
    line?: number,
  ) {
    const remedy = { label: 'Read as Plain Text', options: { plain: true } };
    super(`${reason} ${occasion}, use ${option('plain')}.`, { line, remedy });
  }
}

export function noTextColumn({ name }: Table): InputError {
  return new NotATable(`${name} has no column of text.`, 'To read all of it as text');
}

function guessColumn(table: Table, reporter: Reporter): Column {
  const [best, ...others] = wordyColumns(table);
  if (!best) throw noTextColumn(table);
  const rivals = others.filter(({ words }) => words >= Math.min(FEWEST_WORDS_IN_PROSE, best.words / 2));
  if (rivals.length > 0) {
    const names = listed(rivals.map(({ column }) => quoted(column.name)));
    reporter.warn(
      `The text of ${table.name} was taken from ${quoted(best.column.name)}. Set ${option('column')} for ${names}, or ${option('plain')} for the whole file.`,
    );
  }
  return best.column;
}
