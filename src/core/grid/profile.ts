import { formatBriefly } from '../base/wording';
import { indexIn } from '../math/sorted';
import type { Column, DateColumn, Labels, NumberColumn } from '../table/types';
import { showDate } from '../values/write-date';
import type { LabelCount, Profile } from '../view/grid';
import { sampledRows, type CellShower } from './show-cell';

const MOST_BINS = 20;
const COMMONEST_SHOWN = 3;
const MOST_STEPS = 2000;
const TOLERANCE = 1e-6;

/** What the head of a column says about it, in these rows. */
export function profileOf(column: Column, rows: Int32Array, rowCount: number, show: CellShower): Profile {
  const isWhole = rows.length === rowCount;
  const holes = isWhole ? column.holes.length : rows.filter((row) => indexIn(column.holes, row) >= 0).length;
  if ('values' in column) return { holes, ...spreadOf(column, rows, show) };
  if (!('codes' in column)) return { holes, distinct: isWhole && column.type === 'text' ? column.distinct : undefined };
  const ranked = rankLabels(column, rows);
  return { holes, distinct: ranked.length, commonest: ranked.slice(0, COMMONEST_SHOWN) };
}

/** The labels that these rows have, the commonest first. */
export function rankLabels({ codes, levels }: Labels, rows?: Int32Array): LabelCount[] {
  const counts = new Int32Array(levels.length);
  for (const code of rows?.map((row) => codes[row]) ?? codes) if (code >= 0) counts[code]++;
  return levels
    .map((label, code) => ({ label, count: counts[code] }))
    .filter(({ count }) => count > 0)
    .sort((a, b) => b.count - a.count);
}

function spreadOf(column: NumberColumn | DateColumn, rows: Int32Array, show: CellShower): Partial<Profile> {
  const { values } = column;
  const [least, most] = extremeRows(values, rows);
  if (least < 0) return {};
  const [min, max] = [values[least], values[most]];
  // Bins that hold unequal numbers of steps, such as whole numbers or hours, would draw a comb.
  const step = stepOf(values, min, max);
  const width = step
    ? step * Math.ceil((Math.round((max - min) / step) + 1) / MOST_BINS)
    : max / MOST_BINS - min / MOST_BINS || 1;
  const binOf = (value: number): number => Math.min(MOST_BINS - 1, Math.floor(value / width - min / width + TOLERANCE));
  const counts = new Array<number>(binOf(max) + 1).fill(0);
  for (let i = 0; i < rows.length; i++) if (Number.isFinite(values[rows[i]])) counts[binOf(values[rows[i]])]++;
  const edge = (value: number): string =>
    column.type === 'date' ? showDate(Math.round(value / 1000) * 1000, column.style) : formatBriefly(value);
  const labels = counts.map((_, bin) => {
    const [from, to] = [min + bin * width, Math.min(max, min + (bin + 1) * width - step)].map(edge);
    return from === to ? from : `${from} to ${to}`;
  });
  return { histogram: { counts, labels }, range: [show(least).text, show(most).text] };
}

/** The spacing of the grid that the values lie on, going by a sample; 0 if there is no coarse one. */
function stepOf(values: Float64Array, min: number, max: number): number {
  const sample = sampledRows(values.length).map((row) => values[row]);
  const sorted = Float64Array.from(new Set([min, max, ...sample.filter(Number.isFinite)])).sort();
  const step = sorted.reduce((least, value, i) => (i > 0 ? Math.min(least, value - sorted[i - 1]) : least), Infinity);
  const isOnGrid = (value: number): boolean =>
    Math.abs((value - min) / step - Math.round((value - min) / step)) < TOLERANCE;
  return step < Infinity && (max - min) / step < MOST_STEPS && sorted.every(isOnGrid) ? step : 0;
}

/** The rows with the least and the greatest finite value; -1 if there is none. */
function extremeRows(values: Float64Array, rows: Int32Array): [least: number, most: number] {
  let [least, most] = [-1, -1];
  for (let i = 0; i < rows.length; i++) {
    const value = values[rows[i]];
    if (!Number.isFinite(value)) continue;
    if (least < 0 || value < values[least]) least = rows[i];
    if (most < 0 || value > values[most]) most = rows[i];
  }
  return [least, most];
}
