import { InputError } from '../../base/errors';
import { option } from '../../base/option-names';
import type { Reporter } from '../../base/reporter';
import { isTable, type Data } from '../../formats/data';
import { delimiterName } from '../../formats/delimited/overrides';
import { openTable } from '../../formats/open-table';
import { detectEncoding } from '../../io/encoding';
import { basketNameScore, isItemName } from '../../names/hints';
import { findColumn } from '../../table/find-column';
import { doubtsOfStacking } from '../../table/imputations';
import type { Doubt } from '../../table/reading';
import type { Column, Table } from '../../table/types';
import { basketLines } from './basket-lines';
import { isBasketLines } from './is-basket-lines';
import { guessListColumn, listLayout } from './list-layout';
import { guessLongColumns, longLayout } from './long-layout';
import { isOnehot, onehotLayout } from './onehot-layout';
import { takeSample, type Sample } from './sample';
import { tableLayout } from './table-layout';
import type { BasketOptions, LaidOut } from './types';

/** Finds how a file holds its baskets, guessing what `options` leaves open. */
export function layOut(source: Data, options: BasketOptions, reporter: Reporter): LaidOut {
  const onProgress = (share: number): void => reporter.progress(`Reading ${source.name}`, share);
  const listener = { onProgress, warn: reporter.warn };
  if (isTable(source) || source.format) {
    if (options.layout === 'baskets')
      throw new InputError(
        `${source.name} is a table, not a text with a basket on each line. Set another ${option('layout')}.`,
      );
    return layOutRows(openTable(source, options, listener), options);
  }
  const encoding = detectEncoding(source, options.encoding);
  const sample = takeSample(source, encoding, options);
  if (sample.rows.length === 0) throw new InputError(`${source.name} is empty: no line of it holds an item.`);
  const needsTable = [options.itemColumn, options.itemSeparator, options.columns, options.bins].some(
    (option) => option !== undefined,
  );
  if (options.layout ? options.layout === 'baskets' : !needsTable && isBasketLines(sample, options)) {
    if (options.where)
      throw new InputError(
        `${source.name} has a basket on each line, and so no columns for ${option('where')}. If it is a table, set ${option('layout')}.`,
      );
    reporter.chose?.({ encoding: encoding.name, delimiter: delimiterName(sample.dialect.delimiter) });
    return basketLines(source, encoding, sample, options, onProgress);
  }
  return layOutRows(openTable(source, { ...options, ...tableHints(sample, options) }, listener), options);
}

function layOutRows(table: Table, options: BasketOptions): LaidOut {
  if (table.rowCount === 0) throw new InputError(`${table.name} has a header but no rows.`);
  const laidOut = layOutTable(table, options);
  const ofStacking = doubtsOfStacking(table).map(({ text }) => text);
  return { ...laidOut, table, warnings: [...ofStacking, ...doubtsThatMatter(table, laidOut), ...laidOut.warnings] };
}

/** Not those about unused columns, nor about how to read codes as numbers or dates: 41200B is an item like any other. */
function doubtsThatMatter({ reading }: Table, { named = [], valued = [] }: LaidOut): string[] {
  const matters = ({ columns, remedy }: Doubt): boolean => {
    const isAbout = ({ name }: Column): boolean => columns?.includes(name) === true;
    if (!columns || valued.some(isAbout)) return true;
    const isAboutValues = remedy?.options.missing !== undefined || remedy?.options.types !== undefined;
    return !isAboutValues && named.some((column) => isAbout(column) && !('values' in column));
  };
  return reading.doubts.filter(matters).map(({ text }) => text);
}

/** A column of lists looks like free text to the table reader, which then cannot tell a header from the first list. */
function tableHints({ dialect, rows }: Sample, { header, delimiter }: BasketOptions): BasketOptions {
  const startsWithList =
    rows[0].cells.some((cell) => /^[[{]/.test(cell)) || (dialect.delimiter === '' && /[,;|]/.test(rows[0].cells[0]));
  const recurs =
    dialect.delimiter === '' &&
    rows.slice(1).some(({ cells }) => cells[0].split(/\s*[,;|]\s*/).includes(rows[0].cells[0]));
  return {
    delimiter: dialect.delimiter === '' ? 'none' : delimiter,
    header: header ?? (startsWithList || recurs ? 'none' : undefined),
  };
}

function layOutTable(table: Table, options: BasketOptions): LaidOut {
  const { layout, itemSeparator, bins } = options;
  const find = (name: string): Column => findColumn(table, name);
  const keys = options.basketColumn?.filter((name) => name !== 'none').map(find) ?? [];
  const item = options.itemColumn === undefined ? undefined : find(options.itemColumn);
  const chosen = options.columns?.length ? [...new Set(options.columns.map(find))] : undefined;
  const others = table.columns.filter((column) => !keys.includes(column));
  const given = { keys: keys.length > 0 ? keys : undefined, item };
  const isAboutCells = chosen !== undefined || bins !== undefined;

  if (layout === 'onehot' || (!layout && !item && bins === undefined && isOnehot(table, chosen ?? others))) {
    return onehotLayout(table, keys, chosen, options.keepReturns);
  }
  if (layout === 'table' || (!layout && !item && isAboutCells)) return tableLayout(table, keys, chosen, bins);

  const isList = layout === 'list' || (!layout && (itemSeparator !== undefined || table.columns.length === 1));
  const listColumn = layout === 'long' ? undefined : guessListColumn(table, item ? [item] : others);
  if (isList) {
    const column = item ?? listColumn ?? others.find(({ name }) => isItemName(name)) ?? others.at(-1);
    if (column) return listLayout(table, keys, column, itemSeparator);
  }
  const long = guessLongColumns(table, given, layout === 'long' || (item !== undefined && !listColumn));
  // Orders may have a column of tags beside their items.
  const isBeside =
    long && (long.isSure || long.isOrder) && ![long.item, ...long.keys].some((column) => column === listColumn);
  if (listColumn && !isBeside) return listLayout(table, keys, listColumn);
  if (long) return longLayout(table, long, options);
  if (!layout && !item) {
    const hintsAtOrders = table.columns.some(({ name }) => isItemName(name) || basketNameScore(name) === 2);
    return { ...tableLayout(table, keys), isUncertain: hintsAtOrders };
  }
  throw new InputError(
    `${table.name} needs a column for the basket and one for the item. Check ${option('delimiter')} and ${option('layout')}.`,
  );
}
