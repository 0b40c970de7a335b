// New content for a cell, as its column would write it.
import { delimitedOriginOf } from '../formats/delimited/delimited-table';
import { spreadRows } from '../structure/sample';
import { spanOf } from '../table/filter/filter-value';
import { countMarkers } from '../table/holes';
import { baseOf, fileColumnsOf, revisionOf } from '../table/revision';
import type { Column, Table } from '../table/types';
import { writeDate } from '../values/write-date';

/** An error of a spreadsheet, or an overflow, reads as missing, but says more than that. */
const FAILURE = /^(#(?!n\/?[av]$)|err:|\*)/i;
/** What programs write in every column. */
const GENERAL_MARKER = /^(|NA|NULL|\\N|\?)$/;
const SAMPLE = 2000;

/** How a column is to write a missing value. `width` is how many columns the result has. */
export function missingTextOf(table: Table, column: Column, width: number): string {
  const dialect = delimitedOriginOf(table)?.dialect;
  const isLoneCell = width === 1 && (dialect !== undefined || table.origin.format === 'xlsx');
  // Between spaces, or alone in its row, an empty cell would vanish.
  const shows = (marker: string): boolean =>
    marker !== '' || !(isLoneCell || dialect?.delimiter === ' ' || dialect?.aligned);
  const own = [...column.markers].sort((a, b) => b[1] - a[1]).map(([marker]) => marker);
  const others = dialect ? countMarkers(table).map(({ marker }) => marker) : [];
  return (
    own.find((marker) => shows(marker) && !FAILURE.test(marker)) ??
    [...others.filter((marker) => GENERAL_MARKER.test(marker)), '', 'NA', 'NULL', '?'].find(
      (marker) => shows(marker) && readsAsMissing(table, column, marker),
    ) ??
    ''
  );
}

/** "NA" does not among countries, nor does what the user has said is not missing. */
function readsAsMissing(table: Table, column: Column, marker: string): boolean {
  const base = baseOf(table);
  const inFile = base.columns.at(fileColumnsOf(base, revisionOf(table))[column.index]);
  const others =
    'levels' in column
      ? column.levels.slice(0, SAMPLE)
      : Array.from(spreadRows(table.rowCount, SAMPLE), (row) => table.cells.text(row, column.index));
  const texts = [marker, ...others];
  const read = table.readColumn(inFile?.name ?? column.name, inFile?.index, {
    rowCount: texts.length,
    textAt: (row) => texts[row],
  });
  return read.holes[0] === 0;
}

/** Options take a decimal point and ISO dates, whatever the file has. Any other text stands as it is. */
export function inColumnStyle(column: Column, text: string): string {
  if (column.type === 'number' && column.style.decimalMark === ',' && /^-?\d+\.\d+$/.test(text))
    return column.style.thousands === '.' && /\.\d{3}$/.test(text) ? text : text.replace('.', ',');
  if (column.type !== 'date' || column.style.zones || !/^\d{4}-\d\d-\d\d/.test(text)) return text;
  const time = spanOf(column, text)?.[0];
  if (time === undefined) return text;
  const written = writeDate(time, column.style);
  // The column's style may cut off what the user gave.
  return written === writeDate(time - 1, column.style) ? text : written;
}
