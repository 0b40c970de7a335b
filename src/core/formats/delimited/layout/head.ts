import { InputError } from '../../../base/errors';
import { option } from '../../../base/option-names';
import type { ReadOptions } from '../../../table/read-options';
import type { Doubt } from '../../../table/reading';
import { givenHeader } from '../overrides';
import { findExportHead } from './export-heads';
import { judgeHeader } from './judge-header';
import { CLEAR_ODDS, CLOSE_ODDS, oddsOfNumberedNames } from './numbered-names';
import { kindOf, type Profile } from './profile';
import { endOfNotesAbove } from './scattered-notes';
import { findFirstRow } from './titles';
import { isTypeName, isUnit, standsForValue } from './units';

/** The top of a table, in records. */
export interface Head {
  /** The first record of the header, or of the data if there is none. All before it is titles and comments. */
  start: number;
  /** The records that name the columns. */
  names: number[];
  units: number[];
  /** The last of `units`, if it names the first columns, as pandas writes the names of its index. */
  indexNames?: number;
  doubts: Doubt[];
}

const MOST_GUESSED_ROWS = 3;

/** `records` are the first that hold text, and `rules` the drawn lines among them. */
export function findHead(profile: Profile, records: number[], rules: Set<number>, options: ReadOptions): Head {
  const { fields } = profile;
  const header = givenHeader(options.header);
  const isPlaced = typeof header === 'number' || options.skip !== undefined;
  if (typeof header === 'number' && fields.line(records[0]) !== header) {
    throw new InputError(`${option('header')} names line ${header}, but no row starts there.`, { line: header });
  }
  let first = isPlaced || fields.dialect.border ? 0 : findFirstRow(profile, records);
  const mayHaveNotes = !isPlaced && header !== false && !fields.dialect.border && (options.headerRows ?? 1) === 1;
  const afterNotes = (mayHaveNotes && endOfNotesAbove(profile, records)) || 0;
  // Titles and export details are plain to see, and need no warning.
  const noteDoubts = afterNotes > first ? [doubtOfNotes(profile, records[first], records[afterNotes])] : [];
  if (afterNotes >= Math.max(1, first)) {
    const head = findHead(profile, records.slice(afterNotes), rules, { ...options, skip: 0 });
    return { ...head, doubts: [...noteDoubts, ...head.doubts] };
  }
  const isCountOpen = header !== false && options.headerRows === undefined;
  const atTop = isCountOpen ? exportHead(profile, records) : undefined;
  if (atTop) return atTop;
  const belowTitles = isCountOpen && first > 0 ? exportHead(profile, records.slice(first)) : undefined;
  if (belowTitles) return belowTitles;

  const isUnderlined = rules.has(records[first] + 1) && !rules.has(records[first + 1] + 1);
  const isKnown = header !== undefined || options.headerRows !== undefined || isUnderlined;
  const verdict = isKnown ? undefined : judgeHeader(profile, records, first);
  const doubts = verdict?.doubt ? [verdict.doubt] : [];
  const above = !isPlaced && first > 0 && records[first - 1] === records[first] - 1 ? records[first - 1] : undefined;

  if (header === false || verdict?.isHeader === false) {
    // Names that are too few for the rows below are a header with a fault to report, not a title.
    const isShortHeader = header === undefined && above !== undefined && isRowOfNames(profile, above);
    if (isShortHeader) return { start: above, names: [above], units: [], doubts: [] };
    if (
      above !== undefined &&
      fields.width(above) === profile.width &&
      profile.width > 1 &&
      !fields.startsWithHash(above)
    ) {
      doubts.push({
        text: `Line ${fields.line(above)} was set aside as a title, but could be data. Set ${option('skip')} to ${fields.line(above) - 1} and ${option('header')} to none to change that.`,
        remedy: { label: 'Read as Data', options: { skip: fields.line(above) - 1, header: 'none' } },
      });
    }
    return { start: records[first], names: [], units: [], doubts };
  }
  let count = options.headerRows ?? 1;
  while (isCountOpen && count < MOST_GUESSED_ROWS && first + count + 1 < records.length) {
    const record = records[first + count];
    // Markdown's header ends at its rule.
    if (fields.dialect.border && isUnderlined) break;
    const odds = oddsOfNumberedNames(profile, records.slice(first + count), records[first + count - 1]);
    const byNumbers = odds >= CLEAR_ODDS ? 'yes' : 'perhaps';
    const continues = odds > 0 ? byNumbers : continuesHeader(profile, records[first], record);
    if (continues === 'no' && odds > -CLOSE_ODDS) doubts.push(doubtOfDataRow(profile, record, count));
    if (continues === 'no') break;
    if (continues === 'perhaps') doubts.push(doubtOfHeaderRow(profile, record, count));
    count++;
  }
  if (above !== undefined && options.headerRows !== 1 && isGroupRow(profile, above)) {
    first--;
    if (options.headerRows === undefined) count++;
  }
  return headOf(profile, records.slice(first, first + count), doubts);
}

function doubtOfNotes({ fields }: Profile, firstNote: number, header: number): Doubt {
  const [line, other] = [fields.line(header), fields.line(firstNote)];
  return {
    text: `Line ${line} was read as the header, and the scattered cells above it as notes. Set ${option('header')} to ${other} if the table starts there.`,
    remedy: { label: 'Read as Header', options: { header: String(other) } },
  };
}

function headOf(profile: Profile, rows: number[], doubts: Doubt[]): Head {
  // Once a row names each column alone, what follows describes the columns.
  const complete = rows.findIndex((record) => namesEachColumn(profile, record));
  const nameCount = complete < 0 ? rows.length : complete + 1;
  return { start: rows[0], names: rows.slice(0, nameCount), units: rows.slice(nameCount), doubts };
}

function exportHead(profile: Profile, records: number[]): Head | undefined {
  const found = findExportHead(profile, records);
  if (!found) return undefined;
  const { count, hasIndexNames, isDoubtful } = found;
  const last = records[count - 1];
  const doubts = isDoubtful ? [doubtOfHeaderRow(profile, last, count - 1)] : [];
  if (found.areAllNames) return { start: records[0], names: records.slice(0, count), units: [], doubts };
  if (!hasIndexNames) return { start: records[0], names: [records[0]], units: records.slice(1, count), doubts };
  const head = headOf(profile, records.slice(0, count - 1), doubts);
  return { ...head, units: [...head.units, last], indexNames: last };
}

function doubtOfHeaderRow({ fields }: Profile, record: number, rowsAbove: number): Doubt {
  return {
    text: `Line ${fields.line(record)} was read as units or more of the header, but could be data. Set ${option('headerRows')} to ${rowsAbove} to change that.`,
    remedy: { label: 'Read as Data', options: { headerRows: rowsAbove } },
  };
}

function doubtOfDataRow({ fields }: Profile, record: number, rowsAbove: number): Doubt {
  return {
    text: `Line ${fields.line(record)} was read as data, though its numbers run in order. Set ${option('headerRows')} to ${rowsAbove + 1} if it is part of the header.`,
    remedy: { label: 'Read as Header', options: { headerRows: rowsAbove + 1 } },
  };
}

/** Whether `record` is a row of units, or the lower row of a header of two. */
function continuesHeader(profile: Profile, top: number, record: number): 'yes' | 'perhaps' | 'no' {
  const texts = profile.texts(record);
  const { values, misfits } = profile.compare(record);
  if (texts.join() === profile.texts(top).join() || isRowOfDashes(profile, record)) return 'yes';
  if (texts.length > 1 && texts.every(isTypeName) && misfits.length > 0) return 'yes';
  // Polars parts the names from their types so.
  if (profile.fields.dialect.border && texts.every((text) => text === '---')) return 'yes';
  if (values === 0 && isRowOfQuestions(profile, record)) return misfits.length > 0 ? 'yes' : 'perhaps';
  if (values > 0 || misfits.every(standsForValue)) return 'no';

  const labels = texts.filter((text, column) => !profile.typed.has(column) && kindOf(text) !== 'hole');
  const hasLabel = labels.some((text) => !isUnit(text) && !/^#?\s*(units?|einheit(en)?|unités?):?$/i.test(text));
  const units = misfits.filter(isUnit);
  // Brackets also hold remarks, as in "(closed)".
  if (units.length > 0)
    return hasLabel || units.every((unit) => /^[([][a-z]{6,}[)\]]$/i.test(unit)) ? 'perhaps' : 'yes';
  const areNames =
    misfits.length > Math.max(1, profile.typed.size / 2) && misfits.some((text) => !/^[<>~]|\d$/.test(text));
  // Loggers write a third row, on how each value was taken.
  if (!areNames || new Set(misfits).size === 1) return record > top + 1 && texts[0] === '' ? 'perhaps' : 'no';
  return namesEachColumn(profile, top) ? 'perhaps' : 'yes';
}

/** Survey tools write each question below the short name of its column. */
function isRowOfQuestions(profile: Profile, record: number): boolean {
  const isQuestion = (text: string): boolean => /\S[?？]$/.test(text);
  const texts = profile.texts(record);
  const questions = texts.filter(
    (text, column) => isQuestion(text) && !profile.column(column, record).some(isQuestion),
  );
  return questions.length >= Math.max(2, texts.length / 3);
}

/** In a row of units a dash says "no unit", unless the data use it for missing. */
function isRowOfDashes(profile: Profile, record: number): boolean {
  const texts = profile.texts(record);
  const isUnitless = (column: number): boolean =>
    /^-+$/.test(texts[column] ?? '') && !profile.column(column, record).includes(texts[column]);
  const numberColumns = [...profile.typed.keys()].filter((column) => profile.typed.get(column) === 'number');
  const hasOnlyDashes = texts.every((text) => /^-*$/.test(text));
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
