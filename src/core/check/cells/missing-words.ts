import { counted, quoted } from '../../base/wording';
import type { Findings } from '../findings';
import { NOT_SURE } from '../problem';
import { textsIn } from './texts';

const listOf = (words: string): RegExp =>
  new RegExp(
    `^[([<]?(${words
      .trim()
      .split(/\s*,\s*/)
      .join('|')})[)\\]>.]?$`,
    'iu',
  );

const NO_VALUE =
  listOf(`unknown, unkn?, missing, undefined, unspecified, unavailable, empty, blank, tb[acd], \\?\\?+, xxx+, 0[-0 .()]{6}[-0 .()]*, 9[-9 .()]{6}[-9 .()]*,
  n[/.]d, n[./]? ?k\\.?, no[ _](data|value|answer|response|information|info|entry), #?missing[ _](value|data),
  not[ _](available|known|given|specified|stated|provided|recorded|reported|set), unbekannt, k\\. ?a, keine angaben?,
  fehlt, inconnue?, non renseignée?, desconocid[oa], sin datos?, sconosciut[oa], desconhecid[oa], onbekend, okänd,
  ukendt, ukjent, nieznan[ya], brak danych, неизвестно, нет данных, 不明, 未知`);
/** Among labels these are answers. */
const NO_NUMBER = listOf(`refused, declined, don['’]?t know, dk, prefer not to (say|answer), not applicable, pending,
  err(or)?, fail(ed)?, offline, invalid, [-_?*]+, xx`);

/** A word that is commoner than this is a category of its own, and is listed once. */
const MOST = { share: 0.05, cells: 50 };

/** Words that say "no value", such as "unknown". */
export function findMissingWords(findings: Findings): void {
  const { table } = findings;
  for (const column of table.columns) {
    const isTyped = 'mistyped' in column;
    const known = table.rowCount - column.holes.length;
    for (const [value, rows] of textsIn(table, column)) {
      if (value.length > 30 || rows.length === known || !(NO_VALUE.test(value) || (isTyped && NO_NUMBER.test(value))))
        continue;
      const problem = { kind: 'missing-code', column: column.index, suggestion: '', isSuggestionSure: true } as const;
      const cells = `${counted(rows.length, 'cell')} of this column`;
      const isCommon = !isTyped && rows.length > MOST.share * known;
      if (isCommon && rows.length > MOST.cells) {
        const reason = `${quoted(value)} stands in ${cells}, and is either a category of its own or a missing value.`;
        findings.add({ ...problem, value, rows, score: 0.5, reason });
        continue;
      }
      const reason = isTyped
        ? `The column holds ${column.type}s, and ${quoted(value)} says that there is none.`
        : `${quoted(value)}, in ${cells}, says that there is no value.`;
      for (const row of rows) findings.add({ ...problem, row, score: isTyped ? 7 : isCommon ? NOT_SURE : 3.5, reason });
    }
  }
}
