import { formatCount } from '../../base/wording';
import { range } from '../../math/random';
import { colorBarOver } from '../../view/palette';
import { fieldOf, linesOfField } from '../field/field';
import type { PlotKind } from '../kind';
import { valuesAt } from '../rows';
import { describeField } from './heatmap';

/** A finer mesh turns too slowly, and its faces would be a few pixels wide. */
const MOST_NODES_EACH_WAY = 120;

export const surface: PlotKind = (table, options) => {
  const field = fieldOf(table, options, true);
  const [columns, rows] = [evenPicks(field.xs.length), evenPicks(field.ys.length)];
  const nodes = range(rows.length * columns.length).map(
    (node) => rows[Math.floor(node / columns.length)] * field.xs.length + columns[node % columns.length],
  );
  const lines = linesOfField(table, { ...field, sourceRows: nodes.map((node) => field.sourceRows[node]) });
  const colorBar = colorBarOver(field.label, field.values, options.palette);
  const thinning = `An even ${rows.length} × ${columns.length} of the ${formatCount(field.ys.length)} × ${formatCount(field.xs.length)} values are drawn.`;
  return {
    chosen: field.chosen,
    plot: {
      title: field.title,
      description: `3D surface of ${describeField(field, colorBar)}.`,
      notes: nodes.length < field.values.length ? [...field.notes, thinning] : field.notes,
      x: field.x,
      y: field.y,
      z: { label: field.label },
      marks: [
        {
          type: 'surface',
          xs: valuesAt(field.xs, columns),
          ys: valuesAt(field.ys, rows),
          heights: valuesAt(field.values, nodes),
          lines,
        },
      ],
      colorBar,
    },
  };
};

function evenPicks(length: number): Int32Array {
  const count = Math.min(length, MOST_NODES_EACH_WAY);
  return range(count).map((pick) => Math.round((pick * (length - 1)) / (count - 1)));
}
