import { InputError } from '../errors';
import { parseNumber } from './numbers';
import { givenHeader } from './overrides';
import { kindOf, type Profile } from './profile';
import type { ReadOptions } from './types';

/** The top of a table, in records. */
export interface Head {
  /** The first record of the header, or of the data if there is none. All before it is titles and comments. */
  start: number;
  /** The records that name the columns. */
  names: number[];
  units: number[];
  doubt?: string;
}

/** How far down export details may reach. */
const MOST_DETAILS = 40;
const UNIT =
  /^[([].*[)\]]$|[°%µ²³$€£]|^\w{1,4}\/\w{1,4}\d?$|^([kmcn]?[mgl]|m?s|min|h|k?(Pa|Hz|W|Wh)|K|V|A|ppm|years?|days?|USD|EUR)$/;

/** `records` are the first non-empty ones. */
export function findHead(profile: Profile, records: number[], options: ReadOptions): Head {
  const { fields } = profile;
  const header = givenHeader(options.header);
  const isPlaced = typeof header === 'number' || options.skip !== undefined;
  if (typeof header === 'number' && fields.line(records[0]) !== header) {
    throw new InputError(`--header names line ${header}, but no row starts there.`, { line: header });
  }
  let first = isPlaced ? 0 : findFirstRow(profile, records);
  const verdict = header === undefined && !options.headerRows ? judgeHeader(profile, records, first) : undefined;
  const above = !isPlaced && first > 0 && records[first - 1] === records[first] - 1 ? records[first - 1] : undefined;

  if (header === false || verdict?.isHeader === false) {
    // Names that are too few for the rows below are a header with a fault to report, not a title.
    const isShortHeader = header === undefined && above !== undefined && isRowOfNames(profile, above);
    if (isShortHeader) return { start: above, names: [above], units: [] };
    return { start: records[first], names: [], units: [], doubt: verdict?.doubt };
  }
  let count = options.headerRows ?? 1;
  if (options.headerRows === undefined) {
    while (count < 3 && first + count + 1 < records.length && continuesHeader(profile, records, first, count)) count++;
  }
  if (above !== undefined && options.headerRows !== 1 && isGroupRow(profile, above)) {
    first--;
    if (options.headerRows === undefined) count++;
  }

  const rows = records.slice(first, first + count);
  // Once a row names each column alone, what follows describes the columns.
  const complete = rows.findIndex((record) => namesEachColumn(profile, record));
  const nameCount = complete < 0 ? rows.length : complete + 1;
  return { start: rows[0], names: rows.slice(0, nameCount), units: rows.slice(nameCount), doubt: verdict?.doubt };
}

/** The index in `records` of the first row below the titles, comments and export details. */
function findFirstRow(profile: Profile, records: number[]): number {
  const { fields } = profile;
  const first = Math.max(
    0,
    records.findIndex((record, index) => !isTitle(profile, record, records[index + 1])),
  );
  // Details such as "Exported by,Ann" can be nearly as wide as a narrow table.
  for (let index = first + 1; index < Math.min(records.length - 1, first + MOST_DETAILS); index++) {
    const record = records[index];
    const filled = fields.countFilled(record);
    const { values, misfits } = profile.compare(record);
    const isNames = filled >= profile.filled && values === 0 && misfits.length === profile.typed.size;
    if (!isNames && !isNumberedHeader(profile, record, records[index + 1])) continue;
    const earlier = records.slice(first, index);
    const followsGap = records[index - 1] < record - 1;
    const areNarrower = earlier.every((other) => fields.width(other) < Math.min(4, fields.width(record)));
    const areSparser = earlier.every((other) => fields.countFilled(other) < Math.min(3, filled));
    const isRepeat = profile.texts(record).join() === profile.texts(records[first]).join();
    const isLargerPart = profile.typed.size > 0 && !isRepeat && 2 * earlier.length <= records.length;
    if (areNarrower || (followsGap && (areSparser || isLargerPart))) return index;
    if (areSparser && profile.typed.size > 0 && !profile.texts(records[first]).slice(0, 1).includes('')) return index;
  }
  return first;
}

function isTitle(profile: Profile, record: number, next: number | undefined): boolean {
  const { fields, width } = profile;
  if (next === undefined) return false;
  if (fields.startsWithHash(record)) {
    if (width > 1 && fields.countFilled(record) < profile.filled) return true;
    // NumPy writes its header as a comment, and "#" alone can name a column.
    const isComment = fields.startsWithHash(next) || profile.compare(next).misfits.length > 0;
    return /^#(\s|#|[^]{8})/.test(profile.texts(record)[0]) && (isComment || profile.typed.size === 0);
  }
  if (width === 1)
    return (
      profile.typed.size > 0 &&
      kindOf(profile.texts(next)[0]) === 'word' &&
      !UNIT.test(profile.texts(next)[0]) &&
      /\s/.test(profile.texts(record)[0])
    );
  if (fields.dialect.delimiter === ' ' && Math.abs(fields.width(record) - width) > 1) return true;
  const texts = profile.texts(record);
  const filled = fields.countFilled(record);
  const lacksOnlyFirst = texts[0] === '' && filled >= width - 1;
  const hasWords = texts.some((text) => kindOf(text) === 'word') || fields.width(record) === 1;
  const isSparse = filled === 1 ? profile.filled > 1 || fields.width(record) === 1 : filled <= profile.filled / 2;
  return isSparse && hasWords && !lacksOnlyFirst;
}

function judgeHeader(profile: Profile, records: number[], first: number): { isHeader: boolean; doubt?: string } {
  const record = records[first];
  const texts = profile.texts(record);
  const line = profile.fields.line(record);
  const asHeader = `Line ${line} was read as the header, but could be data. Set --header to none to change that.`;
  if (records.length === first + 1) return { isHeader: texts.some((text) => kindOf(text) === 'word') };

  if (profile.typed.size > 0) {
    const { values, misfits } = profile.compare(record);
    if (isNumberedHeader(profile, record, records[first + 1])) return { isHeader: true };
    if (misfits.length > 0) return { isHeader: true, doubt: values > misfits.length ? asHeader : undefined };
    if (values > 0) return { isHeader: false };
  }
  const columns = texts.map((_, column) => profile.column(column, record).filter((text) => text !== ''));
  const repetitive = texts.map((_, column) => column).filter((c) => new Set(columns[c]).size < columns[c].length);
  const recurring = repetitive.filter((column) => columns[column].includes(texts[column]));

  if (recurring.length > repetitive.length / 2) {
    return {
      isHeader: false,
      doubt: `Line ${line} was read as data, since its values recur. Set --header to yes if it names the columns.`,
    };
  }
  if (!texts.some((text) => kindOf(text) === 'word')) return { isHeader: false };
  return { isHeader: true, doubt: repetitive.length === 0 && profile.typed.size === 0 ? asHeader : undefined };
}

/** Whether the record's numbers are years, or count in even steps, while those of the rows below do not. */
function isNumberedHeader(profile: Profile, record: number, next: number): boolean {
  const columns = [...profile.typed].filter(([, kind]) => kind === 'number').map(([column]) => column);
  const texts = profile.texts(record);
  const numbered = columns.filter((column) => /^\d+$/.test(texts[column] ?? ''));
  if (numbered.length === 0 || columns.some((c) => !numbered.includes(c) && kindOf(texts[c] ?? '') === 'number'))
    return false;
  const valueOf = (text = ''): number => (parseNumber(text, '.') ?? parseNumber(text, ','))?.value ?? NaN;
  const stepsOf = (row: string[]): number[] =>
    numbered.slice(1).map((c, i) => valueOf(row[c]) - valueOf(row[numbered[i]]));
  const isEven = (steps: number[]): boolean =>
    steps.length >= 2 && steps.every((step) => step === steps[0] && step !== 0);
  const isYear = (text: string): boolean => /^(1[89]|20|21)\d\d$/.test(text);

  const steps = stepsOf(texts);
  const areYears = numbered.every((column) => isYear(texts[column]));
  const hasName = texts.some((text, column) => !numbered.includes(column) && (column === 0 || text !== ''));
  if (isEven(steps) && !isEven(stepsOf(profile.texts(next)))) {
    if (areYears || (steps[0] > 0 && steps.length >= (hasName ? 3 : 4))) return true;
    if (steps[0] === 1 && valueOf(texts[numbered[0]]) === 0 && texts[0] === '') return true;
  }
  const isOrdered = steps.every((step) => step > 0) || steps.every((step) => step < 0);
  const below = numbered.flatMap((column) => profile.column(column, record)).filter((text) => text !== '');
  const yearShare = below.filter(isYear).length / below.length;
  return (
    areYears &&
    isOrdered &&
    (steps.length > 0 ? yearShare < 0.3 : hasName && below.every((text) => !/^\d{4}$/.test(text)))
  );
}

/** A row of units, or the lower row of a header of two. */
function continuesHeader(profile: Profile, records: number[], first: number, offset: number): boolean {
  const record = records[first + offset];
  const { values, misfits } = profile.compare(record);
  if (profile.texts(record).join() === profile.texts(records[first]).join()) return true;
  if (values > 0 || misfits.length === 0) return false;
  const areNames =
    misfits.length > Math.max(1, profile.typed.size / 2) && misfits.some((text) => !/^[<>~]|\d$/.test(text));
  return misfits.some((text) => UNIT.test(text)) || (areNames && new Set(misfits).size > 1);
}

/** The upper row of a header of two, where each name spans the empty cells after it. */
function isGroupRow(profile: Profile, record: number): boolean {
  const texts = profile.texts(record);
  const filled = texts.filter((text) => text !== '');
  const hasGap = texts.slice(0, filled.length).includes('');
  const { fields } = profile;
  return (
    hasGap && !fields.startsWithHash(record) && fields.width(record) >= profile.width - 1 && !filled[0].endsWith(':')
  );
}

function isRowOfNames(profile: Profile, record: number): boolean {
  const { fields } = profile;
  const texts = profile.texts(record);
  const isProse = fields.dialect.delimiter === ' ' || fields.startsWithHash(record);
  return !isProse && texts.length > 1 && texts.every((text) => kindOf(text) === 'word');
}

function namesEachColumn(profile: Profile, record: number): boolean {
  const names = profile.texts(record).slice(1, profile.filled);
  return !names.includes('') && new Set(names).size === names.length;
}
