import type { Values } from '../base/option-values';
import type { Reporter } from '../base/reporter';
import { counted, listed, quoted } from '../base/wording';
import { describeEncoding } from '../io/encoding';
import { countMarkers, countMissing } from '../table/holes';
import type { SetAside } from '../table/reading';
import type { Table } from '../table/types';
import type { Fact } from '../view/grid';
import { delimitedOriginOf } from './delimited/delimited-table';
import { delimiterName, quotingName } from './delimited/overrides';

export function describeDelimiter(table: Table): string {
  const [{ origin }, dialect] = [table, delimitedOriginOf(table)?.dialect];
  if (!dialect) return origin.sheet === undefined ? origin.title : `sheet ${quoted(origin.sheet)}`;
  if (dialect.aligned) return 'aligned with spaces';
  return dialect.delimiter === '' ? 'one column' : `${delimiterName(dialect.delimiter)}-separated`;
}

export function describeHeader({ reading: { headerLines }, origin }: Table): string {
  if (origin.format !== 'delimited' && origin.sheet === undefined) return 'with its own column names';
  if (headerLines.length === 0) return 'no header';
  return `header on ${origin.unit}${headerLines.length > 1 ? 's' : ''} ${listed(headerLines)}`;
}

/** "title: lines 1-2; totals: line 40". */
export function describeSetAside(setAside: SetAside[], unit = 'line'): string {
  return [...new Set(setAside.map(({ kind }) => kind))]
    .map((kind) => {
      const parts = setAside.filter((part) => part.kind === kind);
      const ranges = parts
        .slice(0, 3)
        .map(({ firstLine, lastLine }) => (lastLine > firstLine ? `${firstLine}-${lastLine}` : firstLine));
      const isOne = parts.length === 1 && parts[0].firstLine === parts[0].lastLine;
      return `${kind}: ${unit}${isOne ? '' : 's'} ${listed(ranges, 3, parts.length)}`;
    })
    .join('; ');
}

/** How the table was read, in one line. */
export function describeReading(table: Table): string {
  const { reading } = table;
  const size = `${counted(table.rowCount, 'row')}, ${counted(table.columns.length, 'column')}, ${counted(countMissing(table), 'missing cell')}`;
  const how = [describeDelimiter(table), describeHeader(table)];
  if (!table.origin.isBinary) how.unshift(describeEncoding(reading.encoding));
  if (reading.decimalMark === ',') how.push('decimal comma');
  const setAside =
    reading.setAside.length > 0 ? ` Set aside: ${describeSetAside(reading.setAside, table.origin.unit)}.` : '';
  return `Read ${table.name}: ${size} (${how.join(', ')}).${setAside}`;
}

export interface TableReporter extends Reporter {
  /** Hears of each table whose reading it has been told. */
  onRead?(table: Table): void;
}

/** Says how the table was read, in words and as options. */
export function reportReading(table: Table, reporter: TableReporter, remark = ''): void {
  reporter.note(describeReading(table) + remark);
  reporter.chose?.(chosenReading(table));
  reporter.onRead?.(table);
}

/** How the table was read, guess by guess. */
export function readingFacts(table: Table): Fact[] {
  const { reading, origin } = table;
  const markers = countMarkers(table).map(({ marker }) => (marker === '' ? 'empty' : quoted(marker)));
  const setAside = (option: string, ...kinds: SetAside['kind'][]): Fact[] => {
    const text = describeSetAside(
      reading.setAside.filter(({ kind }) => kinds.includes(kind)),
      origin.unit,
    );
    return text ? [{ option, text: `set aside ${text}` }] : [];
  };
  const header = { option: 'header', text: describeHeader(table) };
  const ofSheet = origin.sheet === undefined ? [] : [{ option: 'sheet', text: describeDelimiter(table) }, header];
  const ofText = [
    { option: 'encoding', text: describeEncoding(reading.encoding) },
    { option: 'delimiter', text: describeDelimiter(table) },
    header,
    { option: 'decimal', text: `decimal ${reading.decimalMark === ',' ? 'comma' : 'point'}` },
  ];
  return [
    ...(origin.format === 'delimited' ? ofText : ofSheet),
    { option: 'missing', text: markers.length > 0 ? `missing: ${listed(markers, 3)}` : 'nothing missing' },
    ...setAside('skip', 'title', 'comment'),
    ...setAside('headerRows', 'units'),
    ...setAside('keepSummaryRows', 'totals'),
    ...setAside('footer', 'footnote', 'other table'),
    ...setAside('keepEmptyRows', 'empty'),
  ];
}

/** The reader's guesses, as values of the options that would override them. */
export function chosenReading(table: Table): Values {
  const { encoding, decimalMark, headerLines } = table.reading;
  const [{ origin }, dialect] = [table, delimitedOriginOf(table)?.dialect];
  const isGuessed = dialect !== undefined || origin.sheet !== undefined;
  const header = headerLines.length > 0 ? `${origin.unit} ${headerLines[0]}` : 'none';
  // Each is listed, so that what one of two inputs lacks is chosen for neither.
  return {
    sheet: origin.sheet,
    encoding: dialect && encoding.name,
    delimiter: dialect && delimiterName(dialect.delimiter),
    quote: dialect && quotingName(dialect),
    decimal: dialect && (decimalMark === ',' ? 'comma' : 'point'),
    header: isGuessed ? header : undefined,
    headerRows: isGuessed && headerLines.length > 1 ? headerLines.length : undefined,
  };
}
