import { describeEncoding } from '../io/encoding';
import type { Block, ReportView } from '../view';
import { formatCount, listed, quoted } from '../wording';
import { countMissing, describeDelimiter, describeHeader, describeSetAside } from './describe-reading';
import { quotingName } from './overrides';
import { countMarkers, summarizeColumn, type ColumnSummary } from './summary';
import type { Table } from './types';

/** The public form of `inspect --json`. */
export function inspectionJson(table: Table): string {
  const { encoding, dialect, decimalMark, headerLines, setAside, warnings } = table.reading;
  const inspection = {
    file: table.name,
    rows: table.rowCount,
    missing: countMissing(table),
    encoding: encoding.name,
    bom: encoding.bomLength > 0,
    delimiter: dialect.delimiter,
    quote: dialect.quote,
    decimal: decimalMark,
    headerLines,
    setAside,
    markers: countMarkers(table),
    warnings,
    columns: table.columns.map((column) => summarizeColumn(table, column)),
  };
  return `${JSON.stringify(inspection, undefined, 2)}\n`;
}

export function inspectionReport(table: Table): ReportView {
  const { reading } = table;
  const markers = countMarkers(table).map(
    ({ marker, count }) => `${marker === '' ? 'empty' : quoted(marker)} × ${formatCount(count)}`,
  );
  const facts: [string, string][] = [
    ['Rows', formatCount(table.rowCount)],
    ['Columns', formatCount(table.columns.length)],
    ['Missing cells', formatCount(countMissing(table)) + (markers.length > 0 ? ` (${listed(markers, 20)})` : '')],
    ['Encoding', describeEncoding(reading.encoding)],
    ['Layout', `${describeDelimiter(reading)}, ${describeHeader(reading)}`],
    ['Quotes', quotingName(reading.dialect)],
    ['Decimal mark', reading.decimalMark === ',' ? 'comma' : 'point'],
    ['Set aside', describeSetAside(reading.setAside) || 'nothing'],
  ];
  const rows = table.columns
    .map((column) => summarizeColumn(table, column))
    .map((summary) => [summary.name, summary.type, summary.missing, summary.distinct, describeValues(summary)]);
  const blocks: Block[] = [
    { type: 'facts', facts },
    ...reading.warnings.map((text): Block => ({ type: 'warning', text })),
    { type: 'table', columns: ['Column', 'Type', 'Missing', 'Distinct', 'Values'], rows },
  ];
  return { type: 'report', title: `Inspect ${table.name}`, blocks };
}

function describeValues({ min, max, commonest = [] }: ColumnSummary): string {
  if (min !== undefined) return min === max ? String(min) : `${min} to ${max}`;
  return commonest.map(({ label, count }) => `${quoted(label)} × ${formatCount(count)}`).join(', ');
}
