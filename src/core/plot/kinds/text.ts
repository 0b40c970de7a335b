import { counted } from '../../base/wording';
import type { Texts } from '../../view/plot-spec';
import { namesOf, axisOf, namingColumn, NONE, optionalColumn } from '../choose-columns';
import { groupRows } from '../transforms/group';
import type { PlotKind } from '../kind';
import { MOST_LABELS } from '../row-marks';
import { completeRows, linesAt, positionsAt, sampled, textsAt } from '../rows';
import { seriesColor, styleGroups } from '../style';
import { againstTitle, placingColumns } from './scatter';

const MOST_OVERLAPPING = 100;

export const text: PlotKind = (table, options) => {
  const columns = placingColumns(table, options);
  const label = optionalColumn(table, options.label, () => namingColumn(table));
  const colorBy = optionalColumn(table, options.colorBy);
  const { rows, notes } = sampled(completeRows(table, columns), MOST_LABELS, options.seed);
  const mayOverlap = rows.length <= MOST_OVERLAPPING;
  const marks = styleGroups(groupRows(table, colorBy, rows), options).map((group): Texts => ({
    type: 'texts',
    name: group.name,
    color: colorBy ? group.color : seriesColor(options, 0, 'ink'),
    ...positionsAt(columns, group.rows),
    texts: label ? textsAt(table, label, group.rows) : Array.from(group.rows, (row) => String(row + 1)),
    lines: linesAt(table, group.rows),
    mayOverlap,
  }));
  const [x, y, z] = columns.map(axisOf);
  return {
    chosen: { x: x.label, y: y.label, z: z?.label ?? NONE, label: label?.name ?? NONE, colorBy: NONE },
    plot: {
      title: againstTitle(namesOf(columns)),
      description: `${label?.name ?? 'The number'} of ${counted(rows.length, 'row')}, written at their coordinates.`,
      notes: mayOverlap ? notes : [...notes, 'A text that would cover another is a dot until you zoom in.'],
      x,
      y,
      z,
      marks,
      legendTitle: colorBy?.name,
    },
  };
};
