// What a user is told about blanks that are not plainly missing, and the ways to treat them otherwise.
import { sum } from 'd3-array';
import type { Remedy } from '../../base/errors';
import { option } from '../../base/option-names';
import { listed, quoted, shortened } from '../../base/wording';
import { describeBlanks, describeNonRecords, groupBlanks } from '../../structure/blanks/describe-blanks';
import type { ColumnBlanks, Treatment } from '../../structure/blanks/meaning';
import type { Column, Table } from '../../table/types';
import type { Filling } from '../filling';

/** Reasons that get a sentence of their own. The columns of the others are named together. */
const MOST_REASONS = 4;

type Found = [Column, ColumnBlanks];

const leftOf = ({ left }: Filling): Found[] =>
  left.flatMap(({ column, blanks }): Found[] => (blanks ? [[column, blanks]] : []));
const overruledOf = ({ overruled }: Filling): Found[] => overruled.map(({ column, blanks }) => [column, blanks]);

export function aboutBlanks(table: Table, filling: Filling): string[] {
  const [left, overruled] = [leftOf(filling), overruledOf(filling)];
  const mayBeGroups = left.filter(([, { proposal }]) => proposal === 'above');
  const setting = (found: Found[], treatment: Treatment): string =>
    `${option('blanks')} to ${found.length === 1 ? shortened(found[0][0].name) : 'COLUMN'}=${treatment}`;
  return [
    ...(left.length > 0
      ? [
          `${reasonsFor(left)} ${sum(left, ([, { rows }]) => rows.length) === 1 ? 'It stays' : 'They stay'} blank. To fill a column, set ${setting(left, 'missing')}${mayBeGroups.length > 0 ? `; to copy its values down, set ${setting(mayBeGroups, 'above')}` : ''}.`,
        ]
      : []),
    ...(overruled.length > 0
      ? [
          `${reasonsFor(overruled)} They were filled as asked, so those fills may be invented. To keep a column's blanks, set ${setting(overruled, 'leave')}.`,
        ]
      : []),
    ...(filling.nonRecords.length > 0
      ? [
          `${filling.nonRecords.map((rows) => `${describeNonRecords(table, rows)}.`).join(' ')} Nothing is written there, unless ${option('blanks')} is none.`,
        ]
      : []),
  ];
}

function reasonsFor(found: Found[]): string {
  const reasons = groupBlanks(found);
  const others = reasons.slice(MOST_REASONS).flatMap(({ columns }) => columns.map(({ name }) => quoted(name)));
  return [
    ...reasons.slice(0, MOST_REASONS).map((reason) => `${describeBlanks(reason)}.`),
    ...(others.length > 0 ? [`Nor are the blanks in ${listed(others, 12)} plainly missing.`] : []),
  ].join(' ');
}

/** `given` is the option as it stands. */
export function remediesFor(filling: Filling, given: readonly string[] = []): Remedy[] {
  const remedy = (label: string, found: Found[], treatmentOf: (blanks: ColumnBlanks) => Treatment): Remedy[] => {
    const entries = found.map(([{ name }, blanks]) => `${name}=${treatmentOf(blanks)}`);
    return entries.length > 0 ? [{ label, options: { blanks: [...given, ...entries] } }] : [];
  };
  // The option speaks for all of a column's blanks, so it cannot leave some and fill the others.
  const isWhole = ([column]: Found): boolean => !filling.fills.some((fill) => fill.column === column);
  const amounts = leftOf(filling).filter(
    (found) => found[0].type === 'number' && found[1].meaning === 'other-of-set' && isWhole(found),
  );
  const groups = leftOf(filling).filter(([, { proposal }]) => proposal === 'above');
  const namesOf = (found: Found[]): string =>
    listed(
      found.map(([{ name }]) => shortened(name, 20)),
      2,
    );
  return [
    ...remedy(`Copy Down in ${namesOf(groups)}`, groups, () => 'above'),
    ...remedy('Keep Those Blanks', overruledOf(filling), ({ treatment }) => treatment),
    ...remedy(`Write 0 in ${namesOf(amounts)}`, amounts, () => 'zero'),
  ];
}
