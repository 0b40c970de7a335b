import type { Uri } from 'vscode';
import type { Values } from '../../core/base/option-values';
import type { RowFilter } from '../../core/table/filter/row-filter';
import type { Arrangement } from '../../core/view/grid';

/** What a table editor is to show when it is opened. */
export interface TableWish {
  /** In place of the filter that it has. */
  filter?: RowFilter;
  /** Reading options, in place of those remembered for the file. */
  reading?: Values;
  /** Of an editor that this one takes over from. */
  arrangement?: Arrangement;
}

/** The side of a table editor that others can reach. */
export interface OpenTable {
  grant(wish: TableWish): void;
  /** Leaves its sort and filter for the editor that is about to open on this file. */
  handOver(uri: Uri): void;
}

/** By URI: for editors that are still opening. */
export const wishes = new Map<string, TableWish>();
