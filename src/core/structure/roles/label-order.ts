import { InputError } from '../../base/errors';
import { option } from '../../base/option-names';
import { listed, quoted } from '../../base/wording';
import { labelsOf } from '../../table/labels';
import type { Column, Table } from '../../table/types';
import { judgeChoiceLists } from '../../values/choice-lists';
import { areNumbering } from '../../values/numbering';
import { spansOfAnswers } from '../../values/open-ends';
import { monthOf, weekdayOf } from '../calendar-labels';
import { readGiven } from '../options';
import { scaleRankers, type Ranker } from './scales';

const MOST_LEVELS = 60;
/** Answers that stand beside a scale. They come last. */
const ASIDE = /^(other|unknown|don'?t know|not sure|not applicable|prefer not to (say|answer)|no answer|refused)$/;
const STAGED =
  /^(stage|grade|level|phase|class|tier|step|wave|week|day|month|year|q|round|dose|age)[ .]*(?=\d|[ivx]+$)/;
const AMOUNT =
  /^(?:(<=?|≤|under|below|less than|up to)|(>=?|≥|over|above|more than))? ?[[(]? ?\p{Sc}? ?(-?\d[\d,]*(?:\.\d+)?) ?(.*)$/u;
const UNITS = new Map(
  Object.entries({
    ...{ µg: 1e-6, mcg: 1e-6, mg: 1e-3, g: 1, kg: 1e3, ml: 1e-3, cl: 1e-2, l: 1, mm: 1e-3, cm: 1e-2, m: 1, km: 1e3 },
    ...{ kb: 1e3, mb: 1e6, gb: 1e9, tb: 1e12, k: 1e3, min: 1 / 60, minute: 1 / 60, h: 1, hour: 1, day: 24 },
    ...{ week: 168, month: 730, year: 8766 },
  }),
);

/** The codes of a column's levels from the lowest to the highest, if they have an order. */
export function findOrder(table: Table, column: Column): number[] | undefined {
  // Twelve months in twelve rows never repeat, and so are of type text.
  if (column.type === 'text' ? column.distinct > MOST_LEVELS : column.type !== 'label') return undefined;
  const { levels } = labelsOf(table, column);
  if (levels.length > MOST_LEVELS || levels.some(({ length }) => length > 60)) return undefined;
  const answers = spansOfAnswers(levels);
  if (answers && answers.filter(Boolean).length > Math.max(1, answers.length / 2))
    return orderBy(answers.map((span) => (span ? rankOfSpan(span) : Number.MAX_VALUE)));
  if (areNumbering(levels, column.name) || judgeChoiceLists(levels)?.areLists) return undefined;
  const plain = levels.map(plainly);
  const ranked = plain.filter((label) => !ASIDE.test(label));
  if (ranked.length < 2) return undefined;
  // Two letters, such as M and S, are on too many scales by chance.
  const areLetters = ranked.length < 3 && ranked.some(({ length }) => length < 3);
  const unstaged = (label: string): string => label.replace(STAGED, '');
  const rankers = [
    amountRanker(ranked.map(unstaged)),
    ...(areLetters ? [] : [...scaleRankers(ranked.map(unstaged)), monthOf, weekdayOf]),
  ];
  const ranker = rankers.find((rank) => ranked.every((label) => rank(unstaged(label)) !== undefined));
  if (!ranker) return undefined;
  const ranks = plain.map((label) => ranker(unstaged(label)) ?? Number.MAX_VALUE);
  return orderBy(ranks);
}

function plainly(label: string): string {
  return label
    .toLowerCase()
    .replace(/(?<=\p{L})[-_/](?=\p{L})/gu, ' ')
    .replaceAll('’', "'");
}

/** Whether a label of an ordered column is a step on a scale: no "don't know", and no month, which comes round again. */
export function isOnScale(label: string): boolean {
  const plain = plainly(label);
  return !ASIDE.test(plain) && monthOf(plain) === undefined && weekdayOf(plain) === undefined;
}

function orderBy(ranks: number[]): number[] | undefined {
  return new Set(ranks).size < 2 ? undefined : [...ranks.keys()].sort((a, b) => ranks[a] - ranks[b]);
}

const rankOfSpan = ([least, most]: [number, number]): number =>
  least === -Infinity ? most - 0.1 : most === Infinity ? least + 0.1 : least;

/** "2 mg", "18-29", "under 18", "65+", "1 - poor": by the first number, in one unit. */
function amountRanker(labels: string[]): Ranker {
  const unitOf = (label: string): string => /(\p{L}+?)s?$/u.exec(AMOUNT.exec(label)?.[4] ?? '')?.[1] ?? '';
  const units = new Set(labels.map(unitOf));
  const converts = [...units].every((unit) => UNITS.has(unit) || unit === '');
  return (label) => {
    const match = AMOUNT.exec(label);
    // Postcodes and part numbers start with digits too.
    if (!match || /^0\d{2}|^\d{5,}$/.test(match[3]) || /^\p{L}+\d|^[-.,/]\d+[-.,/]/u.test(match[4])) return undefined;
    // A comma parts the ends of (5,100], thousands in 5,100 and decimals in 5,1.
    const digits = /^[[(][^,]*,[^,]*[\])]$/.test(label)
      ? match[3].replace(/,.*/, '')
      : match[3].replace(/,(?=\d{3})/g, '').replace(',', '.');
    if (Number.isNaN(Number(digits))) return undefined;
    const value = Number(digits) * (converts ? (UNITS.get(unitOf(label)) ?? 1) : 1);
    return value + (match[1] ? -1 : match[2] ? 1 : 0) * 1e-9 * (Math.abs(value) + 1);
  };
}

/** The order that the user set for a column; false where they switched it off. */
export function givenOrders(table: Table, list?: readonly string[]): (column: Column) => number[] | false | undefined {
  const given = readGiven(table, 'labelOrder', 'COLUMN=LOW<MIDDLE<HIGH', list);
  const orders = new Map(given.entries.map(({ column, text }) => [column, parseOrder(table, column, text)]));
  return (column) => orders.get(column) ?? (given.isOpen(column) ? undefined : false);
}

/** Labels that the text leaves out come last. */
function parseOrder(table: Table, column: Column, text: string): number[] {
  if (!('levels' in column) && column.type !== 'text') {
    throw new InputError(
      `${option('labelOrder')} is for labels, but ${quoted(column.name)} is of type ${column.type}. Set ${option('types')} to read it as labels.`,
    );
  }
  const [{ name }, { levels }] = [column, labelsOf(table, column)];
  // A label may itself start with the sign, as "<18" does.
  const named = text.split(/(?<=[^<\s])\s*</).map((part) => {
    const code = levels.indexOf(part.trim().normalize());
    if (code >= 0) return code;
    const known = listed(levels.slice(0, 8).map(quoted), 8, levels.length);
    throw new InputError(`${option('labelOrder')} names ${quoted(part.trim())}, but ${quoted(name)} has ${known}.`);
  });
  return [...new Set([...named, ...levels.keys()])];
}
