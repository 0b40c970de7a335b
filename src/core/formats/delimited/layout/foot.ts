import { option } from '../../../base/option-names';
import type { Doubt } from '../../../table/reading';
import { kindOf, type Profile } from './profile';
import { isRule } from './rules';
import { countNotesBelow } from './scattered-notes';
import { summaryLabelOf } from './summary-labels';

export type FootKind = 'totals' | 'footnote';

const MOST_FOOT_ROWS = 50;
export const NOTE =
  /^((data )?sources?|notes?|footnotes?|quelle|fuente|источник)\s*:|^(generated|exported|downloaded|last updated|copyright)\b|^[†‡©¹²³#]|^\*(?!\*\w.*\*\*)|^```$|^[([]\w[)\]]\s|^completion time:/i;
/** What SQL clients and pandas print below a result. */
const ROW_COUNT =
  /^(\(\d+ (rows?|row\(s\))( affected)?\)|\d+ rows? (in set.*|selected\.?)|\[\d+ rows x \d+ columns\])$/i;

/** The footnotes at the end of the records from `firstData` up to `end`; or, if it is `given` how many, these and the totals. */
export function findFoot(
  profile: Profile,
  [firstData, end]: [number, number],
  given: number | undefined,
  doubts: Doubt[],
): Map<number, FootKind> {
  const { fields } = profile;
  const last: number[] = [];
  for (let record = end - 1; record >= firstData; record--) {
    if (last.length > (given ?? MOST_FOOT_ROWS)) break;
    if (!fields.isBlank(record) && !isRule(fields, record)) last.push(record);
  }
  const foot = new Map<number, FootKind>();
  const gap = last.findIndex((record, index) => index + 1 < last.length && last[index + 1] < record - 1);
  const isApart = gap >= 0 && last.slice(0, gap + 1).every((record) => profile.compare(record).values === 0);
  const scattered = given === undefined ? countNotesBelow(profile, last) : 0;
  let firstScattered: number | undefined;
  for (const [index, record] of last.slice(0, given ?? -1).entries()) {
    if (summaryLabelOf(profile, record) && !NOTE.test(profile.texts(record).join(' '))) {
      if (given !== undefined) foot.set(record, 'totals');
    } else if (given !== undefined || isFootnote(profile, record, isApart && index <= gap))
      foot.set(record, 'footnote');
    else if (index < scattered) foot.set((firstScattered = record), 'footnote');
    else break;
  }
  if (firstScattered !== undefined) {
    doubts.push({
      text: `The scattered cells from line ${fields.line(firstScattered)} on were set aside as notes. Set ${option('footer')} to 0 if they are data.`,
      remedy: { label: 'Read as Data', options: { footer: 0 } },
    });
  }
  return foot;
}

function isFootnote(profile: Profile, record: number, isApart: boolean): boolean {
  const { fields, typed, width } = profile;
  const [first] = profile.texts(record);
  if (ROW_COUNT.test(profile.texts(record).filter(Boolean).join(' '))) return true;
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
