import { midnightOf } from './calendar';
import type { DateOrder } from './date-style';

const NUMERIC = /^(?:\D{2,14}\s)?(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)(?!\d)|^(\d\d)()(\d\d)((?:19|20)\d\d)$/;
/** This many dates that fit one order alone settle it. */
const ENOUGH = 50;

/** What a column's dates say about the order of day and month. */
export interface OrderEvidence {
  /** The one order that reads the most. */
  proven?: DateOrder;
  /** What to take if nothing else decides. */
  likely: DateOrder;
  /** Another order that reads as many, and gives other dates. */
  rival?: DateOrder;
  /** Dates with points have the day first everywhere. */
  hasPoints: boolean;
}

/** From a column's distinct texts; undefined if they are not such as 01/02/2024. */
export function weighOrder(texts: Iterable<string>): OrderEvidence | undefined {
  const fits = { dmy: 0, mdy: 0, ymd: 0 };
  const [leads, middles, tails] = [new Set<number>(), new Set<number>(), new Set<number>()];
  let [count, others, differs, hasPoints] = [0, 0, false, false];
  for (const text of texts) {
    const groups = NUMERIC.exec(text)
      ?.slice(1)
      .filter((group: string | undefined) => group !== undefined);
    if (!groups) {
      if (++others > ENOUGH + count) break;
      continue;
    }
    const [lead, , middle, tail] = groups.map(Number);
    count++;
    hasPoints = groups[1] === '.';
    differs ||= lead !== middle;
    const isShort = groups[3].length === 2;
    if (!Number.isNaN(midnightOf(2000, middle, lead))) fits.dmy++;
    // 10.13.10 is a version.
    if (!Number.isNaN(midnightOf(2000, lead, middle)) && !(hasPoints && isShort)) fits.mdy++;
    if (!Number.isNaN(midnightOf(2000, middle, tail)) && groups[0].length + groups[2].length === 4 && !hasPoints)
      fits.ymd++;
    leads.add(lead);
    middles.add(middle);
    tails.add(tail);
    if (Math.abs(fits.dmy - fits.mdy) >= ENOUGH && Math.abs(Math.max(fits.dmy, fits.mdy) - fits.ymd) >= ENOUGH) break;
  }
  const most = Math.max(fits.dmy, fits.mdy);
  if (fits.ymd > most && fits.ymd === count && count > 2) return { proven: 'ymd', likely: 'ymd', hasPoints };
  if (most === 0 || most < count / 2) return undefined;
  // In 24-01-30, 24-01-31, 24-02-01 it is the last number that counts the days.
  if (fits.ymd >= most && tails.size >= 3 * leads.size && middles.size < tails.size && Math.min(...leads) > 12) {
    return { likely: 'ymd', rival: 'dmy', hasPoints };
  }
  if (fits.dmy !== fits.mdy) {
    const proven = fits.dmy > fits.mdy ? 'dmy' : 'mdy';
    return { proven, likely: proven, hasPoints };
  }
  if (hasPoints || !differs) return { likely: 'dmy', hasPoints };
  // 1/1, 2/1 ... 12/1 and on into the next year are the firsts of months, not days of January.
  const areFirsts = middles.size === 1 && middles.has(1) && (leads.size === 12 || (tails.size > 1 && leads.size > 2));
  return areFirsts ? { likely: 'mdy', rival: 'dmy', hasPoints } : { likely: 'dmy', rival: 'mdy', hasPoints };
}

/** The order that a file's columns prove, unless they disagree. */
export function orderOfFile(columns: readonly (OrderEvidence | undefined)[]): DateOrder | undefined {
  const proven = new Set(columns.flatMap((column) => (column?.proven && !column.hasPoints ? column.proven : [])));
  return proven.size === 1 ? [...proven][0] : undefined;
}

/** A column's order, with the other one if it is uncertain. */
export function settleOrder(
  own: OrderEvidence | undefined,
  ofFile?: DateOrder,
  given?: DateOrder,
): { order: DateOrder; rival?: DateOrder } {
  if (own?.hasPoints && given !== 'ymd') return { order: own.likely };
  if (given ?? !own) return { order: given ?? ofFile ?? 'dmy' };
  const { proven, likely = 'dmy', rival } = own ?? {};
  if (proven) return { order: proven };
  return ofFile && [likely, rival].includes(ofFile) ? { order: ofFile } : { order: likely, rival };
}
