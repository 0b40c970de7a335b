import { UsageError } from '../core/base/errors';
import type { Values } from '../core/base/option-values';
import { endingOf, formatOfEnding, isPageName, type TableFormat } from '../core/formats/export-formats';
import type { Warn } from '../core/formats/format';
import { ByteWriter, type Sink } from '../core/io/byte-writer';
import type { Source } from '../core/io/source';
import type { OutputFormat, ResultTable } from './operation';

type Gzip = (sink: Sink) => { write: Sink; end(): void };

/** Endings that promise bytes which Quern does not make. A filled .xlsm is the exception. */
const UNWRITTEN =
  /^(xls[mb]?|od[stp]|(doc|ppt)x?|xml|sav|dta|sas7bdat|rds|rdata|np[yz]|pkl|h5|sqlite|feather|arrow|avro|orc|zip|7z|tar|bz2|xz|zst)$/;
/** Drawing one needs a browser, which the CLI does not have. */
const PICTURE = /^(png|svg|jpe?g|gif|webp|bmp|tiff?|pdf|eps)$/;

/** Stands between an operation and its output, and makes the bytes what the file's name says. */
export class NamedOutput {
  /** The result is not the bytes that the operation wrote, so offsets into those mean nothing. */
  isConverted = false;
  private end?: (options: Values, warn: Warn, declared?: ResultTable) => Promise<void>;

  private constructor(
    private readonly openOutput: (format: OutputFormat) => ByteWriter,
    private readonly name: string | undefined,
    private readonly gzip: Gzip | undefined,
  ) {}

  /** `name` is the file's, if the user chose one. Without one, the copy of a `packed` source is compressed too. */
  static async create(
    open: (format: OutputFormat) => ByteWriter,
    name: string | undefined,
    packed?: Source,
  ): Promise<NamedOutput> {
    const isPacked = name === undefined ? packed?.isGzipped : /\.gz$/i.test(name);
    return new NamedOutput(open, name, isPacked ? (await import('../core/formats/gzip/gzip')).gzipTo : undefined);
  }

  open(format: OutputFormat): ByteWriter {
    const target = this.name === undefined ? undefined : targetOf(this.name, format);
    const gzip = this.name !== undefined || format.copyOf ? this.gzip : undefined;
    if (!target && !gzip) return this.openOutput(format);
    this.isConverted = target !== undefined;
    const extension = (target ?? format.extension) + (gzip ? '.gz' : '');
    const output = this.openOutput({ ...format, extension, copyOf: target ? undefined : format.copyOf });
    const packer = gzip?.((bytes) => output.bytes(bytes));
    const last = packer ? new ByteWriter(packer.write) : output;
    const held: Buffer[] = [];
    const first = target ? new ByteWriter((bytes) => held.push(Buffer.from(bytes))) : last;
    this.end = async (options, warn, declared) => {
      first.flush();
      if (target) {
        const { convertResult } = await import('./convert-result');
        await convertResult({ bytes: Buffer.concat(held.splice(0)), format, options, declared }, target, last, warn);
      }
      last.flush();
      packer?.end();
    };
    return first;
  }

  async finish(options: Values, warn: Warn, declared?: ResultTable): Promise<void> {
    await this.end?.(options, warn, declared);
  }
}

/** The format to convert to; none if the result already is what the name says, or if the name says nothing. */
export function targetOf(
  name: string,
  { extension, copyOf, isReport }: Omit<OutputFormat, 'suffix'>,
): TableFormat | undefined {
  const [ending, own] = [endingOf(name), extension.toLowerCase()];
  const ownFormat = copyOf ? copyOf.format : own === 'csv' || own === 'tsv' ? undefined : own;
  if (ending === 'xlsm' && own === 'xlsm') return undefined;
  if (PICTURE.test(ending))
    throw new UsageError(
      `${name} would hold ${own === 'html' ? 'an HTML page' : 'data'}, not a ${ending.toUpperCase()} picture. ` +
        `Give it the ending .${own}; a plot's page, like its panel in VS Code, saves PNG and SVG under Export.`,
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
