import type { Origin } from '../../table/origin';
import type { Cells, Labels, Table } from '../../table/types';
import { ColumnScan } from './columns/column-scan';
import { labelsFromScan } from './columns/scan-labels';
import { headingOf } from './layout/names';
import { DataRows } from './scan/data-rows';
import type { Dialect } from './scan/dialect-type';
import type { Fields } from './scan/fields';
import { rowsThatMayHold } from './scan/find-text';

/** A table as it was read from records, before it has an origin. */
export interface DelimitedTable extends Omit<Table, 'origin'> {
  cells: DelimitedCells;
}

export interface DelimitedOrigin extends Origin {
  dialect: Dialect;
  lineEnd: string;
}

export function delimitedOriginOf({ origin }: Table): DelimitedOrigin | undefined {
  return 'dialect' in origin ? (origin as DelimitedOrigin) : undefined;
}

/** Cells that lie at offsets in the file's bytes. */
export class DelimitedCells extends DataRows implements Cells {
  constructor(
    fields: Fields,
    records: Int32Array,
    /** The records that name the columns. */
    readonly headerRecords: number[],
  ) {
    super(fields, records);
  }

  headings(column: number): string[] {
    return this.headerRecords.map((record) => headingOf(this.fields, record, column));
  }

  labels(column: number, holes: Int32Array): Labels {
    const scan = new ColumnScan(this, column).readRows();
    const holeIds = new Set(Array.from(holes, (row) => scan.otherIds.values[row]));
    return labelsFromScan(scan, (id) => holeIds.has(id));
  }

  only(rows: Int32Array): DelimitedCells {
    const records = rows.map((row) => this.records[row]);
    return new DelimitedCells(this.fields, records, this.headerRecords);
  }

  rowsThatMayHold(text: string): Uint8Array | undefined {
    return rowsThatMayHold(this, text);
  }
}
