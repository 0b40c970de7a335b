// What density and cumulative plots share: the samples whose spread they draw.
import { InputError } from '../base/errors';
import { option } from '../base/option-names';
import type { Values } from '../base/option-values';
import { listed, quoted } from '../base/wording';
import { range } from '../math/random';
import type { Table } from '../table/types';
import type { Axis, Path } from '../view/plot-spec';
import { axisColumns, axisOf, namesOf, NONE, optionalColumn, severalColumns } from './choose-columns';
import type { Panels, PlotOptions } from './kind';
import { leftOut } from './rows';
import { suitsLogScale } from './scales';
import { seriesColor, styleGroups } from './style';
import { panelsOf } from './transforms/facet';
import { groupRows } from './transforms/group';

export interface Spreads {
  samples: { values: Float64Array; rows: Int32Array; look: Pick<Path, 'name' | 'color' | 'facet' | 'style'> }[];
  x: Axis;
  subject: string;
  chosen: Values;
  panels: Panels;
  notes: string[];
  legendTitle?: string;
}

/** One sample for each column or group, of the values that the axis can show. */
export function spreadsOf(table: Table, options: PlotOptions): Spreads {
  const columns = options.columns?.length ? severalColumns(table, options.columns, 1) : axisColumns(table, [options.x]);
  const names = namesOf(columns);
  const colorBy = optionalColumn(table, options.colorBy);
  if (colorBy && columns.length > 1)
    throw new InputError(`The colours come from ${option('columns')} or from ${option('colorBy')}, not both.`);
  const isLog =
    columns[0].type === 'number' &&
    (options.xScale ? options.xScale === 'log' : columns.every(({ values }) => suitsLogScale(values)));
  const panels = panelsOf(table, options);
  let dropped = 0;
  const samples = panels
    .split(styleGroups(groupRows(table, colorBy, range(table.rowCount)), options))
    .flatMap((group) =>
      columns.map(({ name, values }, index) => {
        const rows = group.rows.filter((row) => Number.isFinite(values[row]) && (!isLog || values[row] > 0));
        dropped += group.rows.length - rows.length;
        const own =
          columns.length > 1 ? { name, color: seriesColor(options, index) } : { name: group.name, color: group.color };
        return { values, rows, look: { ...own, facet: group.facet, style: options.lineStyle } };
      }),
    );
  if (samples.every(({ rows }) => rows.length === 0))
    throw new InputError(`${listed(names.map(quoted))} has no finite value${isLog ? ' above zero' : ''} to plot.`);
  return {
    samples: samples.filter(({ rows }) => rows.length > 0),
    x: {
      ...axisOf(columns[0]),
      ...(columns.length > 1 && { label: 'value', unit: undefined, isWhole: false }),
      ...(isLog && { scale: 'log' }),
    },
    subject: listed(names, 3),
    chosen: { ...(columns.length > 1 ? { columns: names } : { x: names[0] }), colorBy: colorBy?.name ?? NONE },
    panels,
    notes: leftOut(dropped, columns.length > 1 ? 'cell' : 'row', isLog ? 'without a value above zero' : undefined),
    legendTitle: colorBy?.name,
  };
}
