import type { Table } from '../table/types';
import type { Values } from '../values';
import type { Axis, PlotSpec } from './spec';
import type { ValueColumn } from './choose-columns';

export interface PlotOptions {
  x?: string;
  y?: string;
  colorBy?: string;
  bins?: number;
}

export interface Plotted {
  plot: PlotSpec;
  /** The options that were left open, as the plot settled them. */
  chosen: Values;
}

/** Makes one kind of plot. Throws an InputError that says why, if the table does not suit it. */
export type PlotKind = (table: Table, options: PlotOptions) => Plotted;

export function axisOf({ name, type }: ValueColumn): Axis {
  return { label: name, scale: type === 'date' ? 'time' : 'linear' };
}
