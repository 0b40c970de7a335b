import type { Values } from '../../base/option-values';
import { counted, listed, quoted } from '../../base/wording';
import { describeEncoding } from '../../io/encoding';
import { countMarkers, countMissing } from '../../table/holes';
import type { SetAside } from '../../table/reading';
import type { Fact } from '../../view/grid';
import type { DelimitedReading, DelimitedTable } from './delimited-table';
import { delimiterName, quotingName } from './overrides';

export function describeDelimiter({ dialect, origin }: DelimitedReading): string {
  if (origin) return origin.sheet === undefined ? origin.title : `sheet ${quoted(origin.sheet)}`;
  if (dialect.aligned) return 'aligned with spaces';
  return dialect.delimiter === '' ? 'one column' : `${delimiterName(dialect.delimiter)}-separated`;
}

export function describeHeader({ headerLines, origin }: DelimitedReading): string {
  if (origin && origin.sheet === undefined) return 'with its own column names';
  if (headerLines.length === 0) return 'no header';
  return `header on ${origin?.unit ?? 'line'}${headerLines.length > 1 ? 's' : ''} ${listed(headerLines)}`;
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
export function describeReading(table: DelimitedTable): string {
  const { reading } = table;
  const size = `${counted(table.rowCount, 'row')}, ${counted(table.columns.length, 'column')}, ${counted(countMissing(table), 'missing cell')}`;
  const how = [describeDelimiter(reading), describeHeader(reading)];
  if (!reading.origin?.isBinary) how.unshift(describeEncoding(reading.encoding));
  if (reading.decimalMark === ',') how.push('decimal comma');
  const setAside =
    reading.setAside.length > 0 ? ` Set aside: ${describeSetAside(reading.setAside, reading.origin?.unit)}.` : '';
  return `Read ${table.name}: ${size} (${how.join(', ')}).${setAside}`;
}

/** The same, guess by guess. */
export function readingFacts(table: DelimitedTable): Fact[] {
  const { reading } = table;
  const { origin } = reading;
  const markers = countMarkers(table).map(({ marker }) => (marker === '' ? 'empty' : quoted(marker)));
  const setAside = (option: string, ...kinds: SetAside['kind'][]): Fact[] => {
    const text = describeSetAside(
      reading.setAside.filter(({ kind }) => kinds.includes(kind)),
      origin?.unit,
    );
    return text ? [{ option, text: `set aside ${text}` }] : [];
  };
  const header = { option: 'header', text: describeHeader(reading) };
  const ofSheet = origin?.sheet === undefined ? [] : [{ option: 'sheet', text: describeDelimiter(reading) }, header];
  const ofText = [
    { option: 'encoding', text: describeEncoding(reading.encoding) },
    { option: 'delimiter', text: describeDelimiter(reading) },
    header,
    { option: 'decimal', text: `decimal ${reading.decimalMark === ',' ? 'comma' : 'point'}` },
  ];
  return [
    ...(origin ? ofSheet : ofText),
    { option: 'missing', text: markers.length > 0 ? `missing: ${listed(markers, 3)}` : 'nothing missing' },
    ...setAside('skip', 'title', 'comment'),
    ...setAside('headerRows', 'units'),
    ...setAside('keepSummaryRows', 'totals'),
    ...setAside('footer', 'footnote', 'other table'),
    ...setAside('keepEmptyRows', 'empty'),
  ];
}

/** The reader's guesses, as values of the options that would override them. */
export function chosenReading({ encoding, dialect, decimalMark, headerLines, origin }: DelimitedReading): Values {
  if (origin) return { sheet: origin.sheet, header: headerLines.length > 0 ? `row ${headerLines[0]}` : undefined };
  return {
    encoding: encoding.name,
    delimiter: delimiterName(dialect.delimiter),
    quote: quotingName(dialect),
    decimal: decimalMark === ',' ? 'comma' : 'point',
    header: headerLines.length > 0 ? `line ${headerLines[0]}` : 'none',
  };
}
