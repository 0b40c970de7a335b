import { InputError } from '../../base/errors';
import { option } from '../../base/option-names';
import type { Reporter } from '../../base/reporter';
import { counted, listed, quoted } from '../../base/wording';
import type { Data } from '../../formats/data';
import { reportReading } from '../../formats/describe-reading';
import { countBaskets, type Baskets } from '../baskets';
import { itemName } from '../item-names';
import { layOut } from './lay-out';
import type { BasketOptions, LaidOut } from './types';

const MOST_WARNINGS = 8;
/** Beyond this the names are codes, and a search for twins would only cost time. */
const MOST_NAMES_COMPARED = 10_000;

export interface BasketFile extends Omit<LaidOut, 'stream' | 'details' | 'warnings'> {
  name: string;
  baskets: Baskets;
  /** "9,835 baskets of 169 items, layout baskets" */
  description: string;
}

/** Reads and counts the baskets of a file in any layout, and reports how. */
export function readBaskets(source: Data, options: BasketOptions, reporter: Reporter): BasketFile {
  reporter.progress(`Reading ${source.name}`);
  const { stream, details, warnings, ...laidOut } = layOut(source, options, reporter);
  const excluded = new Set(options.exclude?.map(itemName));
  const baskets = countBaskets(stream, excluded);
  const itemCount = baskets.itemCounts.reduce((sum, count) => sum + Number(count > 0), 0);
  if (itemCount === 0) {
    const cause =
      baskets.largestSize > 0 ? `${option('exclude')} leaves none` : `the layout ${laidOut.layout} finds none`;
    throw new InputError(`${source.name} has no items to mine: ${cause}.`);
  }

  if (laidOut.table) reportReading(laidOut.table, reporter);
  const { layout, basketColumn, itemColumn } = laidOut;
  reporter.chose?.({ layout, basketColumn, itemColumn });
  const size = `${counted(baskets.count, 'basket')} of ${counted(itemCount, 'item')}`;
  const merged = baskets.repeats > 0 ? ` Merged ${counted(baskets.repeats, 'repeat')} of an item within a basket.` : '';
  reporter.note(`${source.name} has ${size} (${[`layout ${laidOut.layout}`, ...details].join(', ')}).${merged}`);
  const unknown = [...excluded].filter((name) => !baskets.names.includes(name));
  const all = [
    ...(baskets.largestSize === 1 ? [explainSingles(laidOut)] : []),
    ...unknown.map((name) => `${option('exclude')} names ${describeUnknown(name, baskets)}`),
    ...warnings,
    ...placeholders(baskets),
    ...caseTwins(baskets, laidOut),
  ];
  for (const warning of all.slice(0, MOST_WARNINGS)) reporter.warn(warning);
  return { ...laidOut, name: source.name, baskets, description: `${size}, layout ${laidOut.layout}` };
}

/** The items that an option names, as the file spells them. Throws for one that no basket holds. */
export function knownItems(given: readonly string[] = [], givenAs: string, baskets: Baskets): string[] {
  const names = [...new Set(given.map(itemName))];
  for (const name of names) {
    const item = baskets.names.indexOf(name);
    if (item < 0) throw new InputError(`${givenAs} names ${describeUnknown(name, baskets)}`);
    if (baskets.itemCounts[item] === 0)
      throw new InputError(`${givenAs} names ${quoted(name)}, which is excluded or in no basket.`);
  }
  return names;
}

function describeUnknown(name: string, { names }: Baskets): string {
  const similar = names.filter((other) => other.toLowerCase().includes(name.toLowerCase()));
  const hint = similar.length > 0 ? ` The file has ${listed(similar.slice(0, 4).map(quoted), 4, similar.length)}.` : '';
  return `${quoted(name)}, but there is no such item.${hint}`;
}

function explainSingles({ layout, basketColumn = [] }: Pick<LaidOut, 'layout' | 'basketColumn'>): string {
  const causes = {
    baskets: `The items are probably separated by something else: set ${option('delimiter')}.`,
    long: `${listed(basketColumn.map(quoted))} probably numbers the rows and not the baskets: set ${option('basketColumn')}.`,
    list: `The items are probably separated by something else: set ${option('itemSeparator')}.`,
    onehot: `If several rows make up a basket, set ${option('basketColumn')}.`,
    table: `The file was probably not split into columns: set ${option('delimiter')} or ${option('layout')}.`,
  };
  return `Every basket has one item, so nothing occurs together. ${causes[layout]}`;
}

function placeholders({ names, itemCounts }: Baskets): string[] {
  return names
    .filter((name, item) => itemCounts[item] > 0 && /^(none|nil|missing|unknown)$/i.test(name))
    .map((name) => `${quoted(name)} was read as an item. If it only fills a gap, add it to ${option('exclude')}.`);
}

/** The table reader has its own warning for the labels of a column. */
function caseTwins({ names }: Baskets, { layout }: Pick<LaidOut, 'layout'>): string[] {
  if ((layout !== 'baskets' && layout !== 'list') || names.length > MOST_NAMES_COMPARED) return [];
  const byLowerCase = new Map(names.map((name) => [name.toLowerCase(), name]));
  const twins = names.flatMap((name) => {
    const twin = byLowerCase.get(name.toLowerCase()) ?? name;
    return twin === name ? [] : `${quoted(name)} / ${quoted(twin)}`;
  });
  return twins.length > 0 ? [`Some items differ only by case, and stay apart: ${listed(twins, 3)}.`] : [];
}
