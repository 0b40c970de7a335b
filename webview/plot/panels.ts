// Facets that show parts of one plot: each has a title, and all have the same axes.
import type { ChartArea } from 'chart.js';
import type { Facet, PlotSpec } from '../../src/protocol';
import type { Theme } from '../theme';
import type { Domains } from './coordinates';
import type { Frame } from './frame';
import { fillTurnedText, fitted, useAxisFont } from './lettering';
import { Mapping } from './mapping';
import { layOutNames, type NameLayout } from './names';
import { spacedTicks, ticksOf, titleOf } from './ticks';

const [TITLE_ROOM, GAP, LINE] = [20, 10, 13];
const LONGEST_NAME = 150;

export function hasPanels(spec: PlotSpec): spec is PlotSpec & { facets: Facet[] } {
  return spec.facets?.[0].title !== undefined;
}

/** The room for the ticks and names around all panels, in pixels. */
export function panelPadding(
  context: CanvasRenderingContext2D,
  { facets = [] }: PlotSpec,
  domains: Domains,
  theme: Theme,
): { left: number; bottom: number } {
  const [{ x, y }] = facets;
  context.save();
  useAxisFont(context, theme);
  const widest = (labels: string[]): number =>
    Math.min(LONGEST_NAME, Math.max(0, ...labels.map((label) => context.measureText(label).width)));
  const left = widest(y.categories ?? ticksOf(y, ...domains.facets[0].y, 8).map(({ label }) => label));
  const bottom = x.categories
    ? Math.min(60, Math.max(2 * LINE, widest(x.categories)))
    : x.scale === 'time'
      ? 2 * LINE
      : LINE;
  context.restore();
  return { left: left + 34, bottom: bottom + 28 };
}

/** All have the same size. */
export function panelArea({ column, row }: Facet, { x, y }: PlotSpec, area: ChartArea): ChartArea {
  const [across, down] = [(area.width + GAP) / (x.categories?.length ?? 1), area.height / (y.categories?.length ?? 1)];
  const [left, right] = [area.left + column * across, area.left + (column + 1) * across - GAP];
  const [top, bottom] = [area.top + row * down + TITLE_ROOM, area.top + (row + 1) * down];
  return { left, right, top, bottom, width: right - left, height: bottom - top };
}

export function panelView(
  facet: Facet,
  domains: Domains['facets'][number],
  outer: Frame,
): Pick<Frame, 'axes' | 'x' | 'y' | 'bounds'> {
  const bounds = panelArea(facet, outer.spec, outer.area);
  return {
    axes: facet,
    bounds,
    x: new Mapping(facet.x, domains.x, bounds.left, bounds.right),
    y: new Mapping(facet.y, domains.y, bounds.bottom, bounds.top),
  };
}

function ticksFor(context: CanvasRenderingContext2D, outer: Frame, domains: Domains, dimension: 'x' | 'y'): NameLayout {
  const [facet] = outer.spec.facets ?? [];
  const { width, height } = panelArea(facet, outer.spec, outer.area);
  const [[min, max], length] = [domains.facets[0][dimension], dimension === 'x' ? width : height];
  const { categories: names } = facet[dimension];
  useAxisFont(context, outer.theme);
  if (names)
    return layOutNames(
      context,
      { dimension, names, min, max },
      { length, across: dimension === 'x' ? 200 : 400, theme: outer.theme },
    );
  const ticks = spacedTicks(context, facet[dimension], { dimension, min, max }, length);
  return { ticks: ticks.map((tick) => ({ ...tick, lines: tick.label.split('\n') })), fontSize: 11, slant: 0 };
}

/** What lies under the marks: each panel's grid, frame and title. */
export function drawPanels(context: CanvasRenderingContext2D, outer: Frame, domains: Domains): void {
  const { theme, spec } = outer;
  const [xs, ys] = (['x', 'y'] as const).map((dimension) =>
    spec.facets?.[0][dimension].categories ? [] : ticksFor(context, outer, domains, dimension).ticks,
  );
  spec.facets?.forEach((facet, index) => {
    const view = panelView(facet, domains.facets[index], outer);
    const { left, top, width, height } = panelArea(facet, outer.spec, outer.area);
    context.fillStyle = theme.grid;
    for (const { value } of xs) context.fillRect(Math.round(view.x.at(value)), top, 1, height);
    for (const { value } of ys) context.fillRect(left, Math.round(view.y.at(value)), width, 1);
    context.fillStyle = theme.muted;
    context.fillRect(left, Math.round(top + height) - 1, width, 1);
    context.fillRect(Math.round(left), top, 1, height);
    useAxisFont(context, theme, true);
    context.fillText(fitted(context, facet.title ?? '', width), left + width / 2, top - TITLE_ROOM / 2 + 2);
  });
}

/** The ticks under the lowest panel of each column and beside the first of each row, and the axes' names once. */
export function drawPanelAxes(context: CanvasRenderingContext2D, outer: Frame, domains: Domains): void {
  const { theme, area, spec } = outer;
  const facets = spec.facets ?? [];
  const [xs, ys] = (['x', 'y'] as const).map((dimension) => ticksFor(context, outer, domains, dimension));
  const padding = panelPadding(context, spec, domains, theme);
  const free = new Map<number, number>();
  facets.forEach((facet, index) => {
    const { left, right, top, bottom } = panelArea(facet, outer.spec, outer.area);
    const isLowest = !facets.some(({ column, row }) => column === facet.column && row > facet.row);
    const view = panelView(facet, domains.facets[index], outer);
    useAxisFont(context, theme);
    context.font = `${xs.fontSize}px ${theme.font}`;
    for (const { value, lines } of isLowest ? xs.ticks : []) {
      const at = view.x.at(value);
      const half = xs.slant > 0 ? 0 : Math.max(...lines.map((line) => context.measureText(line).width)) / 2;
      if (at < left - 1 || at > right + 1 || at - half < (free.get(facet.row) ?? -Infinity)) continue;
      free.set(facet.row, at + half + 4);
      context.textAlign = xs.slant > 0 ? 'right' : 'center';
      if (xs.slant > 0) fillTurnedText(context, lines[0], at, bottom + 7, (-xs.slant * Math.PI) / 180);
      else lines.forEach((line, i) => context.fillText(line, at, bottom + 11 + LINE * i));
    }
    Object.assign(context, { font: `${ys.fontSize}px ${theme.font}`, textAlign: 'right' });
    for (const { value, lines } of facet.column === 0 ? ys.ticks : []) {
      const at = view.y.at(value);
      if (at < top - 1 || at > bottom + 1) continue;
      lines.forEach((line, i) => context.fillText(line, area.left - 6, at + LINE * (i - (lines.length - 1) / 2)));
    }
  });
  useAxisFont(context, theme, true);
  const [{ x, y }] = facets;
  context.fillText(
    fitted(context, titleOf(x), area.width),
    area.left + area.width / 2,
    area.bottom + padding.bottom - 10,
  );
  fillTurnedText(
    context,
    fitted(context, titleOf(y), area.height),
    area.left - padding.left + 12,
    area.top + area.height / 2,
    -Math.PI / 2,
  );
}
