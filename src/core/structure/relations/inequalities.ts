import { InputError, UsageError } from '../../base/errors';
import { option } from '../../base/option-names';
import { quoted } from '../../base/wording';
import { lastAtMost } from '../../math/sorted';
import { wordsOf } from '../../names/hints';
import { findColumn } from '../../table/find-column';
import type { Column, DateColumn, NumberColumn, Table } from '../../table/types';
import { isNone } from '../options';
import { spreadRows } from '../sample';

type Ordered = NumberColumn | DateColumn;

/** In every row that has both, `lower` is at most `upper`. */
export interface Inequality {
  lower: Ordered;
  upper: Ordered;
  /** No row has them equal. */
  isStrict: boolean;
  /**
   * Chance would hardly give it, and the columns stand or are named as a pair. Only then is it reported, but keeping to
   * a weaker one costs a fill little.
   */
  isProven: boolean;
}

const FALSE_ALARMS = { kept: 0.05, proven: 1e-4 };
/** How many columns apart the two may stand, in a table of up to 200 and in a wider one. */
const REACH = { usual: 40, wide: 8 };
const SAMPLED = 300;

/** Among these columns. One whose values all lie below another's is in no relation to it. */
export function findInequalities(columns: Ordered[]): Inequality[] {
  const reach = columns.length > 200 ? REACH.wide : REACH.usual;
  const pairs = columns.length * Math.min(reach, columns.length - 1);
  const sample = spreadRows(columns.at(0)?.values.length ?? 0, SAMPLED);
  return columns.flatMap((first, at) =>
    columns.slice(at + 1, at + 1 + reach).flatMap((second, between) =>
      [
        [first, second],
        [second, first],
      ].flatMap(([lower, upper]): Inequality[] => {
        const chance = areComparable(lower, upper) ? chanceOf(lower, upper, sample) : 1;
        // Neighbours are tried first, so they answer for fewer tests.
        const isKept = chance * 2 * (between + 1) * columns.length < FALSE_ALARMS.kept;
        const holding = isKept ? check(lower, upper) : undefined;
        if (!holding) return [];
        const isPair = between < 2 || wordsOf(lower.name).some((word) => wordsOf(upper.name).includes(word));
        return [{ lower, upper, ...holding, isProven: isPair && chance * pairs < FALSE_ALARMS.proven }];
      }),
    ),
  );
}

function areComparable(a: Column, b: Column): boolean {
  if (a.type === 'date' && b.type === 'date') return a.style.isTimeOfDay === b.style.isTimeOfDay;
  return a.type === 'number' && b.type === 'number';
}

/** That the order would hold in the sampled rows if the columns were unrelated; 1 if it does not hold. */
function chanceOf({ values: lows }: Ordered, { values: highs }: Ordered, sample: Int32Array): number {
  for (let i = 0; i < sample.length; i++) if (lows[sample[i]] > highs[sample[i]]) return 1;
  const rows = sample.filter((row) => !Number.isNaN(lows[row] + highs[row]));
  const [low, high] = [lows, highs].map((values) => Float64Array.from(rows, (row) => values[row]).sort());
  // The permutation test, exactly: from the least upper value on, each must get one of the lower values left below it.
  return high.reduce((chance, value, i) => (chance * (lastAtMost(low, value) + 1 - i)) / (rows.length - i), 1);
}

function check({ values: lows }: Ordered, { values: highs }: Ordered): { isStrict: boolean } | undefined {
  let [below, equal] = [0, 0];
  for (let row = 0; row < lows.length; row++) {
    if (lows[row] > highs[row]) return undefined;
    if (lows[row] < highs[row]) below++;
    else if (lows[row] === highs[row]) equal++;
  }
  return below > 0 ? { isStrict: equal === 0 } : undefined;
}

/** What "low<=estimate<=high", "start<end" and "none" ask for. */
export function givenInequalities(table: Table, list: readonly string[] = []): { given: Inequality[]; isOff: boolean } {
  const entries = list.filter((entry) => !isNone(entry));
  const given = entries.flatMap((entry) => {
    const parts = entry.split(/(<=?|≤)/);
    if (parts.length < 3) throw new UsageError(`${option('inequalities')} takes LOW<=HIGH, not ${quoted(entry)}.`);
    const columns = parts.filter((_, i) => i % 2 === 0).map((name) => findColumn(table, name));
    return columns.slice(1).flatMap((upper, i) =>
      columns.slice(0, i + 1).map((lower): Inequality => {
        if ('values' in lower && 'values' in upper && areComparable(lower, upper))
          return { lower, upper, isStrict: parts[2 * i + 1] === '<', isProven: true };
        throw new InputError(
          `${option('inequalities')} needs two columns of numbers or of dates, but ${quoted(lower.name)} and ${quoted(upper.name)} are of types ${lower.type} and ${upper.type}.`,
        );
      }),
    );
  });
  return { given, isOff: entries.length < list.length };
}

/** The inequalities as chains, such as low, estimate, high, without the links that follow from others. */
export function chainsOf(inequalities: Inequality[]): Ordered[][] {
  const uppers = new Map<Column, Set<Column>>();
  for (const { lower, upper } of inequalities) uppers.set(lower, (uppers.get(lower) ?? new Set()).add(upper));
  const links = inequalities.filter(
    ({ lower, upper }) => ![...(uppers.get(lower) ?? [])].some((between) => uppers.get(between)?.has(upper)),
  );
  const chains: Ordered[][] = [];
  // The more lie above a column, the earlier in a chain it stands.
  const heightOf = ({ lower }: Inequality): number => uppers.get(lower)?.size ?? 0;
  for (const { lower, upper } of links.toSorted((a, b) => heightOf(b) - heightOf(a))) {
    const chain = chains.find((one) => one.at(-1) === lower);
    if (chain) chain.push(upper);
    else chains.push([lower, upper]);
  }
  return chains;
}
