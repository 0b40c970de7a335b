import type { Affixes, DecimalMark, NumberStyle, Scales } from './number-style';
import { judgeTails, splitTail, unitKey, type Tail } from './number-tails';
import { isDoubtfullySigned, parseLeniently, unsigned, type WrittenNumber } from './numbers';

/** What a column's cells say together about each one. */
export interface NumberRules {
  tails: Map<string, Tail>;
  /** Whether (1) and 2- are negative. */
  takesBrackets: boolean;
  takesTrailingMinus: boolean;
}

/** From a sample of distinct texts. `bareShare` is the share of the column's cells that are plain numbers. */
export function judgeNumbers(texts: readonly string[], bareShare: number, name: string): NumberRules {
  const trailing = texts.filter((text) => /^\d+\s?[-−–]$/.test(text));
  // 2+ and 2- are grades, and 1990- is a span of years.
  const areGrades = texts.some((text) => /^\d+\s?\+$/.test(text));
  return {
    tails: judgeTails(texts, bareShare, name),
    takesBrackets: texts.some((text) => /\(.*\d.*\d.*\)/.test(text)),
    takesTrailingMinus: !areGrades && !trailing.every((text) => /^(1[89]|20)\d\d\D/.test(text)),
  };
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
  }): Pick<NumberStyle, 'prefix' | 'suffix' | 'thousands' | 'negative' | 'scales'> {
    const forms = [...this.forms.values()].sort((a, b) => b.count - a.count);
    const negative = forms.find((form) => form.isNegative && form.count >= plain.negatives);
    const marked = forms.filter((form) => !form.isNegative && form.prefix + form.suffix !== '');
    const isMarked = marked.reduce((sum, { count }) => sum + count, 0) >= plain.count - plain.negatives;
    const fallback =
      negative && plain.count === 0 && !this.examples.side && forms.every((form) => form.isNegative)
        ? unsigned(negative)
        : undefined;
    const { prefix = '', suffix = '' } = (isMarked ? marked.at(0) : undefined) ?? fallback ?? {};
    const positive = unsigned({ prefix, suffix });
    const usual = { prefix: `-${positive.prefix}`, suffix: positive.suffix };
    const chosen = negative ?? usual;
    const isUsual = chosen.prefix === `-${prefix}` && chosen.suffix === suffix;
    return {
      prefix,
      suffix,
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
      const isBracketed = text.startsWith('(');
      if (text.endsWith('+') || !(isBracketed ? this.rules.takesBrackets : this.rules.takesTrailingMinus))
        return undefined;
      if (!isBracketed) this.examples.trailingMinus ??= text;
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
