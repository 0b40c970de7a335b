// In a sheet people write beside the first column too, so notes above and below a table can have several cells.
import { kindOf, type Profile } from './profile';
import { isTypeName, isUnit } from './units';

const MOST_NOTES = 40;

const filledColumns = (texts: string[]): number[] => texts.flatMap((text, column) => (text === '' ? [] : column));
const isSentence = (text: string): boolean => /\p{L}{3}[.!]$|:(\s|$)|(\S+\s+){3}/u.test(text) && !/[?？]/.test(text);

/** Whether a row has a word that the data have in the same column. */
function sharesLabels(profile: Profile, record: number): boolean {
  return profile
    .texts(record)
    .some((text, column) => kindOf(text) === 'word' && profile.column(column, record).includes(text));
}

/** The index in `records` of the header's first row, if the rows above it are notes and some have several cells. */
export function endOfNotesAbove(profile: Profile, records: number[]): number | undefined {
  const { fields, filled, typed } = profile;
  const index = records.slice(0, MOST_NOTES).findIndex((record) => fields.countFilled(record) >= filled);
  if (filled < 3 || index < 1 || index + 2 >= records.length || !namesColumns(profile, records[index]))
    return undefined;
  // Names that repeat need the groups above them.
  const names = profile.texts(records[index]).filter(Boolean);
  const start = new Set(names).size < names.length ? index - 1 : index;
  const above = records.slice(0, index);
  const scattered = records.slice(0, start).filter((record) => fields.countFilled(record) > 1);
  if (scattered.length === 0) return undefined;
  // A row of data, or a header with a name less, is no note.
  const isOfTable = (record: number): boolean =>
    typed.size > 0
      ? profile.compare(record).values >= Math.min(typed.size, Math.max(2, typed.size / 2))
      : sharesLabels(profile, record);
  const [top] = above;
  if (above.some(isOfTable) || (typed.size === 0 && fields.countFilled(top) > filled / 2)) return undefined;
  const rows = above.slice(above.indexOf(scattered[0])).map((record) => profile.texts(record));
  return mayBeGroups(rows, profile.width) ? undefined : start;
}

function namesColumns(profile: Profile, record: number): boolean {
  const texts = profile.texts(record).filter(Boolean);
  const { values, misfits } = profile.compare(record);
  const described = texts.filter((text) => isUnit(text) || isTypeName(text));
  if (values > 0 || misfits.length < profile.typed.size || described.length >= texts.length / 2) return false;
  const repeats = (column: number): boolean => {
    const cells = profile.column(column, record).filter(Boolean);
    return new Set(cells).size < cells.length;
  };
  return profile.typed.size > 0 || (!sharesLabels(profile, record) && texts.some((_, column) => repeats(column)));
}

/** The upper rows of a header nest: where a group starts, one starts in the row below too, or nothing is there. */
function mayBeGroups(rows: string[][], width: number): boolean {
  const nests = (upper: string[], lower: string[]): boolean => {
    const starts = filledColumns(upper);
    return starts.every((column, i) => lower[column] || !lower.slice(column, starts[i + 1] ?? width).some(Boolean));
  };
  if (rows.some((row, i) => i > 0 && !nests(rows[i - 1], row))) return false;
  // A group spans columns, so a lone cell after a gap is none.
  const isRagged = (row: string[]): boolean =>
    filledColumns(row).some((column, i) => column > i && (column === width - 1 || Boolean(row[column + 1])));
  const thinsOut = rows.some((row, i) => i > 0 && filledColumns(row).length < filledColumns(rows[i - 1]).length - 1);
  return !rows.some((row) => row.some(isSentence) && (isRagged(row) || thinsOut));
}

/** How many of the `last` records, which go upwards, are notes of which some stray from the first column. */
export function countNotesBelow(profile: Profile, last: number[]): number {
  const { fields, filled, typed } = profile;
  if (filled < 3 || typed.size === 0) return 0;
  const count = last.findIndex((record) => {
    const isSparse = fields.countFilled(record) <= Math.max(2, filled / 2);
    return !isSparse || profile.compare(record).values > 0 || sharesLabels(profile, record);
  });
  const notes = last.slice(0, Math.max(0, count));
  const isFirstFilled = profile.column(0).filter((text) => text === '').length <= notes.length;
  const isAstray = (record: number): boolean => {
    const { misfits } = profile.compare(record);
    const texts = profile.texts(record);
    // One word where a number would be may be a code for a hole.
    if (texts[0] !== '') return misfits.some(isSentence);
    return isFirstFilled && (misfits.some((text) => /\p{L}{3}/u.test(text)) || texts.some(isSentence));
  };
  return notes.some(isAstray) ? notes.length : 0;
}
