import type { Mark, PlotSpec } from '../../view/plot-spec';
import type { Plotted } from '../kind';

/** Labels with more letters than this in all would not fit side by side. */
const MOST_LETTERS_ACROSS = 80;
const MOST_LETTERS_IN_FACET = 30;

/** Lays a plot with categories along x on its side, if their names are too long to stand there. */
export function turnedIfCrowded(plotted: Plotted): Plotted {
  const { plot, panels } = plotted;
  const most = panels?.titles.length ? MOST_LETTERS_IN_FACET : MOST_LETTERS_ACROSS;
  const { categories = [] } = plot.x;
  // Short names, such as those of months, can stand slanted.
  if (categories.join('  ').length <= most || categories.every(({ length }) => length <= 4)) return plotted;
  const turned: PlotSpec = { ...plot, x: plot.y, y: { ...plot.x, reverse: true }, marks: plot.marks.map(turnedMark) };
  return { ...plotted, plot: turned, isTurned: true };
}

function turnedMark(mark: Mark): Mark {
  if (mark.type === 'bars') return { ...mark, horizontal: true };
  return 'x' in mark ? { ...mark, x: mark.y, y: mark.x } : mark;
}
