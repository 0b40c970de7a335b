// Options that take COLUMN=VALUE.
import type { Values } from '../core/base/option-values';

export const listOf = (option: Values[string]): string[] => (Array.isArray(option) ? option.map(String) : []);

/** Those entries that name a column. */
export function entriesOf(option: Values[string]): [column: string, value: string][] {
  return listOf(option).flatMap((entry): [string, string][] => {
    const split = entry.lastIndexOf('=');
    return split < 0 ? [] : [[entry.slice(0, split).trim(), entry.slice(split + 1).trim()]];
  });
}

/** Such an option with one column's entry set, or without a value taken out. */
export function withEntry(option: Values[string], column: string, value: string | undefined): string[] | undefined {
  const others = listOf(option).filter((entry) => entriesOf([entry]).at(0)?.[0] !== column);
  const entries = value === undefined ? others : [...others, `${column}=${value}`];
  return entries.length > 0 ? entries : undefined;
}
