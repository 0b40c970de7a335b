// Where a table's values are missing.
import { groups, sum } from 'd3-array';
import { counted, formatShare, listedNames, quoted, shortened } from '../base/wording';
import { Random, range } from '../math/random';
import { indexIn } from '../math/sorted';
import { structureOf } from '../structure/structure';
import type { Column, Table } from '../table/types';
import { paletteThrough } from '../view/palette';
import type { PlotSpec } from '../view/plot-spec';
import type { Association, FirstLook } from './first-look';

const MOST = { columns: 20, stretches: 150, combinations: 5, names: 5 };
const HEIGHT = { each: 20, rest: 110, least: 170 };

export interface MissingColumn {
  column: Column;
  /** Ascending, without the blanks that mean something else. */
  rows: Int32Array;
}

/** Those with most missing values first. An empty column is no part of any pattern. */
export function missingColumns(table: Table): MissingColumn[] {
  const structure = structureOf(table);
  const { nonRecords, columns: meanings } = structure.blanks();
  return table.columns
    .filter(({ type, holes }) => type !== 'empty' && holes.length > 0)
    .map((column) => {
      const [found, asked] = [meanings.get(column), structure.treatmentOf(column)];
      if (asked && asked !== 'missing') return { column, rows: new Int32Array() };
      const others = [...nonRecords, ...(found && !asked && found.meaning !== 'uncertain' ? [found] : [])];
      return { column, rows: column.holes.filter((row) => others.every(({ rows }) => indexIn(rows, row) < 0)) };
    })
    .filter(({ rows }) => rows.length > 0)
    .sort((a, b) => b.rows.length - a.rows.length);
}

export interface Combinations {
  /** How many rows lack any value. */
  incomplete: number;
  /** The sets of columns that rows lack together: the commonest few, and how many there are. */
  combinations: { columns: Column[]; count: number }[];
  combinationCount: number;
}

export function missingCombinations({ rowCount }: Table, missing: MissingColumn[]): Combinations {
  // Sums of random numbers tell the sets apart, with some 45 bits against a clash.
  const [sums, random] = [new Float64Array(rowCount), new Random(1)];
  for (const { rows } of missing) {
    const mark = 1 + random.below(2 ** 26) / 2 ** 26 + random.below(2 ** 26) / 2 ** 52;
    for (const row of rows) sums[row] += mark;
  }
  const bySum = new Map<number, { row: number; count: number }>();
  sums.forEach((own, row) => {
    const known = bySum.get(own);
    if (known) known.count++;
    else if (own > 0) bySum.set(own, { row, count: 1 });
  });
  const combinations = [...bySum.values()]
    .sort((a, b) => b.count - a.count)
    .slice(0, MOST.combinations)
    .map(({ row, count }) => {
      const lacking = missing.filter(({ rows }) => indexIn(rows, row) >= 0);
      return { count, columns: lacking.map(({ column }) => column).sort((a, b) => a.index - b.index) };
    });
  return { incomplete: sum(bySum.values(), ({ count }) => count), combinations, combinationCount: bySum.size };
}

/** Those that take in a fair part of the incomplete rows. */
export function describeCombinations(
  missing: MissingColumn[],
  { incomplete, combinations, combinationCount }: Combinations,
): string[] {
  if (missing.length === 1) return [];
  const common = combinations.filter(({ count }) => count >= incomplete / MOST.combinations ** 2);
  const rest = incomplete - sum(common, ({ count }) => count);
  const sentences = common.map(({ columns, count }) => {
    const which = columns.length === 1 ? `only ${namesOf(columns)}` : `all of ${namesOf(columns)}`;
    return `${counted(count, 'row lacks', 'rows lack')} ${columns.length === 2 ? `both ${namesOf(columns)}` : which}.`;
  });
  const more = common.length > 0 ? 'more ' : '';
  const scattered = `${counted(rest, `${more}row lacks`, `${more}rows lack`)} values, in ${counted(combinationCount - common.length, 'combination')} of columns.`;
  return rest > 0 ? [...sentences, scattered] : sentences;
}

/** One sentence for each column that tells where others are missing. */
export function describeCauses({ table, missingGiven = new Map<number, Association>() }: FirstLook): string[] {
  return groups(missingGiven, ([, { column }]) => column.index).map(([, [[, { column, how }], ...others]]) => {
    const names = namesOf(others.map(([index]) => table.columns[index]));
    return others.length > 0 ? `${how} The missing values of ${names} also go with ${quoted(column.name)}.` : how;
  });
}

function namesOf(columns: Column[]): string {
  return listedNames(columns, MOST.names);
}

/** A strip for each column, along the rows of the file. */
export function missingPlot({ rowCount }: Table, missing: MissingColumn[]): { plot: PlotSpec; height: number } {
  const shown = missing.slice(0, MOST.columns);
  const size = Math.ceil(rowCount / MOST.stretches);
  const count = Math.ceil(rowCount / size);
  const xEdges = Float64Array.from(range(count + 1), (stretch) => Math.min(rowCount, stretch * size) + 0.5);
  const colorValues = new Float64Array(shown.length * count);
  shown.forEach(({ rows }, place) => {
    for (const row of rows) colorValues[place * count + Math.floor(row / size)]++;
  });
  const percents = colorValues.map(
    (holes, at) => (100 * holes) / (xEdges[(at % count) + 1] - xEdges[at % count]) || NaN,
  );
  const categories = shown.map(
    ({ column, rows }) => `${shortened(column.name)} (${formatShare(rows.length / rowCount)})`,
  );
  const plot: PlotSpec = {
    title: '',
    description: `Where values are missing, along the rows, in ${counted(shown.length, 'column')}.`,
    notes: [
      ...(size > 1 ? [`Each block stands for ${counted(size, 'row')}.`] : []),
      ...(shown.length < missing.length
        ? [`These are the ${shown.length} of ${missing.length} columns that lack most.`]
        : []),
    ],
    x: { label: 'row', isWhole: true, min: 0.5, max: rowCount + 0.5 },
    y: { label: '', categories, reverse: true },
    marks: [
      {
        type: 'cells',
        xEdges,
        yEdges: Float64Array.from(range(shown.length + 1), (at) => at - 0.5),
        colorValues: percents,
      },
    ],
    colorBar: { label: '% missing', min: 0, max: 100, colors: paletteThrough(['#f5cf87', '#e69f00', '#b34700']) },
  };
  return { plot, height: Math.max(HEIGHT.least, HEIGHT.rest + HEIGHT.each * shown.length) };
}
