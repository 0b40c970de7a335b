import { kindOf, type Profile } from './profile';

export type Statistic =
  'sum' | 'mean' | 'median' | 'deviation' | 'error' | 'variance' | 'min' | 'max' | 'count' | 'range';

/** A cell that may call its row a summary of others. */
export interface SummaryLabel {
  text: string;
  column: number;
  statistic: Statistic;
  /** The rest of a label such as "North Total". */
  group?: string;
  /** "Subtotal" names nothing else; "Total" seldom does; "Max" and "SD" often do. */
  certainty: 'sure' | 'likely' | 'ambiguous';
}

const SURE_TOTAL =
  'grand total|sub-? ?totals?|sous-total|total général|total general|zwischensumme|gesamtsumme|gesamtergebnis|subtotaal|eindtotaal|subtotale|общий итог|小计|小計|总计|総計';
const TOTAL =
  'totals?|sum|summe|gesamt|insgesamt|ergebnis|totaal|totale|totalt|somme|suma|razem|итого?|всего|合计|合計|합계';
const WORDS: [Statistic, SummaryLabel['certainty'], string][] = [
  ['sum', 'sure', SURE_TOTAL],
  ['sum', 'likely', TOTAL],
  ['sum', 'ambiguous', 'all|overall'],
  ['mean', 'likely', 'mean|average|avg|mittelwert|durchschnitt|moyenne|promedio|média|gemiddelde|среднее|平均'],
  ['mean', 'ambiguous', 'media|m|mw'],
  ['median', 'likely', 'median|médiane|mediana'],
  ['deviation', 'likely', String.raw`st(d|andard)?\.? ?dev(iation)?(\.[sp])?|std|standardabweichung|écart[- ]type`],
  ['deviation', 'ambiguous', String.raw`s\.?d`],
  ['error', 'likely', String.raw`st(d|andard)\.? ?err(or)?`],
  ['error', 'ambiguous', String.raw`s\.?e\.?m?`],
  ['variance', 'ambiguous', 'var|variance|varianz'],
  ['min', 'ambiguous', 'min|minimum|lowest'],
  ['max', 'ambiguous', 'max|maximum|highest'],
  ['count', 'ambiguous', 'n|count|anzahl'],
  ['range', 'ambiguous', 'range'],
];
const PATTERNS = WORDS.map(([statistic, certainty, words]) => ({
  statistic,
  certainty,
  alone: new RegExp(String.raw`^(?:${words})\.?\s*(?:\(.*\)|(?:±|\+/-).*)?:?$`, 'i'),
  withGroup: new RegExp(
    String.raw`^(?:(?:${words})(?: for| of)?[\s:-]+(?<after>.+?)|(?<before>.+?)[\s:-]+(?:${words})):?$`,
    'i',
  ),
}));
const ANY_WORD = new RegExp(String.raw`(^|\s)(${WORDS.map(([, , words]) => words).join('|')})($|[\s.:(±-])`, 'i');
/** A function over a range within one column, as in =SUM(D5:D44). */
const SUMMING_FORMULA = /^=.*\b[A-Z.]+\((?:\d+[,;] ?)?\$?([A-Z]{1,3})\$?\d+:\$?\1\$?\d+\)/;
const LONGEST_LABEL = 100;
/** Summaries are named in one of the first columns. */
const LABEL_COLUMNS = 4;

/** A summary's cell without Markdown's bold, and without the spread in "4.1 ± 0.3" or "4.1 (0.3)". */
export function statedNumber(cell: string): string {
  return cell
    .slice(0, LONGEST_LABEL)
    .replaceAll('**', '')
    .replace(/(?<=\d) ?(±|\+\/-|\().*/, '')
    .trim();
}

export function summaryLabelOf(profile: Profile, record: number): SummaryLabel | undefined {
  const { fields } = profile;
  for (let column = 0; column < Math.min(LABEL_COLUMNS, fields.width(record) - 1); column++) {
    fields.locate(record, column);
    const length = fields.end - fields.start;
    if (
      length === 0 ||
      length > LONGEST_LABEL ||
      (profile.typed.has(column) &&
        fields.bytes[fields.end - 1] <= 0x39 &&
        fields.bytes[fields.start] <= 0x39 &&
        fields.bytes[fields.start] !== 0x2a)
    )
      continue;
    // Markdown sets totals in bold.
    const text = fields
      .located()
      .trim()
      .replace(/^\*\*(.*)\*\*$/, '$1');
    const label = ANY_WORD.test(text) ? readLabel(text, column) : undefined;
    if (!label) continue;
    const later = profile.texts(record).slice(column + 1);
    // A formula that was saved without its result leaves nothing to check.
    if (later.some((cell) => SUMMING_FORMULA.test(cell.slice(0, LONGEST_LABEL))))
      return label.certainty === 'ambiguous' ? label : { ...label, certainty: 'sure' };
    return later.some((cell) => kindOf(statedNumber(cell)) === 'number') ? label : undefined;
  }
  return undefined;
}

function readLabel(text: string, column: number): SummaryLabel | undefined {
  const plain = PATTERNS.find(({ alone }) => alone.test(text));
  if (plain) return { text, column, statistic: plain.statistic, certainty: plain.certainty };
  for (const { statistic, certainty, withGroup } of PATTERNS) {
    const groups = certainty === 'ambiguous' ? undefined : withGroup.exec(text)?.groups;
    if (groups) return { text, column, statistic, certainty, group: groups.after ?? groups.before };
  }
  return undefined;
}
