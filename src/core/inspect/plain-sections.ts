// The parts of a report that are facts and tables: how the file was read, its structure and its columns.
import { formatBriefly, formatCount, listed, quoted, shortened } from '../base/wording';
import { delimitedOriginOf } from '../formats/delimited/delimited-table';
import { quotingName } from '../formats/delimited/overrides';
import { describeDelimiter, describeHeader, describeSetAside } from '../formats/describe-reading';
import { describeEncoding } from '../io/encoding';
import type { Finding } from '../structure/describe';
import { countMarkers, countMissing } from '../table/holes';
import type { Table } from '../table/types';
import type { Block } from '../view/view';
import type { ColumnSummary } from './summary';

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

export function readingBlocks(table: Table): Block[] {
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
  return [{ type: 'facts', facts }, ...reading.doubts.map(({ text }): Block => ({ type: 'warning', text }))];
}

export function findingsBlock(findings: Finding[]): Block {
  return findings.length > 0
    ? { type: 'facts', facts: findings.map(({ kind, text }) => [FINDING_NAMES[kind], text]) }
    : { type: 'paragraph', text: 'No time axis, and no column that follows from others.' };
}

export function columnTables(summaries: ColumnSummary[]): Block[] {
  const rows = summaries.map((summary) => [
    shortened(summary.name),
    summary.type,
    summary.role,
    summary.missing,
    summary.distinct,
    describeValues(summary),
  ]);
  const columns = ['Column', 'Type', 'Role', 'Missing', 'Distinct', 'Values'];
  return [{ type: 'table', columns, rows }, ...statisticsTable(summaries)];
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
