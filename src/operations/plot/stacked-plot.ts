// A plot of stacked imputations is laid out for the first of them. Bars, and lines through means, then pool them all.
import { makePlot, type KindName } from '../../core/plot/catalogue';
import { namesOf, NONE } from '../../core/plot/choose-columns';
import type { PlotOptions, Plotted } from '../../core/plot/kind';
import { structureOf } from '../../core/structure/structure';
import { columnCalled } from '../../core/table/find-column';
import { filledCopies, stackedIn, type Imputations } from '../../core/table/imputations';
import { selectRows } from '../../core/table/select-rows';
import { withStructure } from '../../core/table/structure-options';
import type { Table } from '../../core/table/types';

/** Undefined for any other table, and for a plot that itself tells the copies apart. */
export function stackToPlot(table: Table, { x, y, colorBy, facetBy }: PlotOptions): Imputations | undefined {
  const stack = stackedIn(table);
  const isShown = [x, y, colorBy, facetBy].some((name) => name && columnCalled(table, name) === stack?.column);
  return isShown ? undefined : stack;
}

export function firstCopy(table: Table, { copies }: Imputations): Table {
  return selectRows(table, copies[0]);
}

/** `plotted` is of `first`, by these options. */
export async function withAllCopies(
  plotted: Plotted,
  { kind, options }: { kind: KindName; options: PlotOptions },
  { whole, first, stack }: { whole: Table; first: Table; stack: Imputations },
): Promise<Plotted> {
  const { length: count } = stack.copies;
  const { chosen, plot } = plotted;
  const notes = [
    ...plot.notes,
    ...(options.trend === 'linear' ? ['A trend of imputed values has no band: Estimate gives its interval.'] : []),
  ];
  const isPooled =
    count > 1 && (kind === 'bar' || ((kind === 'line' || kind === 'staircase') && 'errorBars' in chosen));
  if (!isPooled) {
    const note =
      count > 1
        ? `The first of ${count} imputations is shown.`
        : 'Its one imputation is shown, as if all were observed.';
    return { ...plotted, plot: { ...plot, notes: [...notes, note] } };
  }
  // The copies would pass for the series of a panel.
  const structure = structureOf(first);
  const [time, units] = [structure.time(), structure.entities()].map((found) =>
    found ? namesOf(found.columns) : [NONE],
  );
  const all = withStructure(filledCopies(whole, stack), { time, units });
  const numbers = (all.columns[stack.column.index] as Imputations['column']).values;
  const pooled = await makePlot(kind, all, { ...options, ...chosen, copies: { numbers, count } });
  // What counts rows is to count those of one copy.
  const { title, description } = plot;
  return {
    ...pooled,
    chosen,
    plot: {
      ...pooled.plot,
      title,
      description,
      notes: [...notes, `Pooled over ${count} imputations, by Rubin's rules.`],
    },
  };
}
