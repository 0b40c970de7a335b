import { UsageError } from '../../base/errors';
import { option } from '../../base/option-names';
import { quoted } from '../../base/wording';
import { delimiterName } from '../../formats/delimited/overrides';
import { IntList } from '../../math/int-list';
import { isItemName } from '../../names/hints';
import { labelsOf } from '../../table/labels';
import type { Column, Table } from '../../table/types';
import { ItemNames } from '../item-names';
import { groupRows } from './group-rows';
import type { LaidOut } from './types';

const SEPARATORS = ['|', ';', ',', '\n'];
const SEPARATOR_NAMES = new Map(
  Object.entries({ comma: ',', semicolon: ';', pipe: '|', tab: '\t', space: ' ', newline: '\n' }),
);
const BRACKETED = /^(?:\[([^]*)\]|\{([^]*)\}|c?\((['"][^]*)\))$/;
const SAMPLED_ROWS = 500;

/** The layout with a basket's items together in one cell. */
export function listLayout(table: Table, keys: Column[], column: Column, givenSeparator?: string): LaidOut {
  if (givenSeparator === '') throw new UsageError(`${option('itemSeparator')} must not be empty.`);
  const separator =
    givenSeparator === undefined
      ? guessSeparator(sampleOf(table, column))
      : (SEPARATOR_NAMES.get(givenSeparator) ?? givenSeparator);
  const { codes, levels } = labelsOf(table, column);
  const items = new ItemNames();
  const [listed, ends] = [new IntList(), new IntList()];
  ends.push(0);
  for (const level of levels) {
    for (const name of splitCell(level, separator)) listed.push(items.idOf(name));
    ends.push(listed.length);
  }
  const grouped = groupRows(table, keys, items.names, (row, basket) => {
    if (codes[row] < 0) return;
    for (let at = ends.values[codes[row]]; at < ends.values[codes[row] + 1]; at++) basket.push(listed.values[at]);
  });
  grouped.details.push(
    `items from ${quoted(column.name)}, split at each ${separator === '\n' ? 'line break' : delimiterName(separator)}`,
  );
  return { ...grouped, layout: 'list', itemColumn: column.name, named: [...keys, column] };
}

/** Splits `a, b`, `{a,"b, c"}` or `['a', 'b']`. Quotes count only around a whole item. */
function splitCell(cell: string, separator: string): string[] {
  const text = BRACKETED.exec(cell)?.slice(1).join('') ?? cell;
  const inQuotes = /\s*(?:"((?:[^"\\]|""|\\.)*)"|'((?:[^'\\]|\\.)*)')/y;
  const names = [];
  for (let at = 0; at < text.length;) {
    inQuotes.lastIndex = at;
    const match = inQuotes.exec(text);
    const from = match ? inQuotes.lastIndex : at;
    const found = text.indexOf(separator, from);
    const end = found < 0 ? text.length : found;
    const isWhole = match && text.slice(from, end).trim() === '';
    names.push(
      isWhole
        ? match
            .slice(1)
            .join('')
            .replace(/\\(["'\\])|"(")/g, '$1$2')
        : text.slice(at, end),
    );
    at = end + separator.length;
  }
  return names.map((name) => name.trim()).filter((name) => name !== '');
}

function sampleOf(table: Table, { index }: Column): string[] {
  const rows = Math.min(table.rowCount, SAMPLED_ROWS);
  return Array.from({ length: rows }, (_, row) => table.cells.text(row, index).trim()).filter((cell) => cell !== '');
}

function guessSeparator(cells: string[]): string {
  const counts = SEPARATORS.map((separator) => cells.filter((cell) => cell.includes(separator)).length);
  const most = Math.max(...counts);
  return most === 0 ? ' ' : SEPARATORS[counts.findIndex((count) => count >= 0.7 * most)];
}

/** The column that most looks like lists of items, if any does. */
export function guessListColumn(table: Table, candidates = table.columns): Column | undefined {
  return candidates
    .filter((column) => (column.type === 'label' || column.type === 'text') && holdsLists(table, column))
    .sort((a, b) => Number(isItemName(b.name)) - Number(isItemName(a.name)))
    .at(0);
}

/** Items move about in their lists, while the parts of "Smith, Ann" or "Mug, blue" keep their places. */
function holdsLists(table: Table, column: Column): boolean {
  const cells = sampleOf(table, column);
  const separator = guessSeparator(cells);
  if (cells.filter((cell) => BRACKETED.test(cell)).length > 0.9 * cells.length) return separator !== ' ';
  if (separator === ' ' && !/^(items|products|tags|basket)$/i.test(column.name)) return false;
  const lists = cells.map((cell) => splitCell(cell, separator));
  const names = lists.flat();
  const firsts = new Set(lists.map((list) => list[0]));
  const later = lists.flatMap((list) => list.slice(1));
  const isProse = separator === ',' && names.join(' ').split(' ').length > 5 * names.length;
  const recur = new Set(names).size <= (names.length < 50 ? 0.9 : 0.7) * names.length;
  const moveAbout = later.filter((name) => firsts.has(name)).length >= 0.2 * later.length;
  return lists.filter((list) => list.length > 1).length >= 0.2 * lists.length && recur && moveAbout && !isProse;
}
