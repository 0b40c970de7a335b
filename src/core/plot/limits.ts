import { InputError, UsageError } from '../base/errors';
import { option } from '../base/option-names';
import { quoted } from '../base/wording';
import { midnightOf, MINUTE } from '../values/calendar';
import type { Axis } from '../view/plot-spec';
import type { PlotOptions } from './kind';

/** The ends that the options give an axis. Dates are as in ISO 8601, by the axis's own clock. */
export function limitsOf(options: PlotOptions, dimension: 'x' | 'y', axis: Axis): Pick<Axis, 'min' | 'max'> {
  const names = [`${dimension}Min`, `${dimension}Max`] as const;
  const [min, max] = names.map((name) => {
    const text = options[name]?.trim();
    if (text === undefined || text === '') return undefined;
    if (axis.categories)
      throw new InputError(`${option(name)} needs an axis of numbers or dates, and this one has labels.`);
    const value = axis.scale === 'time' ? timeOf(text, axis) : Number(text);
    if (Number.isFinite(value) && (axis.scale !== 'log' || value > 0)) return value;
    const wanted =
      axis.scale === 'log'
        ? 'a number above 0'
        : axis.scale !== 'time'
          ? 'a number'
          : axis.omits === 'date'
            ? 'a time such as 08:30'
            : 'a date such as 2024-03-31';
    throw new UsageError(`${option(name)} must be ${wanted} on this axis, not ${quoted(text)}.`);
  });
  if (min !== undefined && max !== undefined && min >= max)
    throw new UsageError(`${option(names[0])} must be below ${option(names[1])}.`);
  return { min, max };
}

function timeOf(text: string, { omits, offsetMinutes = 0 }: Axis): number {
  const full = omits === 'date' ? `1970-01-01T${text.padStart(5, '0')}` : text.replace(' ', 'T');
  if (!/^\d{4}(-\d\d(-\d\d(T\d\d:\d\d(:\d\d)?)?)?)?$/.test(full)) return NaN;
  // JavaScript would take 31 September for 1 October.
  const [year, month = 1, day = 1] = full.slice(0, 10).split('-').map(Number);
  if (Number.isNaN(midnightOf(year, month, day))) return NaN;
  return Date.parse(full.includes('T') ? `${full}Z` : full) - offsetMinutes * MINUTE;
}
