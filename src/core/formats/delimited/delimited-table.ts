import type { Encoding } from '../../io/encoding';
import { indexIn } from '../../math/sorted';
import type { Reading } from '../../table/reading';
import type { Cells, Labels, Table } from '../../table/types';
import type { Origin } from '../format';
import { ColumnScan } from './columns/column-scan';
import { labelsFromScan } from './columns/scan-labels';
import { headingOf } from './layout/names';
import { DataRows } from './scan/data-rows';
import type { Dialect } from './scan/dialect-type';
import type { Fields } from './scan/fields';
import { rowsThatMayHold } from './scan/find-text';

export interface DelimitedReading extends Reading {
  encoding: Encoding;
  dialect: Dialect;
  /** Set if the cells were laid out from a file in another format, of which `dialect` says nothing. */
  origin?: Origin;
}

export interface DelimitedTable extends Table {
  cells: DelimitedCells;
  reading: DelimitedReading;
}

/** Cells that lie at offsets in the file's bytes. */
export class DelimitedCells extends DataRows implements Cells {
  constructor(
    fields: Fields,
    records: Int32Array,
    /** The records that name the columns. */
    readonly headerRecords: number[],
    /** Set if these are only some of the rows: the record of the file's first. */
    readonly firstOfAll?: number,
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
    return new DelimitedCells(this.fields, records, this.headerRecords, this.firstOfAll ?? this.records[0]);
  }

  /** Whether a copy of the file lacks this record. Totals go with the rows that they counted. */
  isLeftOut(record: number): boolean {
    return record >= (this.firstOfAll ?? Infinity) && indexIn(this.records, record) < 0;
  }

  rowsThatMayHold(text: string): Uint8Array | undefined {
    return rowsThatMayHold(this, text);
  }
}
