import type { Values } from '../../base/option-values';
import type { Axis } from '../../view/plot-spec';

/** A quantity on a grid: what heat maps, hexagon maps, contours and surfaces show. */
export interface Field {
  /** Where the columns and rows lie, ascending. */
  xs: Float64Array;
  ys: Float64Array;
  /** Row by row. NaN is a hole. */
  values: Float64Array;
  /** The table's row behind each cell, or -1. */
  sourceRows: Int32Array;
  /** For a matrix, the table's columns from left to right. */
  sourceColumns?: number[];
  x: Axis;
  y: Axis;
  label: string;
  isCount?: boolean;
  title: string;
  notes: string[];
  chosen: Values;
}
