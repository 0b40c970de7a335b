import { quantileInPlace } from '../../math/quantile';
import { range } from '../../math/random';
import type { Points } from './points';

/** Parts of this size are left as they are. */
const SMALLEST_PART = 32;
const SAMPLED_ROWS = 24;
const POWER_STEPS = 3;
const TRIED_FOR_TIES = 256;

/** Whether some column of numbers seldom repeats a value, so that few rows can be at no distance from each other. */
export function hasFewTies({ rows, width, values, isLabel }: Points): boolean {
  const sample = range(TRIED_FOR_TIES).map((i) => Math.floor((i * rows) / TRIED_FOR_TIES));
  const distinctIn = (column: number): number =>
    new Set(Array.from(sample, (row) => values[row * width + column])).size;
  return isLabel.some((label, column) => !label && distinctIn(column) > TRIED_FOR_TIES / 2);
}

/**
 * The rows in an order that keeps near ones together. They are halved across the direction in which they spread most,
 * and so on within each half. A direction, unlike a single column, is little disturbed by a row's holes.
 */
export function nearOrder(points: Points): Int32Array {
  const { width, isLabel } = points;
  const values = Float32Array.from(points.values);
  for (let at = 0; at < values.length; at++) if (isLabel[at % width] || !Number.isFinite(values[at])) values[at] = 0;
  const order = range(points.rows);
  const places = new Float64Array(points.rows);
  const halve = (rows: Int32Array): void => {
    if (rows.length <= SMALLEST_PART) return;
    const direction = widestDirection(values, width, rows);
    for (let i = 0; i < rows.length; i++) places[i] = along(values, rows[i] * width, direction) || 0;
    const middle = quantileInPlace(places.slice(0, rows.length), 0.5);
    for (let i = 0, below = 0; i < rows.length; i++) {
      if (!(places[i] < middle)) continue;
      const row = rows[i];
      rows[i] = rows[below];
      rows[below++] = row;
    }
    halve(rows.subarray(0, rows.length >> 1));
    halve(rows.subarray(rows.length >> 1));
  };
  halve(order);
  return order;
}

function along(values: Float32Array, start: number, direction: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < direction.length; i++) sum += values[start + i] * direction[i];
  return sum;
}

/** Roughly the first principal axis of a sample, by the power method. */
function widestDirection(values: Float32Array, width: number, rows: Int32Array): Float64Array {
  const starts = range(SAMPLED_ROWS).map((i) => rows[Math.floor((i * rows.length) / SAMPLED_ROWS)] * width);
  const direction = new Float64Array(width);
  for (let i = 0; i < width; i++) direction[i] = values[starts[0] + i] - values[starts[SAMPLED_ROWS - 1] + i];
  const places = new Float64Array(SAMPLED_ROWS);
  for (let step = 0; step < POWER_STEPS; step++) {
    let mean = 0;
    for (let s = 0; s < SAMPLED_ROWS; s++) mean += (places[s] = along(values, starts[s], direction)) / SAMPLED_ROWS;
    direction.fill(0);
    for (let s = 0; s < SAMPLED_ROWS; s++) {
      for (let i = 0; i < width; i++) direction[i] += (places[s] - mean) * values[starts[s] + i];
    }
  }
  return direction;
}
