// A row filter as people type it: species = Adelie, Gentoo and (mass >= 4000 or mass is missing)
import { UsageError } from '../../base/errors';
import { option } from '../../base/option-names';
import { quoted } from '../../base/wording';
import { KEYWORDS, tokensOf, type Token } from './filter-tokens';
import { anyOf, COMPARISONS, type RowCondition, type RowFilter } from './row-filter';

const [ANY_COLUMN, LINE] = ['*', '@line'];
const DEEPEST_BRACKETS = 50;

export function formatFilter(filter: RowFilter): string {
  const isBracketed = ({ test }: RowCondition): boolean => test === 'any' && filter.length > 1;
  return filter.map((one) => (isBracketed(one) ? `(${formatCondition(one)})` : formatCondition(one))).join(' and ');
}

export function formatCondition(condition: RowCondition): string {
  switch (condition.test) {
    case 'any':
      return condition.alternatives.map(formatFilter).join(' or ');
    case 'lines':
      return `${LINE} = ${condition.ranges.map(([first, last]) => (last > first ? `${first}-${last}` : first)).join(', ')}`;
    case 'missing':
    case 'present':
      return `${spell(condition.column)} is ${condition.test === 'present' ? 'not ' : ''}missing`;
    case '=':
    case '!=':
      return `${spell(condition.column)} ${condition.test} ${condition.values.map(spell).join(', ')}`;
    default:
      return `${condition.column === undefined ? ANY_COLUMN : spell(condition.column)} ${condition.test} ${spell(condition.value)}`;
  }
}

function spell(text: string): string {
  const isBare = /^[\p{L}\p{N}_.:%+/-]+$/u.test(text) && !KEYWORDS.includes(text.toLowerCase());
  return isBare ? text : `"${text.replaceAll('"', '""')}"`;
}

export function parseFilter(text: string): RowFilter {
  const reader = new FilterReader(text);
  if (reader.isAtEnd) return [];
  const filter = reader.alternatives(0);
  if (!reader.isAtEnd) reader.refuse('"and" or "or"');
  return filter;
}

class FilterReader {
  private readonly tokens: Token[];
  private at = 0;

  constructor(private readonly source: string) {
    this.tokens = tokensOf(source);
  }

  get isAtEnd(): boolean {
    return this.at === this.tokens.length;
  }

  /** "and" binds tighter than "or". */
  alternatives(depth: number): RowFilter {
    if (depth > DEEPEST_BRACKETS) this.refuse('fewer brackets');
    const filters: RowFilter[] = [];
    do {
      const filter: RowFilter = [];
      do filter.push(...this.term(depth));
      while (this.take('and'));
      filters.push(filter);
    } while (this.take('or'));
    return anyOf(filters);
  }

  private term(depth: number): RowFilter {
    if (this.tokens.at(this.at)?.kind !== 'syntax' || !this.take('(')) return [this.condition()];
    const filter = this.alternatives(depth + 1);
    return this.take(')') ? filter : this.refuse('"and", "or" or ")"');
  }

  private take(text: string): boolean {
    const token = this.tokens.at(this.at);
    const isNext = token?.text === text && token.kind !== 'quoted';
    if (isNext) this.at++;
    return isNext;
  }

  private condition(): RowCondition {
    const followsOr = this.tokens[this.at - 1]?.text === 'or';
    if (this.take(LINE)) return { test: 'lines', ranges: this.ranges() };
    if (this.take(ANY_COLUMN)) {
      if (!this.take('contains')) this.refuse('"contains"');
      return { test: 'contains', value: this.phrase('a text') };
    }
    const column = this.phrase('a column');
    if (this.take('is')) {
      const test = this.take('not') ? 'present' : 'missing';
      return this.take('missing') ? { test, column } : this.refuse('"missing" or "not missing"');
    }
    const test = (['=', '!=', 'contains', ...COMPARISONS] as const).find((candidate) => this.take(candidate));
    const hint = followsOr ? ' (to allow several values, list them with commas)' : '';
    if (!test) this.refuse(`=, !=, <, <=, >, >=, "contains" or "is missing"${hint}`);
    if (test === '=' || test === '!=') return { test, column, values: this.list('a value') };
    return { test, column, value: this.phrase('a value') };
  }

  refuse(wanted: string): never {
    const place = this.isAtEnd ? 'at its end' : `at ${quoted(this.source.slice(this.tokens[this.at].start))}`;
    throw new UsageError(`${option('where')} needs ${wanted} ${place}. It reads like: size >= 2 and kind = rye, oats`);
  }

  private ranges(): [number, number][] {
    if (!this.take('=')) this.refuse('=');
    return this.list('line numbers').map((entry) => {
      const [, first, last = first] = /^(\d+)(?:-(\d+))?$/.exec(entry) ?? this.refuse('line numbers such as 3, 7-9');
      return [Number(first), Number(last)];
    });
  }

  private list(wanted: string): string[] {
    const entries = [this.phrase(wanted)];
    while (this.take(',')) entries.push(this.phrase(wanted));
    return entries;
  }

  /** A text in quotes, or the words up to the next sign or keyword. */
  private phrase(wanted: string): string {
    const first = this.tokens.at(this.at);
    if (!first || first.kind === 'syntax') this.refuse(wanted);
    this.at++;
    if (first.kind === 'quoted') return first.text;
    while (this.tokens.at(this.at)?.kind === 'word') this.at++;
    return this.source.slice(first.start, this.tokens[this.at - 1].end);
  }
}
