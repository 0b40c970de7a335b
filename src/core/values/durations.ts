import { nameSuggests } from '../names/hints';
import type { DecimalMark, DurationStyle, NumberStyle } from './number-style';
import { commonestOf, countDistinct, shareOf } from './tally';

const [MINUTE, HOUR, DAY] = [60, 3600, 86_400];
const UNIT_WORDS: [seconds: number, words: string][] = [
  [7 * DAY, 'w wk wks week weeks'],
  [DAY, 'd day days tag tage j jour jours día días'],
  [HOUR, 'h hr hrs hour hours std stunde stunden heure heures hora horas'],
  [MINUTE, 'm mn min mins minute minutes minuten minuto minutos'],
  [1, 's sec secs second seconds sek sekunde sekunden seconde secondes seg'],
  [0.001, 'ms'],
];
const SECONDS_IN = new Map(UNIT_WORDS.flatMap(([seconds, words]) => words.split(' ').map((word) => [word, seconds])));
const AMOUNT = String.raw`\d+(?:[.,]\d+)?`;
const CLOCK =
  /^(?:(\d+)( days?,? |d |\.(?=\d\d:\d\d:)))?(\d+)([:h])([0-5]\d(?=:)|[0-5]\d(?:[.,]\d+)?$)(?::([0-5]\d(?:[.,]\d+)?))?$/;
/** As in 3:45 min. */
const CLOCK_UNIT = /(?<=:\d\d) ?(?:min|h|Std)\.?$/;
const ISO = new RegExp(
  `^P(?=.)(?:(${AMOUNT})W)?(?:(${AMOUNT})D)?(?:T(?=.)(?:(${AMOUNT})H)?(?:(${AMOUNT})M)?(?:(${AMOUNT})S)?)?$`,
);
const WORDED = new RegExp(String.raw`(${AMOUNT})( ?([a-zí]+)\.?)(,? (?:and )?|)`, 'giy');

/** One number of a duration, with the seconds in its unit and the text after it. */
interface Term {
  digits: string;
  seconds: number;
  label: string;
}

interface WrittenDuration {
  form: DurationStyle['form'];
  terms: Term[];
  gap: string;
}

/** `pairUnit` is the seconds in the first number of 25:10. */
function splitDuration(signed: string, pairUnit: number): WrittenDuration | undefined {
  if (signed.length > 60) return undefined;
  const text = signed.replace(/^[-−+]/, '');
  const unit = CLOCK_UNIT.exec(text)?.[0] ?? '';
  const clock = CLOCK.exec(text.slice(0, text.length - unit.length)) as (string | undefined)[] | null;
  if (clock) {
    const [, days, dayLabel = '', lead = '', label = '', middle = '', last] = clock;
    const hasHours = last !== undefined || days !== undefined || label === 'h' || /h|Std/.test(unit);
    const seconds = hasHours ? HOUR : unit ? MINUTE : pairUnit;
    const terms = [
      { digits: lead, seconds, label },
      { digits: middle, seconds: seconds / 60, label: last ? ':' : unit },
    ];
    if (last) terms.push({ digits: last, seconds: 1, label: unit });
    if (days) terms.unshift({ digits: days, seconds: DAY, label: dayLabel });
    // Python's "-1 day, 23:00:00" negates the days alone.
    return days && /^[-−]/.test(signed) ? undefined : { form: 'clock', terms, gap: '' };
  }
  const iso = ISO.exec(text) as (string | undefined)[] | null;
  if (iso) {
    const terms = [...'WDHMS'].flatMap((label, index) => {
      const digits = iso[index + 1];
      return digits ? { digits, seconds: UNIT_WORDS[index][0], label } : [];
    });
    return { form: 'iso', terms, gap: '' };
  }
  const matches = [...text.matchAll(WORDED)];
  if (matches.length === 0 || matches.map(([whole]) => whole).join('') !== text) return undefined;
  const terms = matches.map(([, digits, label, word]) => ({
    digits,
    label,
    seconds: SECONDS_IN.get(word.toLowerCase()) ?? NaN,
  }));
  const descends = terms.every(({ seconds }, index) => seconds < (index > 0 ? terms[index - 1].seconds : Infinity));
  return descends ? { form: 'words', terms, gap: matches[0][4] } : undefined;
}

/** The seconds in 1:23:45, 25:10, 1h 30m, 2 days 01:00:00 or PT1H30M; NaN for anything else. */
export function parseDuration(text: string, pairUnit: number): number {
  const terms = splitDuration(text, pairUnit)?.terms;
  const size = terms?.reduce((sum, { digits, seconds }) => sum + Number(digits.replace(',', '.')) * seconds, 0) ?? NaN;
  // Sums such as 60 + 1.1 leave noise.
  return (/^[-−]/.test(text) ? -1 : 1) * (Math.round(size * 1e9) / 1e9) + 0;
}

/** Whether a column spells durations out. One unit throughout, as in 90 min, is a plain quantity. */
export function areSpeltDurations(texts: readonly string[], name: string): boolean {
  if (shareOf(texts, (text) => CLOCK_UNIT.test(text)) > 0.5) return !nameSuggests(name, 'clock');
  const all = texts.flatMap((text) => splitDuration(text, MINUTE) ?? []);
  const spelt = all.filter(({ form, terms }) => form !== 'clock' || terms[0].seconds === DAY);
  if (spelt.length === 0 || spelt.length < texts.length / 2) return false;
  if (
    spelt.some(
      ({ form, terms }) => form !== 'words' || (terms.length > 1 && terms[1].seconds < DAY && terms[0].seconds <= HOUR),
    )
  )
    return true;
  const terms = spelt.flatMap((duration) => duration.terms);
  const units = new Set(terms.map(({ seconds }) => seconds));
  const isLetter = (pattern: RegExp): boolean => terms.some(({ label }) => pattern.test(label));
  // 3D and 12H are codes, and beside days and weeks alone 6m is months.
  return units.size > 1 && !isLetter(/^[A-Z]$/) && (!isLetter(/^ ?m$/) || units.has(HOUR) || units.has(1));
}

export function learnDurationStyle(texts: readonly string[], pairUnit: number): NumberStyle {
  const all = texts.flatMap((text) => splitDuration(text, pairUnit) ?? []);
  const form = commonestOf(all.map((duration) => duration.form)) ?? 'clock';
  const alike = all.filter((duration) => duration.form === form);
  if (alike.length === 0) return learnDurationStyle(['0:00:00'], pairUnit);
  const terms = alike.flatMap((duration) => duration.terms);
  const sizes = [...new Set(terms.map(({ seconds }) => seconds))].sort((a, b) => b - a);
  const units = sizes.map((seconds) => {
    const own = terms.filter((term) => term.seconds === seconds);
    const labelOf = (isOne: boolean): string | undefined =>
      commonestOf(own.filter(({ digits }) => (Number(digits) === 1) === isOne).map(({ label }) => label));
    const [one, many] = [labelOf(true), labelOf(false)];
    return {
      seconds,
      one: one ?? (form === 'words' ? many?.replace(/(?<=[a-z]{2})s$/, '') : many) ?? '',
      many: many ?? one?.replace(/(week|day|hour|minute|second)$/, '$1s') ?? '',
      isPadded: alike.some((duration) =>
        duration.terms.some(
          (term, index) =>
            term.seconds === seconds &&
            /^0\d/.test(term.digits) &&
            (form !== 'clock' || index === 0 || duration.terms[index - 1].seconds === DAY),
        ),
      ),
      isAlways: own.length === alike.length && (form === 'clock' || own.some(({ digits }) => Number(digits) === 0)),
    };
  });
  const fractions = terms
    .filter(({ seconds }) => seconds === sizes.at(-1))
    .map(({ digits }) => digits.replace(/^\d+/, ''));
  const decimals = Math.max(0, ...fractions.map(({ length }) => length - 1));
  const gap = commonestOf(alike.filter((duration) => duration.terms.length > 1).map((duration) => duration.gap)) ?? ' ';
  return {
    decimalMark: (fractions.find((fraction) => fraction !== '')?.[0] ?? '.') as DecimalMark,
    decimals: sizes.at(-1) === 0.001 ? decimals + 3 : decimals,
    isPadded: countDistinct(fractions.map(({ length }) => length)) === 1,
    thousands: '',
    prefix: '',
    suffix: '',
    omitsLeadingZero: false,
    duration: { form, units, gap: form === 'words' ? gap : '', decimals },
  };
}
