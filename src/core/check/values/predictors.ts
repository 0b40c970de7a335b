import { countLevels, labelsOf } from '../../table/labels';
import { structureOf } from '../../structure/structure';
import type { Column, Table } from '../../table/types';

/** A column of categories, as the models see it. */
export interface Factor {
  column: Column;
  /** The commonest level is 0, and a missing value -1. */
  codes: Int32Array;
  counts: Int32Array;
}

const MOST_FACTORS = 30;

/** Labels, codes and keys whose values have several rows each. */
export function factorsOf(table: Table): Factor[] {
  const { fullRoleOf } = structureOf(table);
  const isFactor = (column: Column): boolean =>
    'codes' in column || (column.type === 'number' && ['code', 'key'].includes(fullRoleOf(column)));
  return table.columns
    .filter(isFactor)
    .slice(0, MOST_FACTORS)
    .flatMap((column) => {
      const labels = labelsOf(table, column);
      const counts = countLevels(labels);
      if (counts.length < 2 || counts.length > table.rowCount / 3) return [];
      const order = Int32Array.from(counts.keys()).sort((a, b) => counts[b] - counts[a] || a - b);
      const ranks = new Int32Array(order.length);
      order.forEach((level, rank) => (ranks[level] = rank));
      return [
        {
          column,
          codes: labels.codes.map((code) => (code < 0 ? -1 : ranks[code])),
          counts: order.map((level) => counts[level]),
        },
      ];
    });
}
