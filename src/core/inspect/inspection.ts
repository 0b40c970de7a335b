import { withFlags } from '../base/option-names';
import { formatCount, listed, quoted } from '../base/wording';
import type { DelimitedTable } from '../formats/delimited/delimited-table';
import { describeDelimiter, describeHeader, describeSetAside } from '../formats/delimited/describe-reading';
import { quotingName } from '../formats/delimited/overrides';
import { describeEncoding } from '../io/encoding';
import { countMarkers, countMissing } from '../table/holes';
import type { Block, ReportView } from '../view/view';
import { summarizeColumn, type ColumnSummary } from './summary';

/** The public form of `inspect --json`. */
export function inspectionJson(table: DelimitedTable): string {
  const { encoding, dialect, decimalMark, headerLines, setAside, doubts } = table.reading;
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
    warnings: doubts.map(({ text }) => withFlags(text)),
    columns: table.columns.map((column) => summarizeColumn(table, column)),
  };
  return `${JSON.stringify(inspection, undefined, 2)}\n`;
}

export function inspectionReport(table: DelimitedTable): ReportView {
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
    ...reading.doubts.map(({ text }): Block => ({ type: 'warning', text })),
    { type: 'table', columns: ['Column', 'Type', 'Missing', 'Distinct', 'Values'], rows },
  ];
  return { type: 'report', title: `Inspect ${table.name}`, blocks };
}

function describeValues({ min, max, commonest = [] }: ColumnSummary): string {
  if (min !== undefined) return min === max ? String(min) : `${min} to ${max}`;
  return commonest.map(({ label, count }) => `${quoted(label)} × ${formatCount(count)}`).join(', ');
}
