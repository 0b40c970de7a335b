import { isMonotonic } from '../../math/sorted';
import { timeWordOf, wordsOf } from '../../names/hints';
import type { Column, Table } from '../../table/types';
import { parseDate } from '../../values/dates';
import { monthOf } from '../calendar-labels';

/** An axis that runs across the header: each of its columns is one year, month or wavelength. */
export interface HeaderAxis {
  columns: Column[];
  /** 'date' is in milliseconds. 'step' is a numbered time such as "week 3". 'number' is no time that Quern can tell. */
  scale: 'year' | 'date' | 'month' | 'step' | 'number';
  positions: number[];
}

const FEWEST_COLUMNS = 3;
const MOST_TAGS = 3;

/** A name's place on an axis, and what the names of one axis have in common. */
type Reader = (name: string) => [position: number, stem: string] | undefined;

const dateReader =
  (order: 'dmy' | 'mdy'): Reader =>
  (name) => {
    const time = parseDate(name, order);
    return Number.isNaN(time) ? undefined : [time, ''];
  };

const READERS: [HeaderAxis['scale'], Reader][] = [
  [
    'year',
    (name) => {
      // As in 1960, X1960, pop_1960 and "1960 [YR1960]".
      const match = /^(\D*)(1[6-9]\d\d|2[01]\d\d)( \[YR\d{4}\]|\.0|\D*)$/.exec(name);
      return match ? [Number(match[2]), match[1] + match[3].replace(/\d+/, '')] : undefined;
    },
  ],
  ['date', dateReader('dmy')],
  ['date', dateReader('mdy')],
  ['month', (name) => (monthOf(name) === undefined ? undefined : [monthOf(name) ?? 0, ''])],
  [
    'step',
    (name) => {
      const match = /^(\D+)(\d+)$/.exec(name);
      return match && timeWordOf(wordsOf(match[1]).at(-1) ?? '') ? [Number(match[2]), match[1]] : undefined;
    },
  ],
  ['number', (name) => (Number.isFinite(Number(name)) ? [Number(name), ''] : undefined)],
];

/** The longest run of columns of numbers whose names are times, or numbers, in order. */
export function findHeaderAxis(table: Table): HeaderAxis | undefined {
  if (table.reading.headerLines.length === 0) return undefined;
  const columns = table.columns.filter(
    ({ type, name }) => (type === 'number' || type === 'empty') && name.length <= 60,
  );
  let best: HeaderAxis | undefined;
  for (const [scale, read] of READERS) {
    // Dates and months are slow to read, and a long header that has any is full of them.
    const probes = columns.length > 100 ? columns.filter((_, i) => i % Math.ceil(columns.length / 20) === 1) : columns;
    if (!probes.some(({ name }) => read(name))) continue;
    const byStem = new Map<string, HeaderAxis>();
    for (const column of columns) {
      const [position, stem] = read(column.name) ?? [];
      if (position === undefined || stem === undefined) continue;
      const axis = byStem.get(stem) ?? { columns: [], scale, positions: [] };
      axis.columns.push(column);
      axis.positions.push(position);
      byStem.set(stem, axis);
    }
    for (const axis of byStem.values()) {
      if (scale === 'month') unwrapMonths(axis.positions);
      const filled = axis.columns.filter(({ type }) => type === 'number').length;
      const isLonger = axis.columns.length > (best?.columns.length ?? 0);
      if (
        filled >= FEWEST_COLUMNS &&
        isLonger &&
        isMonotonic(axis.positions) &&
        !areIndicators(axis.columns) &&
        !(scale === 'step' && isOneOfManyTags(axis.columns[0], columns))
      )
        best = axis;
    }
  }
  return best;
}

/** The "t" of gene_t19 is no time where other names have gene_a0 and gene_b1. */
function isOneOfManyTags({ name }: Column, columns: Column[]): boolean {
  const partsOf = (text: string): string[] => /^(\D*?)(?<![a-z])([a-z]{1,2})[ _.-]?\d+$/i.exec(text)?.slice(1) ?? [];
  const [prefix, tag] = partsOf(name);
  const tags = new Set(columns.map((other) => partsOf(other.name)).flatMap((own) => (own[0] === prefix ? own[1] : [])));
  return Boolean(tag) && tags.size > MOST_TAGS;
}

/** Whether the columns say which period each row is in, as dummy variables do: 1 in one of them, and else 0 or -1. */
function areIndicators(columns: Column[]): boolean {
  const flags = columns.filter((column) => column.type === 'number');
  if (!flags.every(({ min, max }) => min >= -1 && max <= 1)) return false;
  const isMarked = new Uint8Array(flags[0].values.length);
  return flags.every(({ values }) =>
    values.every((value, row) => (value === 1 ? isMarked[row]++ === 0 : !(Math.abs(value % 1) > 0))),
  );
}

/** A financial year runs from April to March. */
function unwrapMonths(months: number[]): void {
  for (let i = 1; i < months.length; i++) if (months[i] < months[0]) months[i] += 12;
}
