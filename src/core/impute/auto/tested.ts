import type { Variable } from '../dataset';
import type { Cells } from './cells';
import type { Scales } from './scale';

/** One variable's hidden cells. */
export interface Tested {
  /** On the working scale, as are the truths. */
  variable: Variable;
  scales: Scales;
  cells: Cells;
  truths: Float64Array;
  /** Which candidates had any answer for it. */
  hasAnswered: boolean[];
  /** The least and greatest known value. */
  known: { min: number; max: number };
}
