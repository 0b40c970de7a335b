import { InputError } from '../base/errors';
import { option } from '../base/option-names';
import { quoted, shortened } from '../base/wording';
import type { ProblemKind } from '../check/kinds';
import { exampleFor, numberSpan, spanOf, type Span } from '../table/filter/filter-value';
import { isBlank } from '../table/holes';
import { labelsOf } from '../table/labels';
import type { Warn } from '../table/origin';
import type { Column, Table } from '../table/types';
import { labelKey } from '../values/label-key';
import { parseNumber } from '../values/numbers';
import { aboutNoValue, malformed, readColumnEntry } from './entries';

/** The values that the user allows in a column. */
export interface Validity {
  column: number;
  /** Each a label, a single value or LOW..HIGH. */
  parts: string[];
}

/** These find fault with a value as such, on which the user has now spoken. */
const ABOUT_THE_VALUE: ProblemKind[] = ['variant', 'pattern', 'implausible'];

/** Several entries for one column add up. */
export function readValidities(table: Table, entries: readonly string[], warn: Warn): Map<number, Validity> {
  const validities = new Map<number, Validity>();
  for (const entry of entries) {
    if (!entry.includes('=')) throw malformed('valid', entry);
    const { column, rest } = readColumnEntry(table, 'valid', '=', entry, warn) ?? {};
    if (!column) continue;
    if (!rest) throw malformed('valid', entry);
    const parts = [...(validities.get(column.index)?.parts ?? []), ...rest.split('|').map((part) => part.trim())];
    validities.set(column.index, { column: column.index, parts });
  }
  return validities;
}

/** Whether a problem with an allowed value is none. A range may well take in a code such as 99. */
export function overrules({ parts }: Validity, kind: ProblemKind, value: string): boolean {
  return ABOUT_THE_VALUE.includes(kind) || (kind === 'missing-code' && parts.includes(value.trim()));
}

export function reasonAgainst({ parts }: Validity, text: string): string {
  const inWords = parts.map((part) =>
    part
      .replace(/^\.\./, 'up to ')
      .replace(/^(.+)\.\.$/, 'from $1')
      .replace('..', ' to '),
  );
  return `${quoted(text.trim())} is not among the valid values: ${shortened(inWords.join(', '), 80)}.`;
}

/** A test of a row's cell, which a missing value passes. */
export function validityTest(table: Table, { column: index, parts }: Validity): (row: number) => boolean {
  const column = table.columns[index];
  const spans = parts.flatMap((part) => {
    const span = spanOfPart(column, part);
    return span ? [span] : [];
  });
  const labels = new Set(parts.map(keyOf));
  const isWithin = (value: number): boolean => spans.some(([least, most]) => value >= least && value <= most);
  const admits = (text: string): boolean => {
    // A detection limit, such as <0.05, goes by its bound.
    const number = column.type === 'date' ? undefined : text.replace(/^\s*[<>≤≥]=?/, '').trim();
    const value = number && spans.length > 0 ? parseNumber(number, table.reading.decimalMark)?.value : undefined;
    return labels.has(keyOf(text)) || (value !== undefined && isWithin(value));
  };
  if ('values' in column) {
    const { values } = column;
    return (row) =>
      Number.isNaN(values[row]) ? isBlank(column, row) || admits(table.cells.text(row, index)) : isWithin(values[row]);
  }
  const { codes, levels } = labelsOf(table, column);
  const admitted = levels.map(admits);
  return (row) => codes[row] < 0 || admitted[codes[row]];
}

/** A slip in an entry would empty the column, so it is an error where it can be told, and otherwise a warning. */
export function doubtParts(table: Table, { column: index, parts }: Validity, warn: Warn): void {
  const column = table.columns[index];
  const others = parts.filter((part) => !spanOfPart(column, part));
  if (column.type === 'empty' || (others.length === 0 && 'values' in column)) return;
  const { levels } = labelsOf(table, column);
  if (others.length === 0 && !levels.some((level) => /\d/.test(level)))
    throw new InputError(
      `${option('valid')} has a range for ${quoted(column.name)}, which holds no number. List its labels, as in a|b|c.`,
    );
  const known = new Set(levels.map(keyOf));
  for (const part of others.filter((own) => !known.has(keyOf(own)))) {
    const [name, given] = [quoted(column.name), `${option('valid')} has ${quoted(part)}`];
    if ('values' in column && (/\d/.test(part) || others.length === parts.length))
      throw new InputError(`${given}, but ${name} takes LOW..HIGH, where each end is ${exampleFor(column)}.`);
    if (/\d\s*\.\.|\.\.\s*-?\d/.test(part))
      throw new InputError(`${given}, but ${name} is not read as dates. Set its type in ${option('types')}.`);
    warn(aboutNoValue('valid', column, part, levels));
  }
}

function spanOfPart(column: Column, part: string): Span | undefined {
  const ends = part.split('..').map((end) => end.trim());
  const hasValues = 'values' in column;
  if (ends.length === 1) return hasValues ? spanOf(column, part) : undefined;
  const [low, high] = ends.map((end): Span | undefined =>
    end === '' ? [-Infinity, Infinity] : hasValues ? spanOf(column, end) : numberSpan(end),
  );
  if (ends.length > 2 || !low || !high) return undefined;
  if (low[0] > high[1]) throw new InputError(`${option('valid')} has ${quoted(part)}. Put the lower end first.`);
  return [low[0], high[1]];
}

function keyOf(text: string): string {
  return labelKey(text.trim().normalize());
}
