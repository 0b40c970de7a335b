import type { Facet } from '../../src/protocol';
import type { Domains } from './coordinates';
import type { Frame } from './frame';
import { fillTurnedText, useAxisFont, wrapped } from './lettering';
import { Mapping } from './mapping';
import { ticksOf } from './ticks';

/** The room for the ticks and names around the facets, in pixels. */
export const FACET_PADDING = { left: 76, bottom: 50 };
/** From a facet's middle to its edge, where neighbours are 1 apart. */
const HALF = 0.475;
const LINE = 13;

function boundsOf(
  { column, row }: Facet,
  { x, y }: Frame,
): { left: number; right: number; top: number; bottom: number } {
  return { left: x.at(column - HALF), right: x.at(column + HALF), top: y.at(row - HALF), bottom: y.at(row + HALF) };
}

/** The axes and mappings inside a facet. */
export function facetView(
  facet: Facet,
  domains: Domains['facets'][number],
  outer: Frame,
): Pick<Frame, 'axes' | 'x' | 'y'> {
  const { left, right, top, bottom } = boundsOf(facet, outer);
  return {
    axes: facet,
    x: new Mapping(facet.x, domains.x, left, right),
    y: new Mapping(facet.y, domains.y, bottom, top),
  };
}

export function drawFacetBorders(context: CanvasRenderingContext2D, outer: Frame): void {
  context.strokeStyle = outer.theme.muted;
  context.globalAlpha = 0.4;
  for (const facet of outer.spec.facets ?? []) {
    const { left, right, top, bottom } = boundsOf(facet, outer);
    context.strokeRect(
      Math.round(left) + 0.5,
      Math.round(top) + 0.5,
      Math.round(right - left),
      Math.round(bottom - top),
    );
  }
}

/** Labels each column and row at the edge of the chart, where the labels stay in sight during a zoom. */
export function drawFacetAxes(context: CanvasRenderingContext2D, outer: Frame, domains: Domains): void {
  const { area, theme } = outer;
  const facets = outer.spec.facets ?? [];
  const size = Math.sqrt(facets.length);
  facets.forEach((facet, index) => {
    // One facet of each column and row, and never on the diagonal, whose y is a count.
    if (facet.column !== (facet.row + 1) % size) return;
    const view = facetView(facet, domains.facets[index], outer);
    const { left, right, top, bottom } = boundsOf(facet, outer);
    const [x0, x1] = [Math.max(left, area.left), Math.min(right, area.right)];
    const [y0, y1] = [Math.max(top, area.top), Math.min(bottom, area.bottom)];

    useAxisFont(context, theme);
    let free = x0 - 2;
    for (const { value, label } of ticksOf(facet.x, ...domains.facets[index].x, Math.floor((right - left) / 45))) {
      const [at, text] = [view.x.at(value), label.split('\n')[0]];
      const half = context.measureText(text).width / 2;
      if (at - half < free || at + half > x1 + 2) continue;
      context.fillRect(at, area.bottom, 1, 3);
      context.fillText(text, at, area.bottom + 11);
      free = at + half + 5;
    }
    context.textAlign = 'right';
    for (const { value, label } of ticksOf(facet.y, ...domains.facets[index].y, Math.floor((bottom - top) / 35))) {
      const at = view.y.at(value);
      if (at < y0 + 3 || at > y1 - 3) continue;
      context.fillRect(area.left - 3, at, 3, 1);
      context.fillText(label.split('\n')[0], area.left - 5, at, FACET_PADDING.left - 36);
    }
    useAxisFont(context, theme, true);
    const linesOf = (name: string, room: number): string[] => (room > 20 ? wrapped(context, name, room, 2) : []);
    linesOf(facet.x.label, x1 - x0).forEach((text, line) =>
      context.fillText(text, (x0 + x1) / 2, area.bottom + 27 + LINE * line),
    );
    linesOf(facet.y.label, y1 - y0).forEach((text, line, { length }) =>
      fillTurnedText(
        context,
        text,
        area.left - FACET_PADDING.left + 36 + LINE * (line - length),
        (y0 + y1) / 2,
        -Math.PI / 2,
      ),
    );
  });
}
