import { InputError } from '../../base/errors';
import { option } from '../../base/option-names';
import { counted, quoted } from '../../base/wording';
import { range } from '../../math/random';
import { namesRows } from '../../structure/roles/role';
import { structureOf } from '../../structure/structure';
import type { Column, Table } from '../../table/types';
import type { Mark, PlotSpec } from '../../view/plot-spec';
import { axisColumns, axisOf, namesColumn, NONE, numericColumns, optionalColumn } from '../choose-columns';
import type { Mesh } from '../formats/obj';
import type { PlotKind, PlotOptions, Plotted } from '../kind';
import { labelsBeside, withinLabelLimit } from '../row-marks';
import { completeRows, linesAt, positionsAt, textsAt } from '../rows';
import { givenSymbol, seriesColor } from '../style';

/** With more vertices, their marks would hide the edges. */
const MOST_MARKED = 100;

export const wireframe: PlotKind = (table, options) => {
  const coordinates = numericColumns(table).filter((column) => !namesRows(structureOf(table).roleOf(column)));
  const isSolid =
    options.z === undefined
      ? coordinates.length === 3 || coordinates.some(({ name }) => /^z$/i.test(name))
      : namesColumn(table, options.z);
  const columns = axisColumns(table, isSolid ? [options.x, options.y, options.z] : [options.x, options.y]);
  const complete = completeRows(table, columns);
  const rows = range(table.rowCount);
  const { edges, notes } = options.edges
    ? readEdges(options.edges, table, columns)
    : { edges: new Int32Array(), notes: [] };
  const { label, notes: labelNotes } = withinLabelLimit(optionalColumn(table, options.label), complete);
  const plot = meshPlot(
    table.name,
    { vertices: positionsAt(columns, rows), lines: linesAt(table, rows), edges },
    options,
  );
  const [x, y, z] = columns.map(axisOf);
  if (label) plot.marks.push(labelsBeside(table, columns, label, complete.rows));
  return {
    chosen: { x: x.label, y: y.label, z: z?.label ?? NONE, label: NONE },
    warnings: options.edges ? [] : [`Only the vertices are drawn. Give a file of vertex pairs as ${option('edges')}.`],
    plot: { ...plot, x, y, z, notes: [...complete.notes, ...notes, ...labelNotes] },
  };
};

/** OBJ files have y upright, and z towards the viewer. One that lies flat in x and y is drawn in 2D. */
export function wireframeOfObj(name: string, mesh: Mesh, options: PlotOptions): Plotted {
  const { x, y, z } = mesh.vertices;
  if (!z?.some((depth) => depth !== z[0]))
    return { chosen: {}, plot: meshPlot(name, { ...mesh, vertices: { x, y } }, options) };
  const plot = meshPlot(name, { ...mesh, vertices: { x, y: z, z: y } }, options);
  return { chosen: {}, plot: { ...plot, y: { label: 'z', reverse: true }, z: { label: 'y' } } };
}

function meshPlot(title: string, { vertices, lines, edges }: Mesh, options: PlotOptions): PlotSpec {
  // Each edge takes three places: its ends, and a gap.
  const endAt = (place: number): number => (place % 3 === 2 ? -1 : edges[2 * Math.floor(place / 3) + (place % 3)]);
  const ends = range(1.5 * edges.length).map(endAt);
  const along = (values: Float64Array): Float64Array => Float64Array.from(ends, (vertex) => values[vertex] ?? NaN);
  const color = seriesColor(options);
  const isSmall = lines.length <= MOST_MARKED;
  const marks: Mark[] = [
    {
      type: 'path',
      color,
      style: options.lineStyle,
      width: isSmall ? 1.5 : 0.75,
      x: along(vertices.x),
      y: along(vertices.y),
      z: vertices.z && along(vertices.z),
      lines: ends.map((vertex) => lines[vertex] ?? 0),
    },
  ];
  const symbol = givenSymbol(options) ?? (isSmall ? '@' : edges.length === 0 ? '.' : undefined);
  if (symbol) marks.push({ type: 'points', color, symbol, ...vertices, lines });
  return {
    title,
    description: `${vertices.z ? '3D wireframe' : 'Wireframe'} of ${counted(lines.length, 'vertex', 'vertices')} and ${counted(edges.length / 2, 'edge')}.`,
    notes: [],
    x: { label: 'x' },
    y: { label: 'y' },
    aspect: 1,
    marks,
  };
}

/** An edge names its ends by a column of the vertex table that has them all, or else by row number. */
function readEdges(list: Table, vertices: Table, coordinates: Column[]): { edges: Int32Array; notes: string[] } {
  if (list.columns.length < 2)
    throw new InputError(`${list.name} needs two columns: the vertices at the ends of each edge.`);
  const [from, to] = list.columns.slice(0, 2).map((column) => textsAt(list, column, range(list.rowCount)));
  const ends = from.flatMap((name, row) => [name, to[row]]);
  for (const column of vertices.columns) {
    if (coordinates.includes(column)) continue;
    const rowOf = new Map(textsAt(vertices, column, range(vertices.rowCount)).map((name, row) => [name, row]));
    if (rowOf.size === vertices.rowCount && ends.every((name) => rowOf.has(name))) {
      return { edges: Int32Array.from(ends, (name) => rowOf.get(name) ?? 0), notes: [] };
    }
  }
  const numbers = ends.map((name) => (name === '' ? NaN : Number(name)));
  const first = numbers.includes(0) ? 0 : 1;
  const last = vertices.rowCount - 1 + first;
  const stray = numbers.findIndex((number) => !Number.isInteger(number) || number < first || number > last);
  if (stray >= 0) {
    throw new InputError(
      `Line ${list.cells.line(stray >> 1)} of ${list.name}: ${quoted(ends[stray])} is no vertex. ${vertices.name} has the vertices ${first} to ${last}.`,
    );
  }
  const isCertain = first === 0 || numbers.includes(last);
  return {
    edges: Int32Array.from(numbers, (number) => number - first),
    notes: isCertain ? [] : ['The vertices are counted from 1.'],
  };
}
