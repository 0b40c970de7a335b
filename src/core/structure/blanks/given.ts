import { InputError, UsageError } from '../../base/errors';
import { option } from '../../base/option-names';
import { listed, quoted } from '../../base/wording';
import type { Column, Table } from '../../table/types';
import { readGiven } from '../options';
import { TREATMENTS, type Treatment } from './meaning';

const NAMES = Object.keys(TREATMENTS) as Treatment[];

/** The treatment that the user set for a column's blanks, if any. With "none", they are missing. */
export function givenTreatments(
  table: Table,
  list: readonly string[] | undefined,
): (column: Column) => Treatment | undefined {
  const given = readGiven(table, 'blanks', `COLUMN=${NAMES.join('|')}`, list);
  const treatments = new Map(given.entries.map(({ column, text }) => [column, checked(column, text)]));
  return (column) => treatments.get(column) ?? (given.isOpen(column) ? undefined : 'missing');
}

function checked({ name, type }: Column, text: string): Treatment {
  const treatment = NAMES.find((known) => known === text.toLowerCase());
  if (!treatment) throw new UsageError(`${option('blanks')} has no ${quoted(text)}. It has ${listed(NAMES)}.`);
  if (treatment === 'zero' && type === 'date')
    throw new InputError(`${option('blanks')} cannot write 0 into ${quoted(name)}, which holds dates.`);
  return treatment;
}
