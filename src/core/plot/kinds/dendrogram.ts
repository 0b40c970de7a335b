import { InputError } from '../../base/errors';
import { counted, formatCount } from '../../base/wording';
import { counting } from '../../math/bins';
import { clusterRows, type Merge } from '../../math/cluster';
import { range } from '../../math/random';
import type { Table } from '../../table/types';
import type { PlotSpec } from '../../view/plot-spec';
import { namesOf, namingColumn, NONE, numericColumns, optionalColumn, severalColumns } from '../choose-columns';
import { readMerges } from '../formats/merge-table';
import type { PlotKind, PlotOptions, Plotted } from '../kind';
import { centredMatrix, completeRows, linesAt, sampled, separateLines, textsAt, wellFilled } from '../rows';
import { seriesColor } from '../style';

/** The distances between so many rows take 100 MB. */
const MOST_ROWS = 5000;

interface Tree {
  merges: Merge[];
  leafNames: string[];
  leafLines?: Int32Array;
  mergeLines?: Int32Array;
}

export const dendrogram: PlotKind = (table, options) => {
  const merges = options.precomputed === false ? undefined : givenMerges(table, options);
  if (!merges) return clustered(table, options);
  // Leaves keep the numbers that the table gives them: from 1 in R's form, from 0 in SciPy's.
  const first = Number(numericColumns(table).some(({ values }) => values[0] < 0));
  const leafNames = Array.from(counting(merges.length + 1, first), String);
  const plot = treePlot({ merges, leafNames, mergeLines: linesAt(table, range(table.rowCount)) }, options);
  return { chosen: { precomputed: true }, plot: { ...plot, title: `Merges in ${table.name}` } };
};

/** The merges that the table lists, if it is such a table. R writes row numbers before them. */
function givenMerges(table: Table, { columns, precomputed }: PlotOptions): Merge[] | undefined {
  const numeric = columns?.length ? severalColumns(table, columns, 1) : numericColumns(table);
  const hasRowNumbers =
    numeric.length > 3 && numeric[0].values.every((value, row) => value === numeric[0].values[0] + row);
  try {
    if (numeric.length < 3)
      throw new InputError('A merge table needs three columns of numbers: the two clusters, and the height.');
    return readMerges(table, numeric.slice(Number(hasRowNumbers)));
  } catch (error) {
    if (precomputed || !(error instanceof InputError)) throw error;
    return undefined;
  }
}

function clustered(table: Table, options: PlotOptions): Plotted {
  const { linkage = 'ward', standardize = true } = options;
  const named = severalColumns(table, options.columns, 1);
  const columns = options.columns?.length ? named : wellFilled(named, 1);
  const label = optionalColumn(table, options.label, () => namingColumn(table));
  const { rows, notes } = sampled(completeRows(table, columns), MOST_ROWS, options.seed, 'clustered');
  if (rows.length < 2) throw new InputError(`Clustering needs two complete rows, and ${table.name} has one.`);
  const plot = treePlot(
    {
      merges: clusterRows(centredMatrix(columns, rows, standardize), linkage),
      leafNames: label ? textsAt(table, label, rows) : Array.from(rows, (row) => String(row + 1)),
      leafLines: linesAt(table, rows),
    },
    options,
  );
  return {
    chosen: { columns: namesOf(columns), label: label?.name ?? NONE },
    plot: {
      ...plot,
      title: `Rows clustered by ${linkage === 'ward' ? "Ward's" : linkage} linkage on ${counted(columns.length, standardize ? 'standardised column' : 'column')}`,
      notes,
      x: { ...plot.x, label: label?.name ?? 'row' },
    },
  };
}

function treePlot({ merges, leafNames, leafLines, mergeLines }: Tree, options: PlotOptions): PlotSpec {
  const leafCount = leafNames.length;
  const order: number[] = [];
  // A stack, since a chain of thousands of merges is too deep for recursion.
  for (const pending = [2 * leafCount - 2]; pending.length > 0;) {
    const [node] = pending.splice(-1);
    if (node < leafCount) order.push(node);
    else pending.push(merges[node - leafCount].right, merges[node - leafCount].left);
  }
  const [x, y] = [new Float64Array(2 * leafCount - 1), new Float64Array(2 * leafCount - 1)];
  const sizes = new Int32Array(x.length).fill(1);
  order.forEach((leaf, place) => (x[leaf] = place));
  const brackets = merges.map(({ left, right, height }, step): [number, number][] => {
    x[leafCount + step] = (x[left] + x[right]) / 2;
    y[leafCount + step] = height;
    sizes[leafCount + step] = sizes[left] + sizes[right];
    return [
      [x[left], y[left]],
      [x[left], height],
      [x[right], height],
      [x[right], y[right]],
    ];
  });
  const color = seriesColor(options);
  return {
    title: '',
    description: `Dendrogram of ${formatCount(leafCount)} leaves.`,
    notes: [],
    x: { label: 'leaf', categories: order.map((leaf) => leafNames[leaf]) },
    y: { label: 'merge height' },
    marks: [
      { type: 'path', isGuide: true, color, width: 1.25, ...separateLines(brackets) },
      { type: 'points', color, x: x.slice(0, leafCount), y: y.slice(0, leafCount), lines: leafLines },
      {
        type: 'points',
        color,
        x: x.slice(leafCount),
        y: y.slice(leafCount),
        tips: Array.from(sizes.subarray(leafCount), (size) => `${formatCount(size)} leaves`),
        lines: mergeLines,
      },
    ],
  };
}
