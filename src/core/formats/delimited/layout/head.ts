import { InputError } from '../../../base/errors';
import { option } from '../../../base/option-names';
import type { ReadOptions } from '../../../table/read-options';
import { givenHeader } from '../overrides';
import { judgeHeader } from './judge-header';
import { isUnit, kindOf, type Profile } from './profile';
import { findFirstRow } from './titles';

/** The top of a table, in records. */
export interface Head {
  /** The first record of the header, or of the data if there is none. All before it is titles and comments. */
  start: number;
  /** The records that name the columns. */
  names: number[];
  units: number[];
  doubt?: string;
}

/** `records` are the first non-empty ones. */
export function findHead(profile: Profile, records: number[], options: ReadOptions): Head {
  const { fields } = profile;
  const header = givenHeader(options.header);
  const isPlaced = typeof header === 'number' || options.skip !== undefined;
  if (typeof header === 'number' && fields.line(records[0]) !== header) {
    throw new InputError(`${option('header')} names line ${header}, but no row starts there.`, { line: header });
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

/** A row of units, or the lower row of a header of two. */
function continuesHeader(profile: Profile, records: number[], first: number, offset: number): boolean {
  const record = records[first + offset];
  const { values, misfits } = profile.compare(record);
  if (profile.texts(record).join() === profile.texts(records[first]).join()) return true;
  if (isRowOfDashes(profile, record)) return true;
  if (values > 0 || misfits.length === 0) return false;
  const areNames =
    misfits.length > Math.max(1, profile.typed.size / 2) && misfits.some((text) => !/^[<>~]|\d$/.test(text));
  return misfits.some(isUnit) || (areNames && new Set(misfits).size > 1);
}

/** In a row of units a dash says "no unit", unless the data use it for missing. */
function isRowOfDashes(profile: Profile, record: number): boolean {
  const texts = profile.texts(record);
  const isUnitless = (column: number): boolean =>
    texts[column] === '-' && !profile.column(column, record).includes('-');
  const numberColumns = [...profile.typed.keys()].filter((column) => profile.typed.get(column) === 'number');
  const hasOnlyDashes = texts.every((text) => text === '' || text === '-');
  return hasOnlyDashes && numberColumns.length > 1 && numberColumns.every(isUnitless);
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
