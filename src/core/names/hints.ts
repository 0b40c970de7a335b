// What a column's name hints at. A name never decides alone: the values must fit as well.
import {
  BASKET,
  CAUSE,
  CODE,
  COMPASS,
  COORDINATES,
  COUNT,
  FREQUENCY,
  GRID_SIDE,
  HINTS,
  ITEM,
  ITEM_WORD,
  KIND,
  MEASURE,
  NO_ITEM_WORD,
  NUMBERED,
  NUMBERED_BASKET,
  NUMBERED_THING,
  OTHER_QUANTITY,
  OUTCOME,
  OWNER,
  PHONE,
  POSTCODE,
  QUANTITY,
  RANK,
  SIDE_DATE,
  STANDARD,
  THING,
  TIME_WORDS,
} from './vocabulary';

/** In lower case: "storeID (old)" is store, id, old. */
function allWordsOf(name: string): string[] {
  return name
    .slice(0, 200)
    .replace(/(?<!\p{L})n[º°]|№/giu, ' no ')
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .split(/[^\p{L}\p{M}\p{N}#]+/u)
    .filter((word) => word !== '');
}

/** Without a remark or a unit in brackets at the end. */
export function wordsOf(name: string): string[] {
  return allWordsOf(name.slice(0, 200).replace(/(?<=\S)\s*[([].*[)\]]\s*$/, ''));
}

/** All words, joined by spaces. */
function spaced(name: string, dropped = /#/g): string {
  return allWordsOf(name.replace(dropped, ' ')).join(' ');
}

const lettersOf = (name: string): string => spaced(name, /[#\d]/g);

export function nameSuggests(name: string, hint: keyof typeof HINTS): boolean {
  return HINTS[hint].test(lettersOf(name));
}

/** An "order time" is a time, and a "time id" an id. */
export function lastWordSuggests(name: string, hint: keyof typeof HINTS): boolean {
  return HINTS[hint].test(lettersOf(name).replace(/.* /, ''));
}

/** "Subject", "Probandennummer" or "Room no", but not "subjects" or "no of rooms". */
export function namesNumberedThing(name: string): boolean {
  return NUMBERED_THING.test(lettersOf(name)) && !/(^| )(of|de|per) /.test(lettersOf(name));
}

/** The word that says what a column holds: its last, or the one before a final "number". */
function headOf(words: string[]): string {
  return words.at(words.length > 1 && NUMBERED.test(words[words.length - 1]) ? -2 : -1) ?? '';
}

/** "Provider number" or "licence_no", where "number of beds" would be a count. */
export function endsInNumber(name: string): boolean {
  const words = wordsOf(name);
  return words.length > 1 && NUMBERED.test(words[words.length - 1]);
}

export function namesQuantity(name: string): boolean {
  return wordsOf(name).some((word) => MEASURE.test(word));
}

/** Which sort of code the name speaks of. */
export function codeInName(name: string): 'postcode' | 'phone' | 'standard' | 'code' | 'state' | 'kind' | undefined {
  const words = wordsOf(name);
  const head = headOf(words);
  if (words.some((word) => word === 'of' || word === 'per')) return undefined;
  if (POSTCODE.test(head) || (head === 'code' && words.some((word) => /^(zip|post|postal)$/.test(word))))
    return 'postcode';
  if (words.join(' ') === 'code postal') return 'postcode';
  if (PHONE.test(head)) return 'phone';
  if (STANDARD.test(head)) return 'standard';
  if (head === 'status') return 'state';
  return CODE.test(head) ? 'code' : KIND.test(head) ? 'kind' : undefined;
}

/** 'sure' for "store_id" or "Order No"; 'maybe' for names that quantities have too, such as "UV index". */
export function keyInName(name: string): 'sure' | 'maybe' | undefined {
  if (/(^|[\s_.-])(id|Id|ID)$|^(id|Id|ID)[\s_.-]|[a-z](Id|ID)$/.test(name)) return 'sure';
  const words = wordsOf(name);
  const isNumbered = NUMBERED.test(words.at(-1) ?? '') || words.at(-1) === 'key';
  if (words.length > 1 && isNumbered && THING.test(words[words.length - 2])) return 'sure';
  if (/^(user|customer|client|store|order|product|item|patient|subject|movie|session)id$/i.test(name)) return 'sure';
  const isKeyLike =
    /(^|[\s_.-])(key|index|idx|no\.?|nr\.?|serial|#)$|\snumber$|^row([\s_.-]|id$|names?$|$)|^unnamed: \d+$/i;
  return isKeyLike.test(name) ? 'maybe' : undefined;
}

/** "Transaction" or "Invoice", with no word for a number. */
export function namesThing(name: string): boolean {
  const words = wordsOf(name);
  return words.length === 1 && THING.test(words[0]);
}

export function namesCount(name: string): boolean {
  return wordsOf(name).some((word) => COUNT.test(word));
}

export const namesFrequency = (name: string): boolean => wordsOf(name).some((word) => FREQUENCY.test(word));
export const namesGridSide = (name: string): boolean => wordsOf(name).some((word) => GRID_SIDE.test(word));
/** An easting and a northing. Beside a west or a south, they are regions. */
export function namesPlane(x: string, y: string, all: string[]): boolean {
  const isAlong = (name: string, way: keyof typeof COMPASS): boolean => COMPASS[way].test(wordsOf(name)[0]);
  return isAlong(x, 'east') && isAlong(y, 'north') && !all.some((name) => isAlong(name, 'other'));
}

/** A place in a ranking, or a start number. */
export const namesRank = (name: string): boolean => RANK.test(headOf(wordsOf(name)));

/** 1 for a likely outcome, -1 for a likely cause, else 0. */
export function outcomeInName(name: string): number {
  const words = wordsOf(name);
  return words.some((word) => OUTCOME.test(word)) ? 1 : words.some((word) => CAUSE.test(word)) ? -1 : 0;
}

export function coordinateInName(name: string): 'latitude' | 'longitude' | undefined {
  const has = (pattern: RegExp): boolean => wordsOf(name).some((word) => pattern.test(word));
  if (has(COORDINATES.latitude)) return 'latitude';
  if (has(COORDINATES.longitude)) return 'longitude';
  // "long" is a word of its own, so it counts only alone or last.
  return wordsOf(name).at(-1) === 'long' ? 'longitude' : undefined;
}

export type TimeWord = keyof typeof TIME_WORDS;

/** The unit of time that a word is. */
export function timeWordOf(word: string): TimeWord | undefined {
  return (Object.keys(TIME_WORDS) as TimeWord[]).find((unit) => TIME_WORDS[unit].test(word));
}

/** The unit of time in a name such as "Year", "fiscal_year", "week no" or "time_s", but not "sales per year". */
export function timeInName(name: string): TimeWord | undefined {
  const words = wordsOf(name);
  if (words.length > 3 || words.some((word) => word === 'per' || word === 'of')) return undefined;
  const last = timeWordOf(headOf(words));
  // "response time" and "sick days" are lengths of time.
  const isLength = words.length > 1 && (last === 'step' || headOf(words).endsWith('s'));
  const hasUnit = words.length === 2 && /^(s|ms|sec|min|h|d|index|point)$/.test(words[1]);
  return (isLength ? undefined : last) ?? (hasUnit || isLength ? timeWordOf(words[0]) : undefined);
}

/** Dates that belong to the row's subject, and do not say when it was observed. */
export function namesSideDate(name: string): boolean {
  return wordsOf(name).some((word) => SIDE_DATE.test(word));
}

/** 2 for a name such as "Order ID", 1 for one such as "Customer" that may stand for a basket, else 0. */
export function basketNameScore(name: string): number {
  const plain = spaced(name);
  return BASKET.test(plain) || NUMBERED_BASKET.test(plain) ? 2 : OWNER.test(plain) ? 1 : 0;
}

export function isItemName(name: string): boolean {
  return ITEM.test(spaced(name));
}

/** For names that only hold such a word: "Lineitem name", "Artikelbezeichnung". */
export function hintsAtItem(name: string): boolean {
  return ITEM_WORD.test(spaced(name)) && !NO_ITEM_WORD.test(spaced(name));
}

/** 2 for "Quantity", 1 for "Lineitem quantity", 0 for "Qty returned" and other names. */
export function quantityNameScore(name: string): number {
  const plain = spaced(name);
  return QUANTITY.test(plain) && !OTHER_QUANTITY.test(plain) ? (plain.includes(' ') ? 1 : 2) : 0;
}

/** Whether these name places and not things: "Item 1, Item 2", "V1, V2", "id, items". */
export function namesPlaces(cells: readonly string[]): boolean {
  const isPlace = (cell: string): boolean =>
    /^(item|product|article|artikel|col(umn)?|field|var|unnamed:)[\s_.]*\d+$/i.test(cell) || /^[VX]\d+$/.test(cell);
  const isRole = (cell: string): boolean =>
    /^(items?|item\(s\)|products?|id|tid|(transaction|basket|order)(s|[\s_]?(id|no))?)$/i.test(cell);
  const names = cells.filter((cell) => cell !== '');
  return names.length > 0 && names.every((cell) => isPlace(cell) || isRole(cell));
}
