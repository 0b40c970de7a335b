import { packTexts } from '../../core/base/packed-texts';
import { quoted, shortened } from '../../core/base/wording';
import { textsOf } from '../../core/impute/explain/fill-text';
import type { ColumnFill } from '../../core/impute/filling';
import type { Tables } from '../../core/impute/model-columns';
import type { Precision } from '../../core/impute/write/write-fills';
import { IntList } from '../../core/math/int-list';
import type { Changes } from '../../core/table/changes';
import type { Annotations } from '../operation';

/** For each fill as it is written: how it was made, its interval, and what stood there. Unless `isExplained`, only that it is one. */
export function collectHovers(
  tables: Tables,
  fills: ColumnFill[],
  {
    coverage,
    precisionOf,
    isExplained,
  }: { coverage: number; precisionOf(fill: ColumnFill): Precision; isExplained: boolean },
): { onWritten: Changes['onWritten']; finish(): Annotations } {
  const { cells, columns, rowCount } = tables.table;
  const textsByColumn = new Map(fills.map((fill) => [fill.column.index, textsOf(tables, fill, precisionOf(fill))]));
  const [spans, textIndexes, indexOfText] = [new IntList(), new IntList(), new Map<string, number>()];
  const [markedRows, markedColumns] = [new IntList(), new IntList()];
  const explain = (column: number, row: number, index: number): string => {
    const texts = textsByColumn.get(column);
    const [was, interval] = [cells.text(row, column).trim(), texts?.interval(index)];
    return (
      `${shortened(columns[column].name)}: Filled ${texts?.how(index)}.` +
      (interval ? ` ${coverage}% interval: ${interval}.` : '') +
      ` The cell was ${was === '' ? 'empty' : quoted(was)}.`
    );
  };
  return {
    onWritten({ column, rows }, index, start, end) {
      const text = isExplained ? explain(column, rows[index], index) : 'Filled.';
      markedRows.push(rows[index]);
      markedColumns.push(column);
      if (!indexOfText.has(text)) indexOfText.set(text, indexOfText.size);
      textIndexes.push(indexOfText.get(text) ?? 0);
      spans.push(start);
      spans.push(end);
    },
    finish: () => ({
      spans: spans.toArray(),
      textIndexes: textIndexes.toArray(),
      texts: packTexts([...indexOfText.keys()]),
      cells: { rowCount, rows: markedRows.toArray(), columns: markedColumns.toArray() },
      isHighlighted: true,
      isEditedSource: true,
    }),
  };
}
