// Headers of several rows that their shape gives away, even above few rows or rows with no numbers.
import { kindOf, type Profile } from './profile';

export interface ExportHead {
  /** How many rows it has. */
  count: number;
  /** Each row gives a part of the names. */
  areAllNames?: boolean;
  /** Its last row names only the columns of pandas's index. */
  hasIndexNames?: boolean;
  /** That row could also be data with nothing but holes. */
  isDoubtful?: boolean;
}

/** What SurveyMonkey writes below a question that has one column. */
export const SURVEY_FILLER = /^(Open-Ended )?Response$/;
const MOST_ROWS = 5;

/** `records` start with the first row of the header. */
export function findExportHead(profile: Profile, records: number[]): ExportHead | undefined {
  const rows = records.slice(0, MOST_ROWS + 1).map((record) => profile.texts(record));
  if (rows.length < 2 || rows[0].length < Math.max(2, profile.width - 1) || profile.fields.startsWithHash(records[0]))
    return undefined;
  // Qualtrics: names, questions, and then ids as JSON.
  const ids = rows
    .slice(0, 3)
    .findIndex((texts) => texts.slice(0, 2).every((text) => /^\{["']ImportId["']/.test(text)));
  if (ids > 0) return { count: ids + 1 };
  return listsChoices(rows) ? { count: 2, areAllNames: true } : pandasHead(profile, rows);
}

/** Questions above their choices. The first columns, about the respondent, have no second name. */
function listsChoices([questions, choices, ...below]: string[][]): boolean {
  if (choices.filter((text) => SURVEY_FILLER.test(text)).length > Math.max(1, choices.length / 2)) {
    return !below.flat().some((text) => SURVEY_FILLER.test(text));
  }
  if (questions[0] === '' || choices[0] !== '' || below.some(([first]) => first === '')) return false;
  if (choices.some((text) => SURVEY_FILLER.test(text))) return true;
  const unnamed = choices.filter((text, column) => questions[column] === '' && text !== '');
  const namesAll = choices.every((text, column) => text !== '' || questions[column] !== '');
  const isTitle = questions.filter(Boolean).length < 2;
  return !isTitle && namesAll && unnamed.length > 0 && choices.every((text) => text === '' || kindOf(text) === 'word');
}

/** A row for each level of the columns, and then one with only the names of the index. */
function pandasHead(profile: Profile, rows: string[][]): ExportHead | undefined {
  for (let last = 1; last < rows.length - 1; last++) {
    const names = rows[last].filter(Boolean);
    const isIndexRow =
      names.length > 0 &&
      names.length < rows[0].length &&
      names.every((name, column) => name === rows[last][column] && kindOf(name) === 'word');
    if (!isIndexRow) continue;
    const levels = rows.slice(0, last);
    const depth = names.length;
    if (levels.some((level) => level.slice(depth).includes('') || level.slice(1, depth).some(Boolean)))
      return undefined;
    const below = rows.slice(last + 1);
    const isAboveValues = names.some((_, column) =>
      below.every((row) => /number|date/.test(kindOf(row[column] ?? ''))),
    );
    if (isAboveValues && levels.every(([first]) => first === '' || kindOf(first) === 'word')) {
      // Below a single row of names, a word among dates is a value of another type, unless the column has no name yet.
      const hasNoName = last > 1 || levels[0][0] === '' || profile.fields.dialect.aligned !== undefined;
      return hasNoName ? { count: last + 1, hasIndexNames: true } : undefined;
    }
    const hasRepeats = levels.some((level) => new Set(level.slice(depth)).size < level.length - depth);
    const hasNoCorner = levels.every(([first]) => first === '');
    const areWords = levels.every((level) => level.slice(depth).every((text) => kindOf(text) === 'word'));
    const isLikely = last > 1 && (hasNoCorner || (hasRepeats && areWords && profile.typed.size > 0));
    return isLikely ? { count: last + 1, hasIndexNames: true, isDoubtful: !(hasNoCorner && hasRepeats) } : undefined;
  }
  return undefined;
}
