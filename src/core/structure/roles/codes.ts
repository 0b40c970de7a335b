import { codeInName, namesQuantity } from '../names';

const HTTP_STATUS = /^(10[0-3]|20[0-8]|30[0-8]|40\d|41[0-8]|42[1-9]|431|451|499|50[0-8]|51[01]|52[0-7])$/;
const MOST_KINDS = 20;
/** From 1998 to 2036, in seconds or milliseconds. */
const isUnixTime = (value: number): boolean => [1, 1e3].some((unit) => value > 9e8 * unit && value < 2.1e9 * unit);

/** Whether a sample of whole numbers, in the order of their rows, stands for categories and not for amounts. */
export function areCodes(name: string, sample: number[]): boolean {
  if (sample.some((value) => value < 0)) return false;
  const distinct = [...new Set(sample)];
  const lengths = distinct.map((value) => String(value).length);
  const [shortest, longest] = [Math.min(...lengths), Math.max(...lengths)];
  switch (codeInName(name)) {
    case 'postcode':
      return shortest >= 3 && longest <= 9;
    case 'phone':
      return shortest >= 7;
    case 'code':
      return true;
    case 'kind':
      return distinct.length > 2 && distinct.length <= Math.min(MOST_KINDS, sample.length / 2);
  }
  if (namesQuantity(name) || distinct.length < 3) return false;
  // Amounts that recur, such as prices and sizes, are mostly round.
  const areRound = distinct.filter((value) => value % 5 === 0 || value % 10 === 9).length > 0.75 * distinct.length;
  const recur = sample.length >= 2 * distinct.length;
  if (distinct.every((value) => HTTP_STATUS.test(String(value))))
    return recur && !areRound && distinct.includes(200) && Math.max(...distinct) > 300;
  if (shortest !== longest || areRound || isGradual(sample)) return false;
  if (shortest >= 9) return distinct.length >= 8 && !distinct.every(isUnixTime);
  return shortest === 5 && distinct.length >= 4 && sample.length >= 4 * distinct.length && areFarApart(distinct);
}

/** Whether each value is near the one before, as a meter's readings are. */
function isGradual(sample: number[]): boolean {
  const steps = sample.slice(1).reduce((sum, value, i) => sum + Math.abs(value - sample[i]), 0);
  return steps < (0.05 * sample.length + 1) * (Math.max(...sample) - Math.min(...sample));
}

/** A measure that repeats has a narrow range, and takes most of the values in it. */
function areFarApart(distinct: number[]): boolean {
  return Math.max(...distinct) - Math.min(...distinct) > 20 * distinct.length;
}
