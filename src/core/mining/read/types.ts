import type { DelimitedTable } from '../../formats/delimited/delimited-table';
import type { StructureOptions } from '../../structure/options';
import type { ReadOptions } from '../../table/read-options';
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
}

/** A file, read in one layout. */
export interface LaidOut {
  layout: Layout;
  stream: BasketStream;
  /** How the layout was applied, in a few words each. */
  details: string[];
  /** Complete once the stream has been read through. */
  warnings: string[];
  table?: DelimitedTable;
  basketColumn?: string[];
  itemColumn?: string;
  /** What the file calls the basket in this place, if it names its baskets. */
  basketName?(basket: number): string;
}
