import { kindOf, type Profile } from './profile';

export type FootKind = 'totals' | 'footnote';

const MOST_FOOT_ROWS = 50;
const TOTAL =
  /^((grand |sub)?totals?|sum|summe|gesamt(summe)?|insgesamt|totaal|totale|total général|итого|всего|合计|总计|合計|합계)\s*(\(.*\))?:?$/i;
/** These can be ordinary labels, so they count only where a number or a date should stand. */
const SUMMARY = /^(total|average|mean|median|all)\b/i;
const NOTE =
  /^((data )?sources?|notes?|footnotes?|quelle|fuente|источник)\s*:|^(generated|exported|downloaded|last updated|copyright)\b|^[*†‡©¹²³#]|^```$|^[([]\w[)\]]\s|^\(\d+ rows?( affected)?\)$/i;

/** The totals and footnotes at the end of the records from `firstData` on. `given` is how many there are. */
export function findFoot(profile: Profile, firstData: number, given: number | undefined): Map<number, FootKind> {
  const { fields } = profile;
  const last: number[] = [];
  for (let record = fields.records.count - 1; record >= firstData; record--) {
    if (last.length > (given ?? MOST_FOOT_ROWS)) break;
    if (!fields.isBlank(record)) last.push(record);
  }
  const foot = new Map<number, FootKind>();
  const gap = last.findIndex((record, index) => index + 1 < last.length && last[index + 1] < record - 1);
  const isApart = gap >= 0 && last.slice(0, gap + 1).every((record) => profile.compare(record).values === 0);
  for (const [index, record] of last.slice(0, given ?? -1).entries()) {
    if (isTotals(profile, record, last.slice(index + 1))) foot.set(record, 'totals');
    else if (given !== undefined || isFootnote(profile, record, isApart && index <= gap)) foot.set(record, 'footnote');
    else break;
  }
  return foot;
}

function isTotals(profile: Profile, record: number, above: number[]): boolean {
  const texts = profile.texts(record);
  const column = texts.findIndex((text) => text !== '');
  const label = texts[column] ?? '';
  if (!TOTAL.test(label) && !(SUMMARY.test(label) && profile.typed.has(column))) return false;
  // Statistics offices use "Total" as one value of a column, on many rows.
  const recurs = [...profile.column(column, record), ...above.map((other) => profile.texts(other)[column])].includes(
    label,
  );
  return !recurs && texts.slice(column + 1).some((text) => kindOf(text) === 'number');
}

function isFootnote(profile: Profile, record: number, isApart: boolean): boolean {
  const { fields, typed, width } = profile;
  const [first] = profile.texts(record);
  if (kindOf(first) !== 'word' && !(first === '*' || first === '#')) return false;
  const isAlone = width > 1 && fields.countFilled(record) === 1;
  const isShort = fields.width(record) < width;
  const { values, misfits } = profile.compare(record);
  const isLikeOthers = profile.column(0, record).some((text) => text[0] === first[0] && NOTE.test(text));
  if (NOTE.test(first) && !isLikeOthers && (isAlone || isShort || misfits.length > values)) return true;
  if (width === 1 || values > 0) return false;
  if (isApart && (isAlone || isShort || misfits.length > 0)) return true;
  const isSentence = /\s/.test(first) || fields.dialect.delimiter === ' ';
  if (!isSentence) return false;
  // Among labels, a row with only its first cell is ordinary, so more is asked of it.
  return typed.has(0) ? isAlone || isShort : isAlone && isShort && /\s.*\s/.test(first);
}
