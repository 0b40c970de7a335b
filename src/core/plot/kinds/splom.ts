import { InputError } from '../../base/errors';
import { counted, formatCount } from '../../base/wording';
import { countInBins, roundBreaks } from '../../math/bins';
import { finiteOf, momentsOf } from '../../math/moments';
import { range } from '../../math/random';
import type { Axis, Facet, Mark } from '../../view/plot-spec';
import {
  axisOf,
  bestGrouping,
  inTableOrder,
  measuresOf,
  namesOf,
  NONE,
  optionalColumn,
  severalColumns,
} from '../choose-columns';
import { groupRows } from '../transforms/group';
import type { PlotKind } from '../kind';
import { pointsOf } from '../row-marks';
import { leftOut, sampled, valuesAt } from '../rows';
import { styleGroups } from '../style';

const MOST_BY_DEFAULT = 8;
const MOST_COLUMNS = 20;
const MOST_POINTS = 600_000;
/** Small facets crowd sooner than a whole plot: each point counts as this many per column. */
const CROWDING = 10;

export const splom: PlotKind = (table, options) => {
  const all = severalColumns(table, options.columns, 2).filter(({ values }) => values.some(Number.isFinite));
  if (all.length < 2) throw new InputError(`This plot needs 2 columns with finite numbers in ${table.name}.`);
  const isCut = !options.columns?.length && all.length > MOST_BY_DEFAULT;
  const columns = isCut ? inTableOrder(measuresOf(table).slice(0, MOST_BY_DEFAULT)) : all;
  const size = columns.length;
  if (size > MOST_COLUMNS)
    throw new InputError(`A scatter plot matrix takes up to ${MOST_COLUMNS} columns, not ${size}.`);
  const colorBy = optionalColumn(table, options.colorBy, () =>
    options.color === undefined ? bestGrouping(table, columns) : undefined,
  );
  const everyRow = { rows: range(table.rowCount), notes: [] };
  const { rows, notes } = sampled(everyRow, Math.floor(MOST_POINTS / (size * (size - 1))), options.seed);
  const groups = styleGroups(groupRows(table, colorBy, rows), options, rows.length * size * CROWDING);

  const [facets, marks]: [Facet[], Mark[]] = [[], []];
  let holes = 0;
  columns.forEach((y, row) => {
    columns.forEach((x, column) => {
      const facet = facets.length;
      if (row !== column) {
        facets.push({ column, row, x: axisOf(x), y: axisOf(y) });
        marks.push(...groups.map((group) => ({ ...pointsOf(table, [x, y], group), facet })));
        return;
      }
      const breaks = roundBreaks(finiteOf(x.values));
      const counts = groups.map((group) => countInBins(valuesAt(x.values, group.rows), breaks));
      const tallest = Math.max(1, ...counts.map((value) => momentsOf(value).max));
      holes += rows.length - momentsOf(valuesAt(x.values, rows)).count;
      facets.push({ column, row, x: axisOf(x), y: { label: 'count', min: 0, max: 1.1 * tallest } });
      groups.forEach(({ name, color }, index) =>
        marks.push({
          type: 'bars',
          name,
          color,
          facet,
          from: breaks.slice(0, -1),
          to: breaks.slice(1),
          value: counts[index],
        }),
      );
    });
  });
  const side: Axis = { label: '', categories: namesOf(columns) };
  return {
    chosen: { columns: namesOf(columns), colorBy: colorBy?.name ?? NONE },
    plot: {
      title: `Pairs of columns in ${table.name}`,
      description: `Scatter plot matrix of ${size} columns and ${counted(rows.length, 'row')}${colorBy ? `, coloured by ${colorBy.name}` : ''}.`,
      notes: [
        ...(isCut ? [`${size} of the ${formatCount(all.length)} numeric columns are shown.`] : []),
        ...notes,
        ...leftOut(holes, 'cell'),
      ],
      x: side,
      y: { ...side, reverse: true },
      facets,
      marks: marks.sort((a, b) => Number(a.type === 'bars') - Number(b.type === 'bars')),
      legendTitle: colorBy?.name,
    },
  };
};
