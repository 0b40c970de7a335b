import { withFlags } from '../base/option-names';
import { delimitedOriginOf } from '../formats/delimited/delimited-table';
import { structureOf } from '../structure/structure';
import { countMarkers, countMissing } from '../table/holes';
import type { Table } from '../table/types';
import type { Target } from './first-look';
import { structureJson } from './structure-json';
import { summarizeColumn } from './summary';

/** The public form of `inspect --json`. */
export function inspectionJson(table: Table, target?: Target): string {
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
    target: target && {
      column: target.column.name,
      goesWith: target.associations.map(({ column, share, how }) => ({
        column: column.name,
        explains: Number(share.toFixed(3)),
        how,
      })),
    },
  };
  return `${JSON.stringify(inspection, undefined, 2)}\n`;
}
