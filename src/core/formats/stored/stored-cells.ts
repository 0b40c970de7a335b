import type { Labels } from '../../table/types';
import { labelsFromScan } from '../delimited/columns/scan-labels';
import { DelimitedCells } from '../delimited/delimited-table';
import type { Fields } from '../delimited/scan/fields';
import type { StoredColumn } from './stored-column';
import { StoredScan } from './stored-scan';

/** Whatever is part of a number or a timestamp, in lower case. */
const NUMERIC = /^[-+.:\d ezinfty]*$/;

/** Cells whose text is made on demand. `fields` has only the names, so the file's first row is record 1. */
export class StoredCells extends DelimitedCells {
  constructor(
    private readonly columns: StoredColumn[],
    names: Fields,
    records: Int32Array,
  ) {
    super(names, records, [0]);
  }

  override text(row: number, column: number): string {
    return this.columns[column].textAt(this.records[row] - 1);
  }

  override line(row: number): number {
    return this.records[row];
  }

  override labels(column: number, holes: Int32Array): Labels {
    const scan = new StoredScan(this, column, this.columns[column]);
    const holeIds = new Set(Array.from(holes, (row) => scan.otherIds.values[row]));
    return labelsFromScan(scan, (id) => holeIds.has(id));
  }

  override only(rows: Int32Array): StoredCells {
    const records = rows.map((row) => this.records[row]);
    return new StoredCells(this.columns, this.fields, records);
  }

  /** A word is sought once for each key, and not among numbers. */
  override rowsThatMayHold(text: string): Uint8Array | undefined {
    if (NUMERIC.test(text)) return undefined;
    const { records } = this;
    const found = new Uint8Array(records.length);
    for (const column of this.columns) {
      if (!column.keys || column.moments) continue;
      const { ofRows, count } = column.keys;
      const verdicts = new Int8Array(count).fill(-1);
      records.forEach((record, row) => {
        const key = ofRows[record - 1];
        if (key < 0) return;
        if (verdicts[key] < 0)
          verdicts[key] = Number(
            column
              .textAt(record - 1)
              .normalize()
              .toLowerCase()
              .includes(text),
          );
        found[row] |= verdicts[key];
      });
    }
    return found;
  }
}
