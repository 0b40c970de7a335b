import { isNumberedHeader } from './judge-header';
import { kindOf, type Profile } from './profile';
import { isUnit } from './units';

/** How far down export details may reach. */
const MOST_DETAILS = 40;

/** The index in `records` of the first row below the titles, comments and export details. */
export function findFirstRow(profile: Profile, records: number[]): number {
  const first = Math.max(
    0,
    records.findIndex((record, index) => !isTitle(profile, record, records[index + 1])),
  );
  // Details such as "Exported by,Sales" can be nearly as wide as a narrow table, so a header is sought below them.
  for (let index = first + 1; index < Math.min(records.length - 1, first + MOST_DETAILS); index++) {
    const [record, next] = [records[index], records[index + 1]];
    const looksLikeHeader = hasOnlyNames(profile, record) || isNumberedHeader(profile, record, next);
    if (looksLikeHeader && areDetails(profile, records.slice(first, index), record, records.length)) return index;
  }
  return Math.max(first, endOfKeywordLines(profile, records));
}

/** Weather and instrument files start with lines of any width, each led by a keyword, and have no header. */
function endOfKeywordLines(profile: Profile, records: number[]): number {
  const { fields, width } = profile;
  const end = records.findIndex(
    (record) => fields.width(record) === width || kindOf(profile.texts(record)[0]) !== 'word',
  );
  if (end < 3 || end > MOST_DETAILS || !profile.typed.has(0)) return 0;
  return new Set(records.slice(0, end).map((record) => fields.width(record))).size > 2 ? end : 0;
}

/** How many cells a record has, less the empty ones at its end. */
function extentOf({ fields }: Profile, record: number): number {
  let extent = fields.width(record);
  while (extent > 0 && fields.isBlank(record, extent - 1, extent)) extent--;
  return extent;
}

/** Details of a site or an instrument, as names above their values, have a width of their own. */
function areOfOtherWidth(profile: Profile, earlier: number[], header: number): boolean {
  const names = profile.texts(header).filter(Boolean);
  const extent = extentOf(profile, header);
  const areNames =
    profile.typed.size > 1 && new Set(names).size === names.length && names.filter(isUnit).length < names.length / 2;
  const hasValues = earlier.some((record) => profile.texts(record).some((text) => kindOf(text) === 'number'));
  return (
    areNames && hasValues && extent === names.length && earlier.every((record) => extentOf(profile, record) !== extent)
  );
}

function hasOnlyNames(profile: Profile, record: number): boolean {
  const { values, misfits } = profile.compare(record);
  return profile.fields.countFilled(record) >= profile.filled && values === 0 && misfits.length === profile.typed.size;
}

/** Whether the `earlier` records, above a likely header, are export details and no part of the table. */
function areDetails(profile: Profile, earlier: number[], header: number, recordCount: number): boolean {
  const { fields } = profile;
  const areNarrower = earlier.every((record) => fields.width(record) < Math.min(4, fields.width(header)));
  if (areNarrower || (2 * earlier.length < recordCount && areOfOtherWidth(profile, earlier, header))) return true;

  const areSparser = earlier.every((record) => fields.countFilled(record) < Math.min(3, fields.countFilled(header)));
  const hasTypedColumns = profile.typed.size > 0;
  const top = profile.texts(earlier[0]);
  // With an empty first cell, they may be the upper rows of the header.
  if (areSparser && hasTypedColumns && top[0] !== '') return true;

  const followsGap = earlier[earlier.length - 1] < header - 1;
  const isRepeat = profile.texts(header).join() === top.join();
  const areSmallerPart = hasTypedColumns && !isRepeat && 2 * earlier.length <= recordCount;
  return followsGap && (areSparser || areSmallerPart);
}

function isTitle(profile: Profile, record: number, next: number | undefined): boolean {
  const { fields, width } = profile;
  if (next === undefined) return false;
  if (fields.startsWithHash(record)) return isComment(profile, record, next);
  const texts = profile.texts(record);
  if (width === 1) {
    const [below] = profile.texts(next);
    const isAboveName = profile.typed.size > 0 && kindOf(below) === 'word' && !isUnit(below);
    return isAboveName && /\s/.test(texts[0]);
  }
  if (fields.dialect.aligned && fields.width(record) > 1) return false;
  if (fields.dialect.delimiter === ' ' && Math.abs(fields.width(record) - width) > 1) return true;
  const filled = fields.countFilled(record);
  const lacksOnlyFirst = texts[0] === '' && filled >= width - 1;
  const hasWords = texts.some((text) => kindOf(text) === 'word') || fields.width(record) === 1;
  const isSparse = filled === 1 ? profile.filled > 1 || fields.width(record) === 1 : filled <= profile.filled / 2;
  return isSparse && hasWords && !lacksOnlyFirst;
}

/** For a record that starts with "#". NumPy writes its header as a comment, and "#" alone can name a column. */
function isComment(profile: Profile, record: number, next: number): boolean {
  const { fields } = profile;
  if (profile.width > 1 && fields.countFilled(record) < profile.filled) return true;
  const isAboveData =
    profile.typed.size > 0 && !fields.startsWithHash(next) && profile.compare(next).misfits.length === 0;
  return !isAboveData && /^#(\s|#|[^]{8})/.test(profile.texts(record)[0]);
}
