// Cells of the second table, written so that they read the same in the first.
import { delimitedOriginOf } from '../formats/delimited/delimited-table';
import { runsAsFormula } from '../formats/delimited/write/excerpt';
import { isPlainNumber } from '../formats/typed/plain-values';
import type { Column, DateColumn, NumberColumn, Table } from '../table/types';
import type { DateStyle } from '../values/date-style';
import { isoDate } from '../values/iso-date';
import type { DecimalMark } from '../values/number-style';
import type { Sides } from './keys';

export interface CarriedCells {
  /** By the second table's rows; empty where the value is missing. */
  texts: string[];
  holdsNumbers: boolean;
  /** Some text has got an apostrophe, so that no spreadsheet runs it. */
  isGuarded: boolean;
}

/** Only in delimited text does a spreadsheet take text for a formula. */
export function guardedIn({ origin }: Table, text: string): string {
  return origin.format === 'delimited' && runsAsFormula(text) ? `'${text}` : text;
}

export function carriedCells({ left, right }: Sides<Table>, column: Column): CarriedCells {
  const rewrite =
    column.type === 'number'
      ? numberWriter(column, left.reading.decimalMark)
      : column.type === 'date'
        ? dateWriter(column, left)
        : undefined;
  const values = 'values' in column ? column.values : undefined;
  const texts = new Array<string>(right.rowCount);
  for (const row of column.holes) texts[row] = '';
  let isGuarded = false;
  for (let row = 0; row < texts.length; row++) {
    if (texts[row] === '') continue;
    const text = right.cells.text(row, column.index).trim();
    if (values && !Number.isNaN(values[row])) texts[row] = rewrite?.(text, values[row]) ?? text;
    else isGuarded = (texts[row] = guardedIn(left, text)) !== text || isGuarded;
  }
  const holdsNumbers = column.type === 'number' && texts.every((text) => text === '' || isPlainNumber(text));
  return { texts, holdsNumbers, isGuarded };
}

/** Between spaces an empty cell would vanish. */
export function blankIn(table: Table): string {
  const dialect = delimitedOriginOf(table)?.dialect;
  return dialect?.delimiter === ' ' || dialect?.aligned ? 'NA' : '';
}

type Rewrite = (text: string, value: number) => string;

/** The digits stay as they are. Thousands lose their separator, which could pass for a decimal mark. */
function numberWriter({ style }: NumberColumn, mark: DecimalMark): Rewrite {
  return (text, value) => {
    const plain = text.replace(',', '.');
    if (Number(plain) === value) return plain.replace('.', mark);
    return text.replace(/[.,]?\d(?:[\d.,'’\s]*\d)?/, (digits) =>
      style.duration ? digits : digits.replace(/\D/g, (sign) => (sign === style.decimalMark ? mark : '')),
    );
  };
}

/** 01/02/2024 stays only beside dates of the same form, and a count of days or seconds never. */
function dateWriter({ style }: DateColumn, { columns }: Table): Rewrite | undefined {
  const formOf = ({ parts }: DateStyle): string =>
    parts.map((part) => (typeof part === 'string' ? part : part.field)).join('');
  const form = formOf(style);
  const isClear = style.isTimeOfDay || /^year\W/.test(form) || (form.includes('monthName') && form.includes('year'));
  const isAtHome = !style.epoch && columns.some((own) => own.type === 'date' && formOf(own.style) === form);
  return isClear || isAtHome ? undefined : (_, time) => isoDate(time, style);
}
