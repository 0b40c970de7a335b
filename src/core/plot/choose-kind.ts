import { structureOf } from '../structure/structure';
import type { Table } from '../table/types';
import type { KindName } from './catalogue';
import { hasValues, informativeColumns, mapColumns, numericColumns, optionalColumn } from './choose-columns';
import type { PlotOptions } from './kind';
import { runsAcross } from './kinds/lines-across';
import { calendarLabels, hasNoRealNames, isMatrixLike, keyColumn, listedGrid, sequenceColumn } from './table-shape';

const SMALLEST_GRID = 25;
const FEWEST_MATRIX_COLUMNS = 12;
/** With more rows than this for each column, the rows are cases, and a heat map would average them to one colour. */
const TALLEST_MATRIX = 50;
/** More lines than this are a tangle, which a heat map sorts out. */
const MOST_LINES = 300;

/** The kinds that suit a table and the columns named in the options, the best first. */
export function likelyKinds(table: Table, options: PlotOptions): KindName[] {
  const structure = structureOf(table);
  const [x, y] = [options.x, options.y].map((name) => optionalColumn(table, name));
  const isOpen = !x && !y && options.z === undefined;
  const time = structure.time();
  const sequence = time?.isSeries ? time.columns[0] : (sequenceColumn(table) ?? calendarLabels(table));
  const measures = informativeColumns(table).filter((column) => column !== sequence);
  const isWideEnough = measures.length >= Math.max(FEWEST_MATRIX_COLUMNS, table.rowCount / TALLEST_MATRIX);
  const isBareMatrix = isWideEnough && hasNoRealNames(table) && isMatrixLike(table);
  const listed = table.rowCount >= SMALLEST_GRID ? listedGrid(table) : undefined;
  // A grid of years and months reads well as it is; one of days and shops, or of days and hours, is a series.
  const isSeriesList = time?.isSeries === true && (time.entities !== undefined || time.columns[0].type === 'date');
  const isGrid = structure.across() !== undefined || isBareMatrix || (listed !== undefined && !isSeriesList);
  const hasNumbers = numericColumns(table).length > 0;
  const isAlongSequence =
    sequence && table.rowCount > 2 && measures.length > 0 && (x ?? sequence) === sequence && y !== sequence;

  const verdicts: [KindName, unknown][] = [
    ['bar', x && !hasValues(x) && x !== sequence],
    ['line', runsAcross(table, options) && table.rowCount <= MOST_LINES],
    ['heatmap', isOpen && isGrid],
    ['scatter', isOpen && !options.columns && mapColumns(table) && !time?.entities],
    ['line', isAlongSequence],
    ['line', x && options.columns],
    ['splom', (options.columns?.length ?? 0) > 1],
    ['box', options.columns],
    ['scatter', (x && y) || measures.length > 1],
    ['bar', !x && keyColumn(table) && hasNumbers && measures.length < 2 && table.rowCount > 1],
    ['histogram', measures.length > 0],
    [
      'scatter',
      numericColumns(table).length > 1 &&
        numericColumns(table).every((column) => structure.roleOf(column) === 'measure'),
    ],
    ['bar', !x && table.columns.some((column) => 'levels' in column)],
    ['histogram', table.columns.some(hasValues)],
    ['bar', true],
  ];
  return verdicts.filter(([, holds]) => holds).map(([kind]) => kind);
}
