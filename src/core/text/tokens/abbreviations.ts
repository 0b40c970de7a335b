import { CharacterClass, classAt, endOfMatch, wordSet } from './characters';

/** These introduce what follows, so they never end a sentence. */
const LEADING = wordSet(`
  mr mrs ms mx messrs mme mlle dr drs prof hon capt cmdr lt sgt cpl adm gov pres supt insp fr mt
  vs cf viz e.g i.e z.b bzw vgl sra srta ул им проф`);

/** These may also be the last word of a sentence. */
const GENERAL = wordSet(`
  etc inc ltd co corp bros jr sr esq st ave blvd rd dept univ assn approx misc ft lb lbs oz hr hrs yr yrs
  ibid eds resp incl excl govt jan feb apr jun jul aug sep sept oct nov dec tue tues thu thur thurs fri
  calif fla usw гг др руб тыс млн млрд стр`);

/** Ordinary words, unless they have a capital and a name follows: "Gen. Lee", but "a gen." */
const TITLES = wordSet('gen col maj rev sen rep');

/** Ordinary words, unless a number follows: "no. 5", but "He said no." */
const BEFORE_NUMBER = wordSet(`
  no nos nr fig figs vol vols p pp ch chap sec sect art eq eqs ex op para ref tab tel ext ver v ed c ca est mar min max г с`);

/** After white space that has no empty line in it. */
const following = ({ source }: RegExp): RegExp =>
  new RegExp(`[^\\S\\r\\n]{0,8}(?:(?:\\r\\n?|\\n)[^\\S\\r\\n]{0,8})?${source}`, 'uy');
const NUMBER_FOLLOWS = following(/(?:#?\d|[IVX]{2,}\b)/);
const NAME_FOLLOWS = following(/(?<=\s)\p{Lu}/u);
const INITIAL_FOLLOWS = following(/(?<=\s)\p{Lu}\./u);
const DOTTED = /\p{L}{1,6}(?:\.\p{L}{1,6}){1,7}(?![\p{L}\p{N}])/uy;
/** U.S.A, p.m, Ph.D, LL.B, B.Sc */
const INITIALISM = /^(?:\p{L}(?:\.\p{L})+|\p{Lu}\p{L}?(?:\.\p{Lu}\p{Ll}?)*\.\p{Lu}|[BMD]\.(?:Sc|Ed|Eng|Phil))$/u;
const DOT = 0x2e;

/** Knows which full stops belong to the word before them. */
export class Abbreviations {
  private readonly added: Set<string>;
  private readonly all: Set<string>;

  constructor(added: readonly string[] = []) {
    this.added = new Set(added.map((entry) => entry.trim().toLowerCase().replace(/\.$/, '')));
    this.all = new Set([...this.added, ...LEADING, ...GENERAL, ...TITLES, ...BEFORE_NUMBER, 'al']);
  }

  /** For letters from `start` to a full stop at `dot`: where the abbreviation ends, or 0 if they are none. */
  endOf(text: string, start: number, dot: number): number {
    const dottedEnd = classAt(text, dot + 1) === CharacterClass.Letter ? endOfMatch(DOTTED, text, start) : 0;
    const dotted = dottedEnd > 0 ? text.slice(start, dottedEnd) : '';
    if (dotted && (INITIALISM.test(dotted) || this.added.has(dotted.toLowerCase()))) {
      return text.charCodeAt(dottedEnd) === DOT && !text.startsWith('...', dottedEnd) ? dottedEnd + 1 : dottedEnd;
    }
    return !text.startsWith('...', dot) && this.takesDot(text.slice(start, dot), text, dot + 1) ? dot + 1 : 0;
  }

  /** Whether this abbreviation, given with its last full stop, can end a sentence. */
  mayEndSentence(abbreviation: string): boolean {
    return !LEADING.has(abbreviation.slice(0, -1).toLowerCase());
  }

  /** False if a full stop after these letters is never theirs, unless a letter follows it. */
  mayTakeDot(word: string): boolean {
    return word.length === 1 || this.all.has(word.toLowerCase());
  }

  private takesDot(word: string, text: string, after: number): boolean {
    if (!this.mayTakeDot(word)) return false;
    const lower = word.toLowerCase();
    const follows = (pattern: RegExp): boolean => endOfMatch(pattern, text, after) > 0;
    if (this.added.has(lower)) return true;
    // "5 ms." is not the title.
    if (LEADING.has(lower) || GENERAL.has(lower)) return word !== 'ms';
    if (word === 'al') return /\bet\sal\.$/.test(text.slice(Math.max(0, after - 7), after));
    if (BEFORE_NUMBER.has(lower) && follows(NUMBER_FOLLOWS)) return true;
    if (TITLES.has(lower)) return word !== lower && follows(NAME_FOLLOWS);
    if (word === 'I') return follows(INITIAL_FOLLOWS);
    return word === 'v' || (word.length === 1 && word !== lower);
  }
}
