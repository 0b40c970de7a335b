import { option } from '../../../base/option-names';
import { quoted } from '../../../base/wording';
import type { DateColumn } from '../../../table/types';
import { fullYear } from '../../../values/calendar';
import type { Proviso } from '../../../values/date-forms';
import { settleOrder } from '../../../values/date-order';
import type { DateOrder } from '../../../values/date-style';
import { DateReader } from '../../../values/dates';
import { areCodes, endInYears, judgeCentury } from '../../../values/judge-dates';
import { learnDateStyle, splitDates, textsOfField } from '../../../values/learn-date-style';
import { AMBIGUOUS_ZONES } from '../../../values/zones';
import type { UntypedColumn } from './candidate';
import { centuryDoubtOf } from './centuries';
import { assemble, isConvincing, readAll, type Reading } from './value-column';

const ORDER_WORDS: Record<DateOrder, string> = { dmy: 'day first', mdy: 'month first', ymd: 'year first' };

/** The column as dates; undefined if it is something else. With `only`, in the forms that have those provisos. */
export function dateColumn(candidate: UntypedColumn, sample: string[], only?: Proviso[]): DateColumn | undefined {
  const { scan, name, rules, forced } = candidate;
  if (!forced && scan.isMostlyPlain) return undefined;
  const { order, rival } = settleOrder(candidate.order, rules.dateOrder.proven, rules.dateOrder.given);
  const provisos: Proviso[] = only ?? ((forced ?? endInYears(sample, name)) ? ['none', 'yearless'] : ['none']);
  let reader = new DateReader({ order, provisos, latestYear: rules.latestYear ?? rules.thisYear });
  const sampled = splitDates(sample, reader);
  if (!forced && (sampled.length === 0 || areCodes(sampled, name))) return undefined;

  // The sample may lack the few cells that have a time, or seconds.
  const byFieldCount: string[] = [];
  const readWhole = (): Reading | undefined =>
    readAll(candidate, (text) => {
      const value = reader.read(text);
      if (!Number.isNaN(value)) byFieldCount[reader.fieldCount] ??= text;
      return value;
    });
  let reading = readWhole();
  if (
    !reading ||
    !isConvincing({ ...reading, mistypedCount: reading.mistypedCount + scan.plainCount }, candidate, 'date')
  )
    return undefined;

  if (rules.latestYear === undefined && textsOfField(sampled, 'shortYear').length > sampled.length / 2) {
    const latestYear = settleCentury(reading.values, candidate);
    if (latestYear !== reader.rules.latestYear) {
      reader = new DateReader({ ...reader.rules, latestYear });
      reading = readWhole() ?? reading;
    }
  }
  if (rival) doubtOrder(candidate, order, rival);
  const dates = splitDates([...sample, ...Object.values(byFieldCount)], reader);
  doubtZones(candidate, textsOfField(dates, 'zone'));
  return { ...assemble(reading, candidate, 'date'), type: 'date', style: learnDateStyle(dates) };
}

function settleCentury(values: Float64Array, { name, rules }: UntypedColumn): number {
  const twoDigits = new Set<number>();
  for (const value of values) if (!Number.isNaN(value)) twoDigits.add(new Date(value).getUTCFullYear() % 100);
  const { latestYear, rival } = judgeCentury([...twoDigits], name, rules.thisYear);
  if (rival !== undefined) {
    const digits = Math.max(latestYear, rival) % 100;
    const [taken, other] = [fullYear(digits, latestYear), fullYear(digits, rival)];
    rules.doubts.share(centuryDoubtOf(name), name, () => ({
      text: `${quoted(name)} has two-digit years, and ${digits} was read as ${taken}, not ${other}. Set ${option('latestYear')} to change the century.`,
      remedy: { label: `Read ${digits} as ${other}`, options: { latestYear: rival } },
    }));
  }
  return latestYear;
}

function doubtOrder({ name, rules }: UntypedColumn, order: DateOrder, rival: DateOrder): void {
  rules.doubts.share(order + rival, name, (names) => ({
    text: `The dates in ${names} were read ${ORDER_WORDS[order]}, but could be ${ORDER_WORDS[rival]}. Set ${option('dateOrder')} to change that.`,
    remedy: { label: `Read ${ORDER_WORDS[rival]}`, options: { dateOrder: rival } },
  }));
}

function doubtZones({ name, rules }: UntypedColumn, zones: string[]): void {
  const zone = zones.find((text) => AMBIGUOUS_ZONES.has(text));
  // Daylight time beside it shows which is meant.
  if (zone === undefined || zones.includes(zone.replace('ST', 'DT'))) return;
  rules.doubts.share(zone, name, (names) => ({
    text: `${zone} in ${names} was read as ${AMBIGUOUS_ZONES.get(zone)}, but names other zones too.`,
  }));
}
