import type { Affixes, DecimalMark, NumberStyle, Scales } from './number-style';
import { judgeTails, splitTail, unitKey, type ColumnFacts, type Tail } from './number-tails';
import { isDoubtfullySigned, parseLeniently, unsigned, type WrittenNumber } from './numbers';
import { shareOf } from './tally';

/** What a column's cells say together about each one. */
export interface NumberRules {
  tails: Map<string, Tail>;
  /** Whether (1), 2- and 2+ have signs. */
  takesBrackets: boolean;
  takesTrailingMinus: boolean;
  takesTrailingPlus: boolean;
}

/** From a sample of the column's distinct texts. */
export function judgeNumbers(texts: readonly string[], column: ColumnFacts): NumberRules {
  const [minuses, pluses] = [/^\d+\s?[-−–]$/, /^\d+\s?\+$/].map((sign) => texts.filter((text) => sign.test(text)));
  // 2+ and 2- are grades, 65+ is an age group, and 1990- a span of years.
  const areAmounts = (signed: string[]): boolean => signed.filter((text) => /\d\d/.test(text)).length > 1;
  const takesTrailingPlus = areAmounts(minuses) && areAmounts(pluses);
  const areYears = minuses.every((text) => /^(1[89]|20)\d\d\D/.test(text));
  return {
    tails: judgeTails(texts, column),
    takesBrackets: column.isForced || texts.some((text) => /\(.*\d.*\d.*\)/.test(text)),
    takesTrailingMinus: column.isForced || takesTrailingPlus || (pluses.length === 0 && !areYears),
    takesTrailingPlus,
  };
}

/** +44 7700 900123 would pass for a signed number with spaces between its thousands. */
export function arePhoneNumbers(texts: readonly string[]): boolean {
  return shareOf(texts, (text) => /^\+[1-9](?:\s?\d){9,14}$/.test(text)) > 0.9;
}

interface Form extends Affixes {
  isNegative: boolean;
  count: number;
}

/** Reads the decorated numbers of one column, and learns how they are written. */
export class NumberReader {
  /** A cell with a flag, one with a side of an account, and one such as 2-, if there were any. */
  readonly examples: { flag?: string; side?: string; trailingMinus?: string } = {};
  private readonly forms = new Map<string, Form>();
  private readonly labels = new Map<number, string>();
  private readonly scaledDecimals = new Set<number>();
  private thousands = '';

  constructor(
    private readonly rules: NumberRules,
    readonly decimalMark: DecimalMark,
  ) {}

  /** `count` is how many cells have this text. */
  read(text: string, count: number): WrittenNumber | undefined {
    const number = this.readBare(text) ?? this.readTailed(text);
    if (!number || !Number.isFinite(number.value)) return number;
    this.thousands ||= number.thousands;
    const { prefix, suffix } = number;
    const isNegative = number.value < 0 || Object.is(number.value, -0);
    const key = `${prefix}|${suffix}`;
    const form = this.forms.get(key);
    if (form) form.count += count;
    else this.forms.set(key, { prefix, suffix, isNegative, count });
    return number;
  }

  get hasNegatives(): boolean {
    return [...this.forms.values()].some(({ isNegative }) => isNegative);
  }

  /** The currencies and units that were seen. */
  units(): string[] {
    const texts = [...this.forms.values()].map(unsigned).map(({ prefix, suffix }) => (prefix + suffix).trim());
    const units = texts.filter((text) => text !== '');
    return this.examples.side ? [] : [...new Map(units.map((text) => [unitKey(text), text])).values()];
  }

  /** `plain` counts the column's other numbers, which were not read here. */
  style(plain: {
    count: number;
    negatives: number;
  }): Pick<NumberStyle, 'prefix' | 'suffix' | 'thousands' | 'negative' | 'singular' | 'scales'> {
    const forms = [...this.forms.values()].sort((a, b) => b.count - a.count);
    const negative = forms.find((form) => form.isNegative && form.count >= plain.negatives);
    const marked = forms.filter((form) => !form.isNegative && form.prefix + form.suffix !== '');
    const isMarked = marked.reduce((sum, { count }) => sum + count, 0) >= plain.count - plain.negatives;
    const fallback =
      negative && plain.count === 0 && !this.examples.side && forms.every((form) => form.isNegative)
        ? unsigned(negative)
        : undefined;
    const { prefix = '', suffix: commonest = '' } = (isMarked ? marked.at(0) : undefined) ?? fallback ?? {};
    const has = (text: string): boolean => /\p{L}{2}/u.test(text) && marked.some((form) => form.suffix === text);
    const suffix = has(`${commonest}s`) ? `${commonest}s` : commonest;
    const singular = suffix.endsWith('s') && has(suffix.slice(0, -1)) ? suffix.slice(0, -1) : undefined;
    const positive = unsigned({ prefix, suffix });
    const usual = { prefix: `-${positive.prefix}`, suffix: positive.suffix };
    const chosen = negative ?? usual;
    const isUsual = chosen.prefix === `-${prefix}` && chosen.suffix === suffix;
    return {
      prefix,
      suffix,
      singular,
      thousands: this.thousands,
      negative: isUsual ? undefined : { prefix: chosen.prefix, suffix: chosen.suffix },
      scales: this.scales(plain.count > 0),
    };
  }

  private scales(hasPlain: boolean): Scales | undefined {
    if (this.scaledDecimals.size === 0) return undefined;
    if (hasPlain) this.labels.set(0, '');
    const steps = [...this.labels].map(([power, label]) => ({ power, label })).sort((a, b) => a.power - b.power);
    return { steps, decimals: Math.max(...this.scaledDecimals), isPadded: this.scaledDecimals.size === 1 };
  }

  private readBare(text: string): WrittenNumber | undefined {
    const number = parseLeniently(text, this.decimalMark);
    if (number && isDoubtfullySigned(text)) {
      const { takesBrackets, takesTrailingMinus, takesTrailingPlus } = this.rules;
      const [isBracketed, isPlus] = [text.startsWith('('), text.endsWith('+')];
      if (!(isBracketed ? takesBrackets : isPlus ? takesTrailingPlus : takesTrailingMinus)) return undefined;
      if (!isBracketed && !isPlus) this.examples.trailingMinus ??= text;
    }
    if (number) this.labels.set(0, '');
    return number;
  }

  private readTailed(text: string): WrittenNumber | undefined {
    const split = this.rules.tails.size > 0 ? splitTail(text) : undefined;
    const tail = split && this.rules.tails.get(unitKey(split.tail));
    const number = tail && parseLeniently(split.head, this.decimalMark);
    if (!number) return undefined;
    if (tail.kind === 'scale') {
      this.labels.set(tail.power, split.tail);
      this.scaledDecimals.add(number.decimals);
      const value = Number((number.value * 10 ** tail.power).toPrecision(15));
      return { ...number, value, decimals: Math.max(0, number.decimals - tail.power) };
    }
    if (tail.kind !== 'unit') this.examples[tail.kind] ??= text;
    if (tail.kind === 'flag') return number;
    // The unit stands inside or outside the brackets.
    const suffix = text.endsWith(split.tail) ? number.suffix + split.tail : split.tail + number.suffix;
    return { ...number, value: number.value * (tail.kind === 'side' ? tail.sign : 1), suffix };
  }
}
