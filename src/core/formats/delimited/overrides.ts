import { InputError, UsageError } from '../../base/errors';
import { option } from '../../base/option-names';
import { quoted } from '../../base/wording';
import type { DecimalMark } from '../../values/number-style';
import type { Dialect } from './scan/dialect-type';

const DELIMITERS = new Map(
  Object.entries({ comma: ',', semicolon: ';', tab: '\t', '\\t': '\t', pipe: '|', space: ' ', spaces: ' ', none: '' }),
);
const FORCEABLE_TYPES = [
  'number',
  'label',
  'boolean',
  'date',
  'text',
  'time',
  'duration',
  'h:mm',
  'm:ss',
  'unix',
] as const;

/** A type of column, or a way to read dates or durations. */
export type ForcedType = (typeof FORCEABLE_TYPES)[number];

export function delimiterName(delimiter: string): string {
  return [...DELIMITERS].find(([, character]) => character === delimiter)?.[0] ?? delimiter;
}

export function givenDelimiter(text: string | undefined): string | undefined {
  if (text === undefined) return undefined;
  const delimiter = DELIMITERS.get(text.toLowerCase()) ?? text;
  if (delimiter.length <= 1 && !/[\r\n"\d\x80-\uffff]/.test(delimiter)) return delimiter;
  throw new UsageError(
    `${option('delimiter')} must be one ASCII character, or comma, semicolon, tab, pipe, space or none, not ${quoted(text)}.`,
  );
}

export type Quoting = Pick<Dialect, 'quote' | 'backslashEscapes'>;

export const QUOTINGS: Record<string, Quoting> = {
  double: { quote: '"', backslashEscapes: false },
  backslash: { quote: '"', backslashEscapes: true },
  single: { quote: "'", backslashEscapes: false },
  none: { quote: '', backslashEscapes: false },
};

export function quotingName({ quote, backslashEscapes }: Quoting): string {
  return backslashEscapes ? 'backslash' : quote === '"' ? 'double' : quote === "'" ? 'single' : 'none';
}

export function givenDecimalMark(text: string | undefined): DecimalMark | undefined {
  if (text === undefined) return undefined;
  if (/^(\.|point|dot|period)$/i.test(text)) return '.';
  if (/^(,|comma)$/i.test(text)) return ',';
  throw new UsageError(`${option('decimal')} must be point (.) or comma (,), not ${quoted(text)}.`);
}

/** The header's line number; or whether there is a header; or undefined to find out. */
export function givenHeader(text: string | undefined): number | boolean | undefined {
  if (text === undefined || text === 'auto') return undefined;
  if (/^(none|no|false|0)$/i.test(text)) return false;
  if (/^(yes|true)$/i.test(text)) return true;
  if (/^((line|row) )?\d+$/.test(text)) return Number(text.replace(/^\D+/, ''));
  throw new UsageError(`${option('header')} must be a line number, yes or none, not ${quoted(text)}.`);
}

/** By column name. */
export function givenTypes(entries: readonly string[] = [], names: readonly string[]): Map<string, ForcedType> {
  return new Map(
    entries.map((entry) => {
      const split = entry.lastIndexOf('=');
      const [name, written] = [entry.slice(0, split).trim(), entry.slice(split + 1).trim()];
      const type = FORCEABLE_TYPES.find((candidate) => candidate === written);
      if (split < 0 || type === undefined) {
        throw new UsageError(`${option('types')} takes COLUMN=${FORCEABLE_TYPES.join('|')}, not ${quoted(entry)}.`);
      }
      if (!names.includes(name))
        throw new InputError(`${option('types')} names ${quoted(name)}, but there is no such column.`);
      return [name, type];
    }),
  );
}
