import { sum } from 'd3-array';
import { indexIn } from '../math/sorted';
import { describeNonRecords } from '../structure/blanks/describe-blanks';
import { blanksAmong } from '../structure/blanks/non-records';
import { describeMeaning, TREATMENTS, type Meaning, type Treatment } from '../structure/blanks/meaning';
import { structureOf } from '../structure/structure';
import type { Column, Table } from '../table/types';
import type { OtherBlanks } from '../view/grid';

/** Each follows a percentage, in the width of a column. */
const LABELS: Record<Exclude<Meaning | Treatment, 'missing'>, string> = {
  'nothing-to-say': 'nothing to say',
  'other-of-set': 'one of a set',
  'same-as-above': 'as above',
  'no-record': 'no record',
  uncertain: 'missing?',
  leave: 'left blank',
  zero: 'zero',
  above: 'as above',
};

/** Some of a column's blanks, and what they mean. */
interface Part extends Omit<OtherBlanks, 'count'> {
  rows: Int32Array;
}

/** The blanks of a table that are not plainly missing, as its grid tells of them. */
export class GridBlanks {
  private readonly parts = new Map<Column, Part[]>();

  constructor(private readonly table: Table) {}

  /** What one blank means, unless it is missing or may be. */
  whyAt(column: Column, row: number): string | undefined {
    return this.partsOf(column).find(({ label, rows }) => label !== LABELS.uncertain && indexIn(rows, row) >= 0)?.why;
  }

  /** Those in these rows, by the meaning that is the column's own. */
  among(column: Column, shown: Int32Array): OtherBlanks | undefined {
    const counts = this.partsOf(column).map(({ rows }) =>
      shown.length === this.table.rowCount ? rows.length : rows.filter((row) => indexIn(shown, row) >= 0).length,
    );
    const parts = this.partsOf(column).filter((_, i) => counts[i] > 0);
    if (parts.length === 0) return undefined;
    return { count: sum(counts), label: parts[0].label, why: parts.map(({ why }) => why).join(' ') };
  }

  private partsOf(column: Column): Part[] {
    const parts = this.parts.get(column) ?? (column.holes.length > 0 ? findParts(this.table, column) : []);
    this.parts.set(column, parts);
    return parts;
  }
}

function findParts(table: Table, column: Column): Part[] {
  const structure = structureOf(table);
  const { nonRecords, columns } = structure.blanks();
  const [found, given] = [columns.get(column), structure.treatmentOf(column)];
  const outside = nonRecords.map((own) => ({
    rows: blanksAmong(own, column),
    label: LABELS['no-record'],
    why: `${describeNonRecords(table, own)}.`,
  }));
  if (given && given !== 'missing') {
    const rows = column.holes.filter((row) => outside.every((part) => indexIn(part.rows, row) < 0));
    return [{ rows, label: LABELS[given], why: `You have set: ${TREATMENTS[given]}.` }, ...outside];
  }
  if (given || !found || found.meaning === 'missing') return outside;
  return [{ rows: found.rows, label: LABELS[found.meaning], why: `${describeMeaning(found)}.` }, ...outside];
}
