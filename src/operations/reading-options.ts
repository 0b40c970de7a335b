import type { Values } from '../core/base/option-values';
import { readingParameters } from './reading-parameters';

const LISTS = ['missing', 'notMissing', 'types'];

/** Whether a reading option leaves the rows and columns where they are. */
export function isAboutValues(name: string): boolean {
  return [...LISTS, 'dateOrder', 'latestYear'].includes(name);
}

/** Those that are set, among other options. A filter is none: it applies to the table once that is read. */
export function readingOptionsIn(values: Values): Values {
  const isReading = (name: string): boolean => name !== 'where' && Object.hasOwn(readingParameters, name);
  return Object.fromEntries(Object.entries(values).filter(([name, value]) => isReading(name) && value !== undefined));
}

/** How a table is read once a later step has said more of that. Its markers and types add to the earlier ones. */
export function laidOverReading(earlier: Values, later: Values): Values {
  const entriesOf = (values: Values, name: string): readonly string[] => (values[name] ?? []) as readonly string[];
  const lists = LISTS.map((name) => [name, [...entriesOf(earlier, name), ...entriesOf(later, name)]] as const);
  return readingOptionsIn({
    ...earlier,
    ...readingOptionsIn(later),
    ...Object.fromEntries(lists.filter(([, entries]) => entries.length > 0)),
  });
}
