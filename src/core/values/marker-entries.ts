// The entries of --missing and --not-missing: a marker for every column, or COLUMN=MARKER for one.
import type { DecimalMark } from './number-style';

export interface MarkerEntry {
  marker: string;
  /** Unset if it holds for every column. */
  column?: string;
}

/** The column that a text names, as the table spells it. */
export type ColumnFinder = (text: string) => string | undefined;

/** In any letter case, and with or without the quotes that a name with a comma gets in other lists. */
export function columnFinder(names: readonly string[]): ColumnFinder {
  let known: Map<string, string> | undefined;
  return (text) => {
    // A name as it is spelt comes last, and so wins.
    known ??= new Map([
      ...names.map((name) => [name.toLowerCase(), name] as const),
      ...names.map((name) => [name, name] as const),
    ]);
    const written = text.trim().normalize();
    const name = known.has(written) ? written : written.replace(/^"(.*)"$/, '$1');
    return known.get(name) ?? known.get(name.toLowerCase());
  };
}

/** Names and markers may both hold "=", so each is tried. */
export function readMarkerEntry(text: string, findColumn: ColumnFinder): MarkerEntry {
  for (const { index } of text.matchAll(/=/g)) {
    const column = findColumn(text.slice(0, index));
    if (column !== undefined) return { column, marker: text.slice(index + 1).trim() };
  }
  return { marker: text.trim() };
}

/** Splits at commas, but not at those in a column's name, nor at the decimal comma of a lone number. */
export function splitMarkerEntries(text: string, findColumn: ColumnFinder, decimalMark: DecimalMark): MarkerEntry[] {
  const entries: MarkerEntry[] = [];
  const parts = text.split(',');
  const entryAt = (start: number): MarkerEntry => {
    const rest = parts.slice(start).join(',');
    const named = readMarkerEntry(rest, findColumn);
    // As in "size, net=9", quoted whole.
    return named.column === undefined ? readMarkerEntry(rest.replace(/^\s*"([^"]*=[^"]*)"/, '$1'), findColumn) : named;
  };
  for (let next = 0; next < parts.length;) {
    const { column, marker: rest } = entryAt(next);
    const [first, second, ...others] = rest.split(',');
    const isNumber = decimalMark === ',' && /^-?\d+,\d+$/.test(`${first},${second}`);
    const isLone = others.length === 0 || entryAt(parts.length - others.length).column !== undefined;
    const marker = isNumber && isLone && (column !== undefined || next === 0) ? `${first},${second}` : first;
    entries.push({ column, marker: marker.trim() });
    next = parts.length - rest.split(',').length + marker.split(',').length;
  }
  return entries;
}
