import { UsageError } from '../core/base/errors';
import { endingOf, formatOfEnding, isPageName, type TableFormat } from '../core/formats/export-formats';
import type { Table } from '../core/table/types';
import type { OutputFormat } from './operation';

/** Endings that promise bytes which Quern does not make. A filled .xlsm is the exception. */
const UNWRITTEN =
  /^(xls[mb]?|od[stp]|(doc|ppt)x?|xml|sav|dta|sas7bdat|rds|rdata|np[yz]|pkl|h5|sqlite|feather|arrow|avro|orc|zip|7z|tar|bz2|xz|zst)$/;
const PICTURE = /^(png|svg|jpe?g|gif|webp|bmp|tiff?|pdf|eps)$/;

/** The format to convert to; none if the result already is what the name says, or if the name says nothing. */
export function targetOf(
  name: string,
  { extension, copyOf, isReport }: Omit<OutputFormat, 'suffix'>,
): TableFormat | undefined {
  const [ending, own] = [endingOf(name), extension.toLowerCase()];
  const ownFormat = copyOf ? copyOf.format : own === 'csv' || own === 'tsv' ? undefined : own;
  if (ending === own && (copyOf ? own === 'xlsm' : own === 'svg' || own === 'png')) return undefined;
  if (PICTURE.test(ending))
    throw new UsageError(
      `Quern does not write this result as .${ending}. Give ${name} the ending .${own}. ` +
        'A plot, or the chart of a result that has one, can also be .svg or .png.',
    );
  if (UNWRITTEN.test(ending))
    throw new UsageError(
      `Quern does not write .${ending} files. End the name in .${own}, or for a table in .csv, .xlsx or .parquet.`,
    );
  const wanted = ending === 'txt' && copyOf ? 'csv' : formatOfEnding(ending);
  const isDelimited = wanted === 'csv' || wanted === 'tsv';
  if (own === 'html' ? !copyOf && (isDelimited || /^(txt|md)$/.test(ending)) : isPageName(name))
    throw new UsageError(
      `This result is ${own === 'html' ? 'an' : 'no'} HTML page. End the name in .${own}, not .${ending}.`,
    );
  // Excel refuses a workbook with macros under the name of one without.
  if (!wanted || (wanted === ownFormat && own !== 'xlsm')) return undefined;
  // A .csv file may have any delimiter, or an item on each line. A .tsv file has tabs.
  if (isDelimited && !copyOf?.format && !isReport) return wanted === 'tsv' && own === 'csv' ? wanted : undefined;
  if (copyOf || ownFormat === undefined) return wanted;
  throw new UsageError(`This result is no table, and cannot be written as .${ending}. End the name in .${own}.`);
}

/** How a table is saved unless a name says otherwise: in its file's format, and with its ending if that is true. */
export function ownFormatOf({ name, origin, reading }: Table): Required<Pick<OutputFormat, 'extension' | 'copyOf'>> {
  const format = origin.format === 'delimited' ? undefined : origin.format;
  const own = /\.(\w+)$/.exec(name)?.[1];
  const promised = endingOf(name) === 'xlsm' ? 'xlsx' : formatOfEnding(endingOf(name));
  const isTrue = format ? promised === format : !promised || promised === 'csv' || promised === 'tsv';
  return { extension: isTrue && own ? own : (format ?? 'csv'), copyOf: { encoding: reading.encoding, format } };
}

export const withoutEnding = (name: string): string => name.replace(/(?<=.)\.[^.]*(\.gz)?$/i, '');

/** sales.csv.gz with the suffix "filled" gives sales.filled, and then the extension. */
export function resultName(source: string, { suffix, extension }: OutputFormat): string {
  return `${withoutEnding(source)}.${suffix}.${extension}`;
}

/** A recipe's path to save to, with {name} where its file is named after the source. */
export function withNameField(path: string, sourceName: string | undefined): string {
  const [folder, name] = [path.replace(/[^/]*$/, ''), path.replace(/^.*\//s, '')];
  const stem = sourceName && withoutEnding(sourceName);
  const rest = stem && name.startsWith(stem) ? name.slice(stem.length) : undefined;
  return rest === undefined || /^[\p{L}\p{N}]/u.test(rest) ? path : `${folder}{name}${rest}`;
}
