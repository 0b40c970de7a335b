import type { Remedy } from '../../base/errors';
import type { ReadOptions } from '../../table/read-options';
import type { StructureOptions } from '../../table/structure-options';
import type { Column, Table } from '../../table/types';
import type { BasketStream } from '../baskets';

export type Layout = 'baskets' | 'long' | 'onehot' | 'table' | 'list';

/** Overrides of the guesses about a file of baskets. */
export interface BasketOptions extends ReadOptions, StructureOptions {
  layout?: Layout;
  basketColumn?: readonly string[];
  itemColumn?: string;
  itemSeparator?: string;
  columns?: readonly string[];
  bins?: number;
  exclude?: readonly string[];
  keepReturns?: boolean;
}

/** A file, read in one layout. */
export interface LaidOut {
  layout: Layout;
  stream: BasketStream;
  /** How the layout was applied, in a few words each. */
  details: string[];
  /** Complete once the stream has been read through. */
  warnings: string[];
  table?: Table;
  basketColumn?: string[];
  itemColumn?: string;
  /** The columns whose cells are taken as names, whatever their type, and those whose values are used. */
  named?: Column[];
  valued?: Column[];
  /** Other readings that the warnings speak of. */
  remedies?: Remedy[];
  /** The columns were chosen on thin evidence. */
  isUncertain?: boolean;
  /** What the file calls the basket in this place, if it names its baskets. */
  basketName?(basket: number): string;
}
