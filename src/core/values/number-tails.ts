// Letters after a number: a unit, a scale, a flag or a side of an account. Only the whole column can tell which.
import { median } from 'd3-array';
import { nameSuggests, namesNumberedThing } from '../names/hints';
import { MONTHS } from './calendar-names';
import { isNumber, parseNumber } from './numbers';
import { commonestOf, countDistinct, shareOf } from './tally';
import { symbolOf, unitInName } from './unit-names';

export type Tail = { kind: 'unit' | 'flag' } | { kind: 'scale'; power: number } | { kind: 'side'; sign: number };

export interface TailedNumber {
  /** The text without its tail. */
  head: string;
  /** With the space before it. */
  tail: string;
}

const TAILED =
  /^([^\d]{0,6}\d(?:[\d.,'’\s]*\d)?(?:[eE][-+]?\d+)?\)?)(\s?(?:[\p{L}°℃℉'"′″*†‡/]|[([]\p{L}{1,2}[)\]]$)[\p{L}\d²³°/·^.*⁻¹ -]{0,15}?)(\)|\s?\p{Sc}|)$/u;
const MEASURE = String.raw`[kcmµμunp]?[mg]|[mcdhµμu]?[lL]|[mµμun]?s|[kKMGT]i?[Bb](?:ps|it)?|[kMGm]?(?:Wh?|Hz|Pa|V|Ah|J|N|Ω)|hPa|m?bar|mA|mmHg|[mµμun]?mol|[mµμn]M|k?cal|[KkM]?m[23²³]|[cm]m[23²³]|ft[23²³]?|Kg|KG|Km|KM|Nm|lbs?|oz|t|in|yd|mi|ha|sqft|sqm|gal|cc|mph|kph|kmh|kmpl|mpg|kn|kts?|rpm|bpm|fps|dpi|psi|pp[mb]|dB|px|pts?|pcs|b?hp|PS|IU|U|h|hrs?|mins?|secs?|d|days?|wks?|mo|y|yrs?|years?|°\s?[CF]?|º[CF]?|℃|℉|['"′″]|[\u0400-\u04ff]{2,5}|[\u3040-\u9fff]{1,2}`;
const KNOWN_UNIT = new RegExp(`^(?:${MEASURE})?(?:/(?:${MEASURE}|\\p{L}+))*\\.?$`, 'u');
const NO_UNIT = /^([ap]\.?m\.?|st|nd|rd|th|bis|ter|uhr|or .*|and .*|to .*|plus|[月号号楼室班組])$/i;
const POWERS = new Map(
  Object.entries({
    3: 'k tsd thousand',
    6: 'm mn mm mio mil mln million',
    9: 'b bn mrd bln billion',
    12: 't tn trillion',
  }).flatMap(([power, words]) => words.split(' ').map((word) => [word, Number(power)])),
);
/** Pounds and kilograms, or inches and centimetres, lie further apart. */
const LARGEST_SIZE_RATIO = 1.8;
const SYMBOL_FLAG = /^\s?(\*{1,3}|[†‡]|[([]\p{L}{1,2}[)\]])$/u;
/** Eurostat's letters, and Statistics Canada's E. */
const AGENCY_FLAG = /^([bcdefnprsuz]{1,3}|[EPR])$/;

export function splitTail(text: string): TailedNumber | undefined {
  const match = text.length > 60 ? null : TAILED.exec(text);
  return match ? { head: match[1] + match[3], tail: match[2] } : undefined;
}

/** One key for kg and Kg, or for year and years. */
export function unitKey(tail: string): string {
  const word = tail.trim().replace(/\.$/, '');
  return word.length > 2 || /^k[gm]$/i.test(word) ? word.toLowerCase().replace(/(?<=\p{L}{2})s$/u, '') : word;
}

export interface ColumnFacts {
  name: string;
  /** The share of its cells that are plain numbers. */
  bareShare: number;
  /** Some of those. */
  bareValues(): number[];
  /** The user calls it numbers. */
  isForced: boolean;
}

/** What each tail means, by `unitKey`, from a sample of distinct texts. A tail without meaning makes its cell no number. */
export function judgeTails(texts: readonly string[], facts: ColumnFacts): Map<string, Tail> {
  const { name, bareShare, isForced } = facts;
  const others = texts.filter((text) => !isNumber(text));
  const cells = others.flatMap((text) => splitTail(text) ?? []).filter(({ head }) => isNumber(head));
  if (cells.length === 0) return new Map();
  const bare = bareShare + (1 - bareShare) * (1 - others.length / texts.length);
  const column = { cells, bare, name, facts };
  const tails = sides(column) ?? scales(column) ?? unit(column) ?? flags(column);
  const isOneTail = bare <= 0.5 && countDistinct(cells.map(({ tail }) => unitKey(tail))) === 1;
  return isForced && isOneTail && tails.size === 0 ? meaning(cells, () => ({ kind: 'unit' })) : tails;
}

interface Sample {
  cells: TailedNumber[];
  bare: number;
  name: string;
  facts: ColumnFacts;
}

const hasFraction = ({ head }: TailedNumber): boolean => /\d[.,]\d/.test(head);
const wordOf = ({ tail }: TailedNumber): string => tail.trim().replace(/\.$/, '');
const meaning = (cells: TailedNumber[], tailOf: (cell: TailedNumber) => Tail): Map<string, Tail> =>
  new Map(cells.map((cell) => [unitKey(cell.tail), tailOf(cell)]));

/** On a statement debits are negative. Where credits alone are marked, as on a bill, they are. */
function sides({ cells, bare }: Sample): Map<string, Tail> | undefined {
  if (!cells.every((cell) => /^[CD]R$/i.test(wordOf(cell))) || !cells.some(hasFraction)) return undefined;
  const isDebit = (cell: TailedNumber): boolean => /^d/i.test(wordOf(cell));
  const creditSign = cells.some(isDebit) || bare === 0 ? 1 : -1;
  return meaning(cells, (cell) => ({ kind: 'side', sign: isDebit(cell) ? -1 : creditSign }));
}

function scales({ cells, bare, name }: Sample): Map<string, Tail> | undefined {
  const powerOf = (cell: TailedNumber): number => POWERS.get(wordOf(cell).toLowerCase()) ?? 0;
  const scaled = cells.filter(powerOf);
  if (scaled.length < 0.9 * cells.length) return undefined;
  const has = (pattern: RegExp): boolean => scaled.some(({ tail }) => pattern.test(tail));
  const isMoney = scaled.some(({ head }) => /\p{Sc}|[A-Z]{3}/u.test(head));
  const isSpelt = has(/bn|mio|mrd|ln|tsd|illion|thousand/i);
  const isLadder = has(/k$/i) && has(/m$/i);
  // Alone, 5m is metres, 0.1M molar, 300 K kelvin, 4K a screen and 12B a flat.
  const isThousands =
    has(/k$/) || (has(/^K$/) && (bare > 0 || scaled.some(hasFraction) || scaled.length >= 8) && !has(/^[BT]$/));
  const isMillions =
    scaled.some(hasFraction) && (has(/^B$/) || (has(/^\s?M$/) && !scaled.some(({ head }) => /^0/.test(head))));
  const isOther = nameSuggests(name, 'code') || nameSuggests(name, 'temperature');
  if (!isMoney && !isSpelt && !isLadder && (isOther || !(isThousands || isMillions))) return undefined;
  return meaning(scaled, (cell) => ({ kind: 'scale', power: powerOf(cell) }));
}

function unit(sample: Sample): Map<string, Tail> | undefined {
  const { cells, bare, name } = sample;
  const key = commonestOf(cells.map(({ tail }) => unitKey(tail)));
  const own = cells.filter(({ tail }) => unitKey(tail) === key);
  const word = wordOf(own[0]);
  const isSpaced = shareOf(own, ({ tail }) => /^\s/.test(tail)) >= 0.5;
  const isLetter = /^[A-Z]$/.test(word);
  if (own.length < (isLetter ? 1 : 0.75) * cells.length || (bare > 0.5 && !isUnitOfBare(own, sample))) return undefined;
  if (NO_UNIT.test(word) || MONTHS.indexOf(word) >= 0 || own.some(({ head }) => /^0\d/.test(head))) return undefined;
  // 122.5W is negative.
  if (isLetter && nameSuggests(name, 'coordinate')) return undefined;
  // The 1990s, and people in their 30s.
  if (own.every(({ head, tail }) => tail === 's' && /^\d+0$/.test(head))) return undefined;
  const isUnit = isLetter
    ? /[ACFJKLMNVW]/.test(word) &&
      !nameSuggests(name, 'code') &&
      (isSpaced ||
        own.some(hasFraction) ||
        /[VW]/.test(word) ||
        nameSuggests(name, 'physical') ||
        nameSuggests(name, 'temperature'))
    : KNOWN_UNIT.test(word) ||
      (isSpaced &&
        !AGENCY_FLAG.test(word) &&
        /^(\p{L}\p{Ll}+|sq\.? ?\w+)$/u.test(word) &&
        countDistinct(own.map(({ head }) => head)) > 2 &&
        own.length === cells.length &&
        !nameSuggests(name, 'address') &&
        !/^(Street|Road|Avenue|St|Ave)$/.test(word));
  return isUnit ? meaning(own, () => ({ kind: 'unit' })) : undefined;
}

/** Whether a unit that only some cells have is that of the bare numbers too. 500 g among kilograms is not. */
function isUnitOfBare(own: TailedNumber[], { cells, name, facts }: Sample): boolean {
  const word = wordOf(own[0]);
  const named = unitInName(name);
  if (named !== undefined) return named === symbolOf(word);
  // A lone letter may be a flag, a slip or part of an identifier.
  const mayBeOther =
    AGENCY_FLAG.test(word) ||
    (word.length === 1 && own.length === 1 && !hasFraction(own[0])) ||
    namesNumberedThing(name);
  if (mayBeOther || !KNOWN_UNIT.test(word) || own.length < cells.length) return false;
  const size = (values: number[]): number => median(values, Math.abs) ?? NaN;
  const tailed = own.map(({ head }) => (parseNumber(head, '.') ?? parseNumber(head, ','))?.value ?? NaN);
  const ratio = size(tailed) / size(facts.bareValues());
  return ratio < LARGEST_SIZE_RATIO && 1 / ratio < LARGEST_SIZE_RATIO;
}

function flags({ cells, bare, name }: Sample): Map<string, Tail> {
  // 12 a and 12 b are house numbers, and 1.2b may be a version.
  const areCodes = nameSuggests(name, 'code') || cells.some((cell) => /^a$/i.test(wordOf(cell)) && !hasFraction(cell));
  const flagged = cells.filter((cell) => {
    if (SYMBOL_FLAG.test(cell.tail)) return true;
    const [word, isSpaced] = [cell.tail.trim(), /^\s/.test(cell.tail)];
    if (areCodes || !(AGENCY_FLAG.test(word) || /^(a|ab|abc)$/.test(word)) || /^(sec|pcs|ns|us)$/.test(word))
      return false;
    if (/^[sd]$/.test(word) && !isSpaced) return false;
    return hasFraction(cell) ? isSpaced || bare > 0 : isSpaced && (bare > 0 || cell.head.length > 2);
  });
  // Beside other letters, these are units or codes as well.
  const isAlone = flagged.length >= cells.length / 2;
  return meaning(isAlone ? flagged : [], () => ({ kind: 'flag' }));
}
