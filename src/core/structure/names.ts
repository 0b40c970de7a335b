// What the names of columns hint at. A name never decides alone: the values must fit as well.
import { THINGS } from '../values/name-hints';

/** In lower case, without a unit in brackets: "storeID (old)" is store, id. */
export function wordsOf(name: string): string[] {
  return name
    .slice(0, 200)
    .replace(/(?<=\S)\s*[([].*[)\]]\s*$/, '')
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .split(/[^\p{L}\p{N}#]+/u)
    .filter((word) => word !== '');
}

const oneOf = (words: string): RegExp => new RegExp(`^(${words.trim().split(/\s+/).join('|')})$`, 'u');

const NUMBERED = oneOf('no nr num number nummer numero número numéro #');
const THING = oneOf(THINGS);
const QUANTITY = oneOf(`count total sum amount price cost value rate share mean avg average median percent pct salary
  income revenue sales budget profit wage pay population pop size area length weight volume distance lines per of gdp
  bytes balance`);
const POSTCODE = oneOf(
  'zip zipcode zip5 postcode postal postalcode plz postleitzahl cp cep pincode postnummer psč индекс 邮编',
);
const PHONE = oneOf(
  'phone telephone tel mobile cell fax msisdn telefon téléphone telefono teléfono handy телефон 电话',
);
const STANDARD = oneOf(
  'sku ean upc gtin isbn issn fips geoid naics sic nace icd cpt mcc iban ssn barcode errno statuscode',
);
const CODE = oneOf('code codigo código codice kod kode код 代码 port');
const KIND = oneOf('type category kind class group cluster species sex gender region race ethnicity typ kategorie');

/** The word that says what a column holds: its last, or the one before a final "number". */
function headOf(words: string[]): string {
  return words.at(words.length > 1 && NUMBERED.test(words[words.length - 1]) ? -2 : -1) ?? '';
}

export function namesQuantity(name: string): boolean {
  return wordsOf(name).some((word) => QUANTITY.test(word));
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
  return wordsOf(name).some((word) => /^(n|num|number|count|cnt|qty|quantity|anzahl|menge)$/.test(word));
}

export function coordinateInName(name: string): 'latitude' | 'longitude' | undefined {
  const has = (pattern: RegExp): boolean => wordsOf(name).some((word) => pattern.test(word));
  if (has(/^(lat|latitude|latitud|latitudine|breite|breitengrad|широта|纬度)$/u)) return 'latitude';
  if (has(/^(lon|lng|longitude|longitud|longitudine|längengrad|долгота|经度)$/u)) return 'longitude';
  // "long" is a word of its own, so it counts only alone or last.
  return wordsOf(name).at(-1) === 'long' ? 'longitude' : undefined;
}

const TIME_WORDS = {
  year: oneOf('years? yr yyyy jahr année annee año ano anno jaar rok år vuosi год 年 年份'),
  quarter: oneOf('quarter qtr quartal trimestre квартал 季度'),
  month: oneOf('months? mon mo mm monat mois mes mês mese maand miesiąc månad месяц 月 月份'),
  week: oneOf('weeks? wk woche kw semaine semana settimana неделя 周'),
  day: oneOf('days? dd dy tag jour día dia giorno dag dzień день 日'),
  hour: oneOf('hours? hr hh stunde heure hora ora uur час 小时'),
  minute: oneOf('minutes?'),
  /** A place in a sequence, in no stated unit. */
  step: oneOf(`t time timestamp timepoint date step timestep epoch iteration period wave visit round seconds? elapsed
    zeit temps tiempo tempo tijd czas время 时间`),
};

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
  return wordsOf(name).some((word) =>
    /^(birth|born|dob|birthday|birthdate|built|founded|expiry|expires|due|updated|modified|end|geburtsdatum)$/.test(
      word,
    ),
  );
}
