import { option } from '../../../base/option-names';
import type { Doubt } from '../../../table/reading';
import { CLEAR_ODDS, CLOSE_ODDS, oddsOfNumberedNames, valueOf } from './numbered-names';
import { kindOf, type Profile } from './profile';
import { standsForValue } from './units';

/** Whether the first row names the columns, with a warning where that is uncertain. */
export function judgeHeader(profile: Profile, records: number[], first: number): { isHeader: boolean; doubt?: Doubt } {
  const record = records[first];
  const texts = profile.texts(record);
  const line = profile.fields.line(record);
  const asHeader: Doubt = {
    text: `Line ${line} was read as the header, but could be data. Set ${option('header')} to none to change that.`,
    remedy: { label: 'Read as Data', options: { header: 'none' } },
  };
  const asData = (reason: string): Doubt => ({
    text: `Line ${line} was read as data, ${reason}. Set ${option('header')} to yes if it names the columns.`,
    remedy: { label: 'Read as Header', options: { header: 'yes' } },
  });
  if (records.length === first + 1) {
    const values = texts.filter((text) => kindOf(text) === 'number' || kindOf(text) === 'date');
    const isHeader = texts.some((text) => kindOf(text) === 'word') && values.length !== 1 && values.every(isYear);
    return { isHeader, doubt: isHeader ? asHeader : undefined };
  }

  if (profile.typed.size > 0) {
    const { values, misfits } = profile.compare(record);
    if (isNumberedHeader(profile, record, records[first + 1])) return { isHeader: true };
    const odds = values > 0 ? oddsOfNumberedNames(profile, records.slice(first)) : -Infinity;
    if (!misfits.every(standsForValue) || (values === 0 && new Set(misfits).size > 1)) {
      // Pivot tables and pandas leave the first column without a name.
      const holes = [...profile.typed.keys()].filter((column) => column > 0 && kindOf(texts[column] ?? '') === 'hole');
      const likeData = values + holes.length + misfits.filter(standsForValue).length;
      const isClose = 2 * likeData >= profile.typed.size && odds <= -CLOSE_ODDS;
      return { isHeader: true, doubt: isClose ? asHeader : undefined };
    }
    if (odds > 0) return { isHeader: true, doubt: odds < CLEAR_ODDS ? asHeader : undefined };
    if (odds > -CLOSE_ODDS) return { isHeader: false, doubt: asData('though its numbers run in order') };
    if (values > 0) return { isHeader: false };
    if (misfits.length > 0) return { isHeader: false, doubt: asData('since it has codes in place of numbers') };
    const isMarked = [...profile.typed.keys()].every((column) => texts[column]);
    if (isMarked) return { isHeader: false, doubt: asData('with its numbers missing') };
  }
  const columns = texts.map((_, column) => profile.column(column, record).filter((text) => text !== ''));
  const repetitive = texts.map((_, column) => column).filter((c) => new Set(columns[c]).size < columns[c].length);
  const recurring = repetitive.filter((column) => columns[column].includes(texts[column]));

  if (recurring.length > repetitive.length / 2) {
    return { isHeader: false, doubt: asData('since its values recur') };
  }
  if (!texts.some((text) => kindOf(text) === 'word')) return { isHeader: false };
  return {
    isHeader: true,
    doubt: repetitive.length === 0 && (profile.typed.size === 0 || texts[0] !== '') ? asHeader : undefined,
  };
}

const isYear = (text: string): boolean => /^(1[89]|20|21)\d\d$/.test(text);
const areEven = (steps: number[]): boolean =>
  steps.length >= 2 && steps.every((step) => step === steps[0] && step !== 0);

/** Whether the record's numbers are years, or count in even steps, while those of the rows below do not. */
export function isNumberedHeader(profile: Profile, record: number, next: number): boolean {
  const texts = profile.texts(record);
  const columns = [...profile.typed].filter(([, kind]) => kind === 'number').map(([column]) => column);
  const numbered = columns.filter((column) => /^\d+$/.test(texts[column] ?? ''));
  const hasOtherNumbers = columns.some((c) => !numbered.includes(c) && kindOf(texts[c] ?? '') === 'number');
  if (numbered.length === 0 || hasOtherNumbers) return false;

  const stepsOf = (row: string[]): number[] =>
    numbered.slice(1).map((c, i) => valueOf(row[c]) - valueOf(row[numbered[i]]));
  const steps = stepsOf(texts);
  const areYears = numbered.every((column) => isYear(texts[column]));
  const hasName = texts.some((text, column) => !numbered.includes(column) && (column === 0 || text !== ''));
  if (areEven(steps) && !areEven(stepsOf(profile.texts(next)))) {
    const countsUp = steps[0] > 0 && steps.length >= (hasName ? 3 : 4);
    // pandas names its columns ",0,1,2".
    const isFromPandas = steps[0] === 1 && valueOf(texts[numbered[0]]) === 0 && texts[0] === '';
    if (areYears || countsUp || isFromPandas) return true;
  }

  const isOrdered = steps.every((step) => step > 0) || steps.every((step) => step < 0);
  if (!areYears || !isOrdered) return false;
  const below = numbered.flatMap((column) => profile.column(column, record)).filter((text) => text !== '');
  // One year alone is weak evidence.
  if (steps.length === 0) return hasName && below.every((text) => !/^\d{4}$/.test(text));
  return below.filter(isYear).length / below.length < 0.3;
}
