import { once } from '../../core/base/once';
import { quoted, shortened } from '../../core/base/wording';
import { textsOf } from '../../core/impute/explain/fill-text';
import type { ColumnFill } from '../../core/impute/filling';
import type { Tables } from '../../core/impute/model-columns';
import type { Precision } from '../../core/impute/write/write-fills';
import type { Explanations } from '../operation';

/** For each fill: how it was made, its interval, and what stood there. Unless `isExplained`, only that it is one. */
export function explainFills(
  tables: Tables,
  fills: ColumnFill[],
  {
    coverage,
    precisionOf,
    isExplained,
  }: { coverage: number; precisionOf(fill: ColumnFill): Precision; isExplained: boolean },
): Explanations {
  const { cells, rowCount } = tables.table;
  const explained = fills.map((fill) => {
    const { column, rows } = fill;
    const texts = once(() => textsOf(tables, fill, precisionOf(fill)));
    const explain = (index: number): string => {
      const [was, interval] = [cells.text(rows[index], column.index).trim(), texts().interval(index)];
      return (
        `${shortened(column.name)}: Filled ${texts().how(index)}.` +
        (interval ? ` ${coverage}% interval: ${interval}.` : '') +
        ` The cell was ${was === '' ? 'empty' : quoted(was)}.`
      );
    };
    return [column.index, { rows, textAt: isExplained ? explain : () => 'Filled.' }] as const;
  });
  return { rowCount, columns: new Map(explained) };
}
