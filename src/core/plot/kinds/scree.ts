import { InputError } from '../../base/errors';
import type { Values } from '../../base/option-values';
import { counted, formatBriefly, quoted } from '../../base/wording';
import { counting } from '../../math/bins';
import { principalAxes } from '../../math/principal-axes';
import type { Table } from '../../table/types';
import {
  axisColumns,
  informativeColumns,
  namesColumn,
  namesOf,
  numericColumns,
  severalColumns,
  type ValueColumn,
} from '../choose-columns';
import type { PlotKind, PlotOptions } from '../kind';
import { centredMatrix, completeRows, sampled, valuesAt, wellFilled } from '../rows';
import { seriesColor } from '../style';

/** Products that take a few seconds. */
const MOST_PRODUCTS = 2e9;
const MOST_COMPONENTS = 1000;
/** Proportions that were rounded for printing can add up to a little over 1. */
const ROUNDING = 0.02;

interface Shares {
  shares: Float64Array;
  title: string;
  notes: string[];
  chosen: Values;
}

export const scree: PlotKind = (table, options) => {
  const column = givenColumn(table, options);
  const { shares, title, notes, chosen } = column ? given(table, column) : byPca(table, options);
  let sum = 0;
  const totals = shares.map((share) => (sum += share));
  const x = counting(shares.length, 1);
  return {
    chosen,
    plot: {
      title,
      description: `Scree plot of ${counted(shares.length, 'component')}. The first has ${formatBriefly(100 * shares[0], 3)}% of the variance.`,
      notes,
      x: { label: 'component', isWhole: true },
      y: { label: 'proportion of variance', min: 0, max: 1.04 },
      marks: [
        {
          type: 'bars',
          name: 'each component',
          color: seriesColor(options),
          from: x.map((at) => at - 0.35),
          to: x.map((at) => at + 0.35),
          value: shares,
        },
        {
          type: 'path',
          name: 'running total',
          color: seriesColor({}, 1),
          symbol: shares.length <= 60 ? '@' : undefined,
          x,
          y: totals,
        },
      ],
    },
  };
};

const totalOf = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0);

/** The column that already holds the variances, if there is one. */
function givenColumn(table: Table, { y, columns, precomputed }: PlotOptions): ValueColumn | undefined {
  if (namesColumn(table, y)) return axisColumns(table, [y])[0];
  if (precomputed === false || (columns?.length && !precomputed)) return undefined;
  const falling = informativeColumns(table).filter(({ values }) =>
    values.every((value, row) => value >= 0 && !(value > values[row - 1])),
  );
  const proportions = falling.find(({ values }) => Math.abs(totalOf(values) - 1) <= ROUNDING);
  if (precomputed)
    return columns?.length
      ? axisColumns(table, [columns[0]])[0]
      : (proportions ?? falling.at(0) ?? axisColumns(table, [undefined])[0]);
  // Beside the variances there may be a column that numbers the components.
  const others = numericColumns(table).filter(({ values }) => values.some((value, row) => value !== row + 1));
  return proportions ?? (others.length === 1 ? falling.at(0) : undefined);
}

function given(table: Table, column: ValueColumn): Shares {
  const { rows, notes } = completeRows(table, [column]);
  const values = valuesAt(column.values, rows);
  const total = totalOf(values);
  if (total === 0 || values.some((value) => value < 0)) {
    throw new InputError(
      `${quoted(column.name)} cannot hold variances: none may be negative, and one must be above zero.`,
    );
  }
  const areProportions = total <= 1 + ROUNDING;
  return {
    shares: areProportions ? values : values.map((value) => value / total),
    title: `Variance by component, from ${column.name}`,
    notes: areProportions ? notes : [...notes, `The values are divided by their sum, ${formatBriefly(total)}.`],
    chosen: { y: column.name, precomputed: true },
  };
}

function byPca(table: Table, { columns: names, standardize = true, seed }: PlotOptions): Shares {
  const named = severalColumns(table, names, 2);
  const columns = names?.length ? named : wellFilled(named, 2);
  const most = columns.length > MOST_COMPONENTS ? MOST_COMPONENTS : Math.floor(MOST_PRODUCTS / columns.length ** 2);
  const { rows, notes } = sampled(completeRows(table, columns), most, seed, 'used');
  const { variances } = principalAxes(centredMatrix(columns, rows, standardize));
  const total = totalOf(variances);
  if (!(total > 0))
    throw new InputError(`The complete rows of ${table.name} do not differ, so there is no variance to share out.`);
  return {
    shares: variances.map((variance) => variance / total),
    title: `Principal components of ${counted(columns.length, standardize ? 'standardised column' : 'column')}`,
    notes,
    chosen: { columns: namesOf(columns) },
  };
}
