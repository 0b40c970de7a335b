import { withFlags } from '../base/option-names';
import { formatBriefly, formatCount, listed, quoted, shortened } from '../base/wording';
import { delimitedOriginOf } from '../formats/delimited/delimited-table';
import { quotingName } from '../formats/delimited/overrides';
import { describeDelimiter, describeHeader, describeSetAside } from '../formats/describe-reading';
import { describeEncoding } from '../io/encoding';
import { describeStructure, type Finding } from '../structure/describe';
import { structureOf } from '../structure/structure';
import { countMarkers, countMissing } from '../table/holes';
import type { Table } from '../table/types';
import type { Block, ReportView } from '../view/view';
import { structureJson } from './structure-json';
import { summarizeColumn, type ColumnSummary } from './summary';

const FINDING_NAMES: Record<Finding['kind'], string> = {
  time: 'Time',
  units: 'Series',
  across: 'Header',
  identity: 'Formula',
  lookup: 'Dependency',
  condition: 'Does not apply',
  role: 'Role',
  order: 'Order',
  blanks: 'Blanks',
  inequality: 'Inequality',
  circle: 'Circle',
};

/** The public form of `inspect --json`. */
export function inspectionJson(table: Table): string {
  const { encoding, decimalMark, headerLines, setAside, doubts } = table.reading;
  const [{ origin }, dialect] = [table, delimitedOriginOf(table)?.dialect];
  const inspection = {
    file: table.name,
    format: origin.format === 'delimited' ? undefined : origin.format,
    sheet: origin.sheet,
    rows: table.rowCount,
    missing: countMissing(table),
    encoding: encoding.name,
    bom: encoding.bomLength > 0,
    delimiter: dialect?.delimiter ?? '',
    quote: dialect?.quote ?? '',
    decimal: decimalMark,
    headerLines,
    setAside,
    markers: countMarkers(table),
    warnings: doubts.map(({ text }) => withFlags(text)),
    columns: table.columns.map((column) => summarizeColumn(table, column)),
    structure: structureJson(structureOf(table)),
  };
  return `${JSON.stringify(inspection, undefined, 2)}\n`;
}

export function inspectionReport(table: Table): ReportView {
  const { reading, origin } = table;
  const dialect = delimitedOriginOf(table)?.dialect;
  const markers = countMarkers(table).map(
    ({ marker, count }) => `${marker === '' ? 'empty' : quoted(marker)} × ${formatCount(count)}`,
  );
  const facts: [string, string][] = [
    ['Rows', formatCount(table.rowCount)],
    ['Columns', formatCount(table.columns.length)],
    ['Missing cells', formatCount(countMissing(table)) + (markers.length > 0 ? ` (${listed(markers, 20)})` : '')],
    dialect ? ['Encoding', describeEncoding(reading.encoding)] : ['Format', origin.title],
    ['Layout', `${describeDelimiter(table)}, ${describeHeader(table)}`],
    ...(dialect ? [['Quotes', quotingName(dialect)] as [string, string]] : []),
    ['Decimal mark', reading.decimalMark === ',' ? 'comma' : 'point'],
    ['Set aside', describeSetAside(reading.setAside, origin.unit) || 'nothing'],
  ];
  const summaries = table.columns.map((column) => summarizeColumn(table, column));
  const rows = summaries.map((summary) => [
    shortened(summary.name),
    summary.type,
    summary.role,
    summary.missing,
    summary.distinct,
    describeValues(summary),
  ]);
  const findings = describeStructure(structureOf(table));
  const blocks: Block[] = [
    { type: 'facts', facts },
    ...reading.doubts.map(({ text }): Block => ({ type: 'warning', text })),
    { type: 'heading', text: 'Structure' },
    findings.length > 0
      ? { type: 'facts', facts: findings.map(({ kind, text }) => [FINDING_NAMES[kind], text]) }
      : { type: 'paragraph', text: 'No time axis, and no column that follows from others.' },
    { type: 'heading', text: 'Columns' },
    { type: 'table', columns: ['Column', 'Type', 'Role', 'Missing', 'Distinct', 'Values'], rows },
    ...statisticsTable(summaries),
  ];
  return { type: 'report', title: `Inspect ${table.name}`, blocks };
}

function statisticsTable(summaries: ColumnSummary[]): Block[] {
  const rows = summaries
    .filter(({ mean, role }) => mean !== undefined && role !== 'time')
    .map(({ name, mean, sd, q1, median, q3 }) => [
      shortened(name),
      ...[mean, sd, q1, median, q3].map((value) => (value === undefined ? '' : Number(formatBriefly(value)))),
    ]);
  const columns = ['Column', 'Mean', 'Standard deviation', 'First quartile', 'Median', 'Third quartile'];
  return rows.length > 0
    ? [
        { type: 'heading', text: 'Quantities' },
        { type: 'table', columns, rows },
      ]
    : [];
}

function describeValues({ min, max, commonest = [] }: ColumnSummary): string {
  if (min !== undefined) return min === max ? String(min) : `${min} to ${max}`;
  return commonest.map(({ label, count }) => `${quoted(label)} × ${formatCount(count)}`).join(', ');
}
