// A code for missing in one column can be an ordinary value in another: 9 is "no answer" here, and a grade there.
import { option } from '../../../base/option-names';
import { listed, quoted } from '../../../base/wording';
import type { ReadOptions } from '../../../table/read-options';
import type { Doubt } from '../../../table/reading';
import type { Column, NumberColumn } from '../../../table/types';
import type { MarkerEntry } from '../../../values/marker-entries';
import { likelySentinel, numberOfMarker, type MissingRules } from '../../../values/missing';
import { ColumnDoubts } from './column-doubts';

const SAMPLED_VALUES = 2000;
/** A number belongs with a column's others up to this many of their mean steps beyond them. */
const MOST_STEPS_BEYOND = 1.5;
/** A longer word, such as "unknown", means the same in every column. */
const LONGEST_CODE = 3;

const namesOf = (columns: Column[]): string =>
  listed(
    columns.slice(0, 3).map(({ name }) => quoted(name)),
    3,
    columns.length,
  );
const entryText = ({ column, marker }: MarkerEntry): string => (column === undefined ? marker : `${column}=${marker}`);

export function suggestSentinels(columns: Column[], options: ReadOptions): Doubt[] {
  const doubts = new ColumnDoubts(options);
  for (const column of columns) {
    const sentinel = column.type === 'number' && !column.style.duration ? likelySentinel(column) : undefined;
    if (sentinel === undefined) continue;
    doubts.share(sentinel, column.name, (names) => ({
      text: `${sentinel} in ${names} looks like a code for missing, but was read as a number. If it is one, add it to ${option('missing')}.`,
      remedy: doubts.asMissing([String(sentinel)]),
      cells: sentinel,
    }));
  }
  return doubts.list();
}

/** Where the markers that a doubt offers are values of other columns, its remedy names the doubt's own columns. */
export function remedyNarrower(columns: Column[], { missing: given = [] }: ReadOptions): (doubt: Doubt) => Doubt {
  const known = new Map<string, Column[]>();
  const holdersOf = (marker: string): Column[] => {
    const holders = known.get(marker) ?? columns.filter((column) => has(column, marker));
    known.set(marker, holders);
    return holders;
  };
  return (doubt) => withNamedColumns(doubt, given, holdersOf);
}

function withNamedColumns(doubt: Doubt, given: readonly string[], holdersOf: (marker: string) => Column[]): Doubt {
  const { text, remedy, columns: names = [] } = doubt;
  const markers = (remedy?.options.missing as string[] | undefined)?.slice(given.length);
  if (!remedy || !markers) return doubt;
  const own = new Set(names);
  const harmed = [...new Set(markers.flatMap(holdersOf))].filter(({ name }) => !own.has(name));
  if (harmed.length === 0) return doubt;
  const entries = names.flatMap((column) => markers.map((marker) => entryText({ column, marker })));
  return {
    ...doubt,
    text: `${text} Name the column, as in ${quoted(entries[0])}, to keep the values in ${namesOf(harmed)}.`,
    remedy: {
      label: `${remedy.label} in ${listed(names.map(quoted), 2)}`,
      options: { missing: [...given, ...entries] },
    },
  };
}

function has(column: Column, marker: string): boolean {
  if ('levels' in column)
    return marker.length <= LONGEST_CODE && column.levels.some((level) => level.toLowerCase() === marker.toLowerCase());
  const value = numberOfMarker(marker);
  if (column.type !== 'number' || !(value >= column.min && value <= column.max)) return false;
  // A negative number below all others is more likely the same code.
  return (value >= 0 || value > column.min) && column.values.includes(value);
}

/** Warns of markers without a column that took ordinary values, and of those whose column does not exist. */
export function doubtAddedMarkers(columns: Column[], rules: MissingRules): Doubt[] {
  return rules.added.flatMap((entry): Doubt[] => {
    const { column, marker } = entry;
    if (column !== undefined || marker === '') return [];
    const namesakes = rules.added.filter((other) => other.column !== undefined && other.marker === marker);
    const isNamedIn = ({ name }: Column): boolean => namesakes.some((other) => other.column === name);
    const hit = columns.filter((one) => !isNamedIn(one) && lacksBecauseOf(one, marker));
    if (hit.length === 0 && /.=/.test(marker)) {
      const name = quoted(marker.slice(0, marker.lastIndexOf('=')));
      return [{ text: `${option('missing')} has ${quoted(marker)}, but there is no column ${name} and no such cell.` }];
    }
    const ordinary = hit.filter((one) => isOrdinaryIn(one, marker));
    // A code that only one column has was meant for that column.
    if (ordinary.length === 0 || hit.length + namesakes.length === 1) return [];
    const coded = hit.filter((one) => !ordinary.includes(one));
    const narrowed = coded.map(({ name }) => entryText({ column: name, marker }));
    const others = rules.added.filter((other) => other !== entry).map(entryText);
    const shown = Number.isNaN(numberOfMarker(marker)) ? quoted(marker) : marker;
    const example = quoted(narrowed.at(0) ?? `COLUMN=${marker}`);
    const text = `${shown} was read as missing in every column, but looks like an ordinary value in ${namesOf(ordinary)}. To keep it there, name the column in ${option('missing')}, as in ${example}.`;
    const remedy = {
      label: `Treat ${shown} as missing only in ${namesOf(coded)}`,
      options: { missing: [...others, ...narrowed] },
    };
    return [{ text, columns: ordinary.map(({ name }) => name), remedy: coded.length > 0 ? remedy : undefined }];
  });
}

function lacksBecauseOf({ markers }: Column, marker: string): boolean {
  const value = numberOfMarker(marker);
  return [...markers.keys()].some(
    (text) => text.toLowerCase() === marker.toLowerCase() || numberOfMarker(text) === value,
  );
}

function isOrdinaryIn(column: Column, marker: string): boolean {
  if (column.type === 'number') return liesAmong(column, numberOfMarker(marker));
  if (!('levels' in column) || marker.length > LONGEST_CODE) return false;
  const shapeOf = (text: string): string => text.replace(/\p{L}/gu, 'a').replace(/\d+/g, '9');
  return column.levels.filter((level) => shapeOf(level) === shapeOf(marker)).length >= column.levels.length / 2;
}

function liesAmong({ values, min, max }: NumberColumn, value: number): boolean {
  const stride = Math.ceil(values.length / SAMPLED_VALUES);
  const distinct = new Set<number>();
  for (let row = 0; row < values.length; row += stride) if (Number.isFinite(values[row])) distinct.add(values[row]);
  const step = distinct.size > 1 ? (max - min) / (distinct.size - 1) : 1;
  // Below amounts that are never negative, -1 is a code however near it lies.
  if (value < 0 && min >= 0) return false;
  return value >= min - MOST_STEPS_BEYOND * step && value <= max + MOST_STEPS_BEYOND * step;
}
