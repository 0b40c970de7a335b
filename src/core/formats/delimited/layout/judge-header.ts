import { option } from '../../../base/option-names';
import { parseNumber } from '../../../values/numbers';
import { kindOf, type Profile } from './profile';

/** Whether the first row names the columns, with a warning where that is a close call. */
export function judgeHeader(profile: Profile, records: number[], first: number): { isHeader: boolean; doubt?: string } {
  const record = records[first];
  const texts = profile.texts(record);
  const line = profile.fields.line(record);
  const asHeader = `Line ${line} was read as the header, but could be data. Set ${option('header')} to none to change that.`;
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
      doubt: `Line ${line} was read as data, since its values recur. Set ${option('header')} to yes if it names the columns.`,
    };
  }
  if (!texts.some((text) => kindOf(text) === 'word')) return { isHeader: false };
  return { isHeader: true, doubt: repetitive.length === 0 && profile.typed.size === 0 ? asHeader : undefined };
}

const isYear = (text: string): boolean => /^(1[89]|20|21)\d\d$/.test(text);
const valueOf = (text = ''): number => (parseNumber(text, '.') ?? parseNumber(text, ','))?.value ?? NaN;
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
