/** By symbol, the other ways to write a unit. */
const SPELLINGS = Object.entries({
  mg: 'milligram+e?s?',
  g: 'gr|gram+(e|o|i|a)?s?|г',
  kg: 'kgs|kilos?|kilogram+(e|o|i)?s?|кг',
  lb: 'lbs|pounds?',
  oz: 'ounces?',
  mm: 'millimet(er|re)s?|мм',
  cm: '[cz]entimet(er|re)s?|см',
  m: 'met(er|re|ro)s?|mètres?|м',
  km: 'kilomet(er|re)s?|км',
  ft: 'feet',
  mi: 'miles',
  ml: 'millilit(er|re)s?|мл',
  l: 'lit(er|re|ro)s?|л',
  ms: 'milliseconds',
  s: 'secs?|seconds|sekunden',
  min: 'mins|minutes|minuten|minutos',
  h: 'hrs?|hours|stunden|heures|horas',
  d: 'days?|tage|jours|días',
  y: 'yrs?|years?|jahre|années|años',
}).map(([symbol, others]) => ({ symbol, pattern: new RegExp(`^(${symbol}|${others})$`) }));

const find = (word: string): string | undefined =>
  SPELLINGS.find(({ pattern }) => pattern.test(word.toLowerCase()))?.symbol;

/** "g" for "grams"; an unknown unit is its own symbol. */
export function symbolOf(unit: string): string {
  return find(unit) ?? unit.toLowerCase();
}

/** The symbol of the unit at the end of a name such as "Weight_grams" or "Höhe (cm)". */
export function unitInName(name: string): string | undefined {
  const words = name.replace(/(\p{Ll}{2})(\p{Lu})/gu, '$1 $2').match(/\p{L}+/gu) ?? [];
  const last = words.at(-1) ?? '';
  // Alone, a letter or "day" is a name and no unit; and mg/l is neither mg nor l.
  const isUnit = (words.length > 1 || /...s$/.test(last)) && !/\/|\bper\b/.test(name);
  return isUnit ? find(last) : undefined;
}
