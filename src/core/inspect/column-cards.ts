import { median, rollup } from 'd3-array';
import { counted, formatAmount, formatCount, formatShare, quoted, shortened } from '../base/wording';
import { cellCountOf } from '../check/groups';
import type { Problem } from '../check/problem';
import { profileOf, rankLabels } from '../grid/profile';
import { cellShower } from '../grid/show-cell';
import { range } from '../math/random';
import { isQuantity, namesRows, type Role } from '../structure/roles/role';
import { spreadRows } from '../structure/sample';
import { isBlank } from '../table/holes';
import { labelsOf } from '../table/labels';
import type { Column, Table } from '../table/types';
import type { ColumnCard } from '../view/view';
import type { ColumnSummary } from './summary';

const MOST = { labels: 4, orderedLabels: 7, sampledTexts: 2000, exampleLength: 90 };

/** Where the role says more than the type. */
const KINDS: Partial<Record<Role, string>> = {
  flag: 'yes or no',
  ordered: 'ordered label',
  code: 'code',
  identifier: 'identifier',
  'row-number': 'row number',
  time: 'time',
  latitude: 'latitude',
  longitude: 'longitude',
  list: 'list of choices',
  prose: 'running text',
};

export function columnCards(
  table: Table,
  columns: Column[],
  summaries: ColumnSummary[],
  problems: Problem[] = [],
): ColumnCard[] {
  const doubted = rollup(problems, cellCountOf, ({ column }) => column);
  const rows = range(table.rowCount);
  return columns.map((column) => {
    const summary = summaries[column.index];
    const [blanks, doubts] = [column.type === 'empty' ? 0 : summary.missing, doubted.get(column.index) ?? 0];
    return {
      name: shortened(column.name, 80),
      kind: KINDS[summary.role] ?? column.type,
      ...distributionOf(table, column, summary, rows),
      faults: [
        ...(blanks > 0 ? [`${formatCount(blanks)} blank (${formatShare(blanks / table.rowCount)})`] : []),
        ...(doubts > 0 ? [`${formatCount(doubts)} doubtful`] : []),
      ],
    };
  });
}

function distributionOf(
  table: Table,
  column: Column,
  { role, distinct, order, min, max, mean, median: middle }: ColumnSummary,
  rows: Int32Array,
): Pick<ColumnCard, 'histogram' | 'labels' | 'facts'> {
  if (column.type === 'empty') return { facts: ['No value at all'] };
  const known = table.rowCount - column.holes.length;
  const variety = distinct === known && known > 1 ? 'All different' : `${formatCount(distinct)} distinct`;
  const isManifold = distinct > Math.max(MOST.labels + 1, known / 3);
  if ('values' in column && !isQuantity(role) && (namesRows(role) || isManifold))
    return { facts: [`${min} to ${max}`, variety] };
  if ('values' in column && isQuantity(role) && distinct > 2) {
    const { histogram, range: ends = [] } = profileOf(column, rows, table.rowCount, cellShower(table, column));
    const hasCentre = mean !== undefined && middle !== undefined && role !== 'time';
    const centre = hasCentre ? `Median ${formatAmount(middle)}, mean ${formatAmount(mean)}` : variety;
    return { histogram: histogram && { ...histogram, ends }, facts: [centre] };
  }
  if (role === 'prose' || isManifold) return { facts: aboutTexts(table, column, role, variety) };
  const ranked = rankLabels(labelsOf(table, column));
  const shown =
    order && order.length <= MOST.orderedLabels && order.length === ranked.length
      ? ranked.sort((a, b) => order.indexOf(a.label) - order.indexOf(b.label))
      : ranked.slice(0, ranked.length === MOST.labels + 1 ? undefined : MOST.labels);
  return {
    labels: shown.map(({ label, count }) => ({ label: shortened(label, 80), count, share: count / known })),
    facts: ranked.length > shown.length ? [`and ${counted(ranked.length - shown.length, 'other')}`] : [],
  };
}

function aboutTexts(table: Table, column: Column, role: Role, variety: string): string[] {
  const rows = spreadRows(table.rowCount, MOST.sampledTexts).filter((row) => !isBlank(column, row));
  const texts = Array.from(rows, (row) => table.cells.text(row, column.index).trim());
  if (texts.length === 0) return [variety];
  const length = Math.round(median(texts, (text) => text.length) ?? 0);
  return role === 'prose'
    ? [`"${shortened(texts[0], MOST.exampleLength)}"`, `${variety}; typically ${counted(length, 'character')}`]
    : [`Such as ${quoted(texts[0])}`, variety];
}
