import { extent } from 'd3-array';
import { range } from '../math/random';
import { spansOfAnswers } from '../values/open-ends';
import type { Column, NumberColumn } from './types';

/** A scale such as <5, 5, 6, 7+ as numbers, for those who need some. Its open ends are no numbers. */
export function answersAsNumbers(column: Column): NumberColumn | undefined {
  if (column.type !== 'label') return undefined;
  const numbers = spansOfAnswers(column.levels)?.map((span) => (span && span[0] === span[1] ? span[0] : NaN));
  const [min, max] = extent(numbers ?? []);
  if (!numbers || min === undefined) return undefined;
  const { index, name, holes, markers, codes } = column;
  const values = Float64Array.from(codes, (code) => numbers[code] ?? NaN);
  const mistyped = range(codes.length).filter((row) => codes[row] >= 0 && Number.isNaN(values[row]));
  const decimals = Number(numbers.some((number) => number % 1 > 0));
  const style = {
    decimalMark: '.' as const,
    decimals,
    isPadded: false,
    omitsLeadingZero: false,
    thousands: '',
    prefix: '',
    suffix: '',
  };
  return { type: 'number', index, name, holes, markers, values, min, max, mistyped, limits: mistyped, style };
}
