import type { Values } from '../base/option-values';
import { baseOf } from '../table/revision';
import type { Column, Table } from '../table/types';
import type { ForcedType } from './delimited/overrides';

/** The types of the file's columns, and the order of its dates, as the options that would set them. */
export function chosenTypes(table: Table): Values {
  const { columns } = baseOf(table);
  const orders = new Set(columns.flatMap((column) => dateOrderOf(column) ?? []));
  // A workbook marks its dates itself, and with a type given, those that it holds wrongly would not be mended.
  const isGuessed = ({ type }: Column): boolean =>
    type !== 'empty' && (type !== 'date' || table.origin.format !== 'xlsx');
  return {
    types: columns.filter(isGuessed).map((column) => `${column.name}=${forcedTypeOf(column)}`),
    dateOrder: orders.size === 1 ? [...orders][0] : undefined,
  };
}

function forcedTypeOf(column: Column): ForcedType | 'empty' {
  if (column.type === 'date') {
    const { isTimeOfDay, epoch } = column.style;
    return isTimeOfDay ? 'time' : epoch?.origin === 0 ? 'unix' : 'date';
  }
  const duration = column.type === 'number' ? column.style.duration : undefined;
  if (!duration) return column.type;
  const always = duration.units.filter(({ isAlways }) => isAlways);
  return duration.form !== 'clock' || always.length > 2 ? 'duration' : always[0].seconds === 3600 ? 'h:mm' : 'm:ss';
}

/** Undefined where the cells leave no choice, as in 2024-01-31 or 31 Jan 2024. */
function dateOrderOf(column: Column): string | undefined {
  if (column.type !== 'date') return undefined;
  const fields = column.style.parts.flatMap((part) => (typeof part === 'string' ? [] : part.field));
  if (!fields.includes('day') || !fields.includes('month')) return undefined;
  const first = fields.find((field) => ['day', 'month', 'year', 'shortYear'].includes(field));
  return first === 'day' ? 'dmy' : first === 'month' ? 'mdy' : first === 'shortYear' ? 'ymd' : undefined;
}
