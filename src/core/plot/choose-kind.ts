import type { Table } from '../table/types';
import type { KindName } from './catalogue';
import { bestGrouping, hasValues, informativeColumns, numericColumns, optionalColumn } from './choose-columns';
import type { PlotOptions } from './kind';
import { keyColumn } from './kinds/bar';
import { coordinateColumns, isMatrixLike, listedGrid, sequenceColumn, timeColumn } from './table-shape';

const SMALLEST_GRID = 25;
const FEWEST_MATRIX_COLUMNS = 12;

/** The kinds that suit a table and the columns named in the options, the best first. */
export function likelyKinds(table: Table, options: PlotOptions): KindName[] {
  const [x, y] = [options.x, options.y].map((name) => optionalColumn(table, name));
  const isOpen = !x && !y && options.z === undefined;
  const sequence = sequenceColumn(table);
  const measures = informativeColumns(table).filter((column) => column !== sequence);
  const isBareMatrix =
    table.reading.headerLines.length === 0 && measures.length >= FEWEST_MATRIX_COLUMNS && isMatrixLike(table);
  const listed = listedGrid(table);
  const isGrid = coordinateColumns(table).length > 0 || isBareMatrix || (table.rowCount >= SMALLEST_GRID && listed);
  // Such as a value for each day and shop.
  const isSeriesList = listed?.some((column) => column === timeColumn(table)) && bestGrouping(table, []);
  const hasNumbers = numericColumns(table).length > 0;

  const verdicts: [KindName, unknown][] = [
    ['bar', x && !hasValues(x)],
    ['line', isOpen && isSeriesList],
    ['heatmap', isOpen && isGrid],
    ['line', sequence && table.rowCount > 2 && measures.length > 0 && (x ?? sequence) === sequence && y !== sequence],
    ['line', x && options.columns],
    ['splom', (options.columns?.length ?? 0) > 1],
    ['box', options.columns],
    ['scatter', (x && y) || measures.length > 1],
    ['bar', !x && keyColumn(table) && hasNumbers && measures.length < 2 && table.rowCount > 1],
    ['histogram', measures.length > 0],
    ['scatter', numericColumns(table).length > 1],
    ['bar', !x && table.columns.some((column) => 'levels' in column)],
    ['histogram', table.columns.some(hasValues)],
    ['bar', true],
  ];
  return verdicts.filter(([, holds]) => holds).map(([kind]) => kind);
}
