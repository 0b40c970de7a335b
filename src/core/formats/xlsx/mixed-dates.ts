// Columns in which only some cells are stored as dates.
import { extent, pairs, sum } from 'd3-array';
import { option } from '../../base/option-names';
import { counted, quoted } from '../../base/wording';
import type { Doubt } from '../../table/reading';
import type { Column } from '../../table/types';
import type { DelimitedTable } from '../delimited/delimited-table';
import { DAY, momentOf } from '../typed/plain-values';
import { numberText, serialOf } from './number-formats';

export interface DateRepair {
  /** By the table's row. */
  texts: Map<number, string>;
  doubt: Doubt;
  mayBeSwapped?: boolean;
}

const STORED_DATE = /^(\d{4})-(\d\d)-(\d\d)( .*)?$/;
const TYPED_DATE = /^(\d\d?)[-./](\d\d?)[-./](\d{4}|\d\d)(?!\d)/;
/** How far a bare serial may lie from the column's dates, in days. */
const SERIAL_REACH = 3653;
const LEAST_DATED_SHARE = 0.1;

export function repairDates(
  { cells, rowCount }: DelimitedTable,
  column: Column,
  is1904: boolean,
): DateRepair | undefined {
  const [dates, serials, typed] = [new Map<number, string>(), new Map<number, string>(), new Map<number, string>()];
  for (let row = 0; row < rowCount; row++) {
    const text = cells.text(row, column.index).trim();
    (STORED_DATE.test(text)
      ? dates
      : /^\d+(\.\d+)?$/.test(text)
        ? serials
        : TYPED_DATE.test(text)
          ? typed
          : undefined
    )?.set(row, text);
  }
  if (dates.size === 0) return undefined;
  return unswapped(column.name, dates, typed) ?? datedSerials(column.name, dates, serials, is1904);
}

/** A date that was pasted without its format shows its serial. */
function datedSerials(
  name: string,
  dates: Map<number, string>,
  serials: Map<number, string>,
  is1904: boolean,
): DateRepair | undefined {
  const [first = 0, last = 0] = extent(dates.values(), (text) => serialOf(momentOf(text), is1904));
  const near = [...serials].filter(
    ([, text]) => Number(text) > Math.max(SERIAL_REACH, first - SERIAL_REACH) && Number(text) < last + SERIAL_REACH,
  );
  // A column of amounts may have a cell with a date's format by mistake.
  const areDates = dates.size >= Math.min(serials.size, Math.max(2, LEAST_DATED_SHARE * serials.size));
  if (near.length === 0 || near.length < 0.9 * serials.size || !areDates) return undefined;
  const texts = new Map(near.map(([row, text]) => [row, numberText(text, { id: 0, kind: 'date' }, is1904)]));
  const [[row, example]] = near;
  const text = `${quoted(name)} has ${counted(near.length, 'bare number')} among its dates, read as dates too: ${example} as ${texts.get(row)}. Set ${option('types')} to take the cells as they are stored.`;
  return { texts, doubt: { text, columns: [name] } };
}

/**
 * A spreadsheet that expects the month first makes 3 May of 5/3, and leaves 13/3 as text; and so the other way round.
 * Then no date has a day above 12, and each text has one.
 */
function unswapped(name: string, dates: Map<number, string>, typed: Map<number, string>): DateRepair | undefined {
  const fields = Array.from(typed.values(), (text) => (TYPED_DATE.exec(text) as string[]).slice(1).map(Number));
  const dayField = [0, 1].find((field) => fields.every((own) => own[field] > 12 && own[1 - field] <= 12));
  if (typed.size === 0 || dayField === undefined || [...dates.values()].some((text) => Number(text.slice(8, 10)) > 12))
    return undefined;
  const texts = new Map(Array.from(dates, ([row, text]) => [row, text.replace(STORED_DATE, '$1-$3-$2$4')]));
  const changed = [...dates].find(([row, text]) => text !== texts.get(row));
  if (!changed) return undefined;

  // The reading in which the rows' dates lie closer together is the likelier.
  const century = 100 * Math.floor(Number(changed[1].slice(0, 4)) / 100);
  const typedDays = Array.from(typed.keys(), (row, i) => {
    const [year, month, day] = [fields[i][2], fields[i][1 - dayField], fields[i][dayField]];
    return [row, Date.UTC(year < 100 ? century + year : year, month - 1, day) / DAY];
  });
  const travel = (own: Map<number, string>): number => {
    const days = [...typedDays, ...Array.from(own, ([row, text]) => [row, momentOf(text) / DAY])].sort(
      ([a], [b]) => a - b,
    );
    return sum(pairs(days), ([[, a], [, b]]) => Math.abs(b - a));
  };
  const areSwapped = 2 * travel(texts) < travel(dates);
  const cause = `${quoted(name)} mixes dates with text such as ${quoted([...typed.values()][0])}, as when a spreadsheet has swapped day and month wherever it could.`;
  const [stored, swapped] = [changed[1], texts.get(changed[0])];
  const text = areSwapped
    ? `${cause} They were swapped back: ${stored} was read as ${swapped}. Set ${option('types')} to take the cells as they are stored.`
    : `${cause} They were read as they are stored, but ${stored} may be ${swapped}.`;
  return {
    texts: areSwapped ? texts : new Map<number, string>(),
    doubt: { text, columns: [name] },
    mayBeSwapped: true,
  };
}
