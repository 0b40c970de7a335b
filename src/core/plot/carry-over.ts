// Keeps the columns in view when the kind changes.
import { structureOf } from '../structure/structure';
import type { Column, Table } from '../table/types';
import type { KindName } from './catalogue';
import { hasValues, namesOf, NONE } from './choose-columns';
import type { PlotOptions } from './kind';

/** The columns that a plot shows, as its `chosen` names them. */
export function columnsInView({ x, y, z, columns = [], colorBy }: PlotOptions): string[] {
  return [...new Set([x, y, z, ...columns, colorBy].filter((name) => name !== undefined && name !== NONE))] as string[];
}

/** The options by which this kind shows as many of those columns as it can. What the user has set is left alone. */
export function carriedOver(table: Table, kind: KindName, names: readonly string[], given: PlotOptions): PlotOptions {
  const taken = [...columnsInView(given), given.facetBy];
  const free = names.flatMap((name) => table.columns.filter((column) => column.name === name && !taken.includes(name)));
  const roleOf = (column: Column): string => structureOf(table).fullRoleOf(column);
  const [time] = namesOf(free.filter((column) => hasValues(column) && roleOf(column) === 'time'));
  const labels = namesOf(free.filter((column) => !hasValues(column) || ['key', 'code'].includes(roleOf(column))));
  const measures = namesOf(free).filter((name) => name !== time && !labels.includes(name));
  const hasValue = given.y !== undefined || given.columns !== undefined;
  const numbers = [...(time ? [time] : []), ...measures];
  const [label, second] = labels;

  let options: PlotOptions = {};
  if (['scatter', 'text', 'boundary', 'histogram3d', 'regression'].includes(kind)) {
    const x = given.x === undefined && (numbers.length > 1 || hasValue) ? numbers.shift() : undefined;
    options = { x, y: numbers[0], colorBy: label };
  } else if (kind === 'line' || kind === 'staircase') {
    const x =
      given.x === undefined
        ? (time ?? (measures.length > 1 && !structureOf(table).time()?.isSeries ? measures.shift() : undefined))
        : undefined;
    options = { x, ...(measures.length > 1 ? { columns: measures } : { y: measures[0] }), colorBy: label };
  } else if (kind === 'bar' || kind === 'box' || kind === 'violin') {
    const isOverTime = kind === 'bar' && time !== undefined;
    const several = isOverTime && measures.length > 1 && label === undefined;
    options = {
      x: isOverTime ? time : label,
      ...(several ? { columns: measures } : { y: measures.at(-1) }),
      colorBy: isOverTime ? label : second,
    };
  } else if (['histogram', 'density', 'ecdf', 'qq'].includes(kind)) options = { x: measures.at(-1), colorBy: label };
  else if (['splom', 'dendrogram', 'scree'].includes(kind))
    options = { columns: measures.length > 2 ? measures : undefined, colorBy: label };
  const isOpen = (name: string): boolean =>
    name === 'y' || name === 'columns' ? !hasValue : given[name as keyof PlotOptions] === undefined;
  return Object.fromEntries(Object.entries(options).filter(([name, value]) => value !== undefined && isOpen(name)));
}
