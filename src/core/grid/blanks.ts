import { indexIn } from '../math/sorted';
import { describeNonRecords } from '../structure/blanks/describe-blanks';
import { isBlank } from '../structure/blanks/evidence';
import { MEANINGS, TREATMENTS, type Meaning, type Treatment } from '../structure/blanks/meaning';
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

/** The blanks of a column in these rows that are not plainly missing. */
export function otherBlanksOf(table: Table, column: Column, rows: Int32Array): OtherBlanks | undefined {
  if (column.holes.length === 0) return undefined;
  const structure = structureOf(table);
  const { nonRecords, columns } = structure.blanks();
  const [found, given] = [columns.get(column), structure.treatmentOf(column)];
  const shown = (some: Int32Array): number =>
    rows.length === table.rowCount ? some.length : some.filter((row) => indexIn(rows, row) >= 0).length;
  const outside = nonRecords.reduce((sum, own) => sum + shown(own.rows.filter((row) => isBlank(column, row))), 0);
  const blanks =
    given && given !== 'missing'
      ? { count: shown(column.holes), label: LABELS[given], why: `You have set: ${TREATMENTS[given]}` }
      : found && !given && found.meaning !== 'missing'
        ? {
            count: shown(found.rows) + outside,
            label: LABELS[found.meaning],
            why: `${MEANINGS[found.meaning]}: ${found.evidence}`,
          }
        : {
            count: outside,
            label: LABELS['no-record'],
            why: nonRecords.map((own) => describeNonRecords(table, own)).join('. '),
          };
  return blanks.count > 0 ? { ...blanks, why: `${blanks.why[0].toUpperCase()}${blanks.why.slice(1)}.` } : undefined;
}
