import type { Chart } from 'chart.js';
import type { Mark, PlotSpec, Positions } from '../../src/protocol';
import type { Theme } from '../theme';
import { drawColorBar } from './color-bar';
import type { Domains, Projected } from './coordinates';
import { drawFacetAxes, drawFacetBorders, facetView } from './facets';
import { isInside, type Frame } from './frame';
import { Mapping } from './mapping';
import { arePixels } from './marks/points';
import type { Pieces } from './painter';
import { painterFor } from './painters';
import { drawPanelAxes, drawPanels, hasPanels, panelView } from './panels';
import { perObject } from './per-object';
import { PixelLayer } from './pixel-layer';
import { Space, type Camera } from './space';
import { drawSpaceAxes } from './space-axes';

/** With more points in sight, they are drawn as pixels. */
const MOST_SYMBOLS = 12_000;
const TURNS = 23;

/** A mark as it was last drawn. */
export interface Placed {
  mark: Mark;
  frame: Frame;
}

export interface Staging {
  spec: PlotSpec;
  theme: Theme;
  domains: Domains;
  camera: Camera;
  hidden: string[];
}

/** Draws the marks into a chart that Chart.js has laid out, and tells where they went. */
export function drawScene(chart: Chart, staging: Staging): Placed[] {
  const { spec, theme, domains, hidden } = staging;
  const { ctx: context, chartArea: area } = chart;
  if (!(area.width >= 1 && area.height >= 1)) return [];
  const outer = outerFrame(chart, staging);
  const facetFrames = (spec.facets ?? []).map((facet, index) =>
    flat({ ...outer, ...(hasPanels(spec) ? panelView : facetView)(facet, domains.facets[index], outer) }),
  );
  const placed = spec.marks
    .filter(({ name }) => name === undefined || !hidden.includes(name))
    .map((mark) => ({ mark, frame: mark.facet === undefined ? outer : facetFrames[mark.facet] }));
  const isCrowded = pointsInSight(placed) > MOST_SYMBOLS;
  for (const frame of [outer, ...facetFrames]) frame.isCrowded = isCrowded;

  const isolated = (draw: () => void): void => {
    context.save();
    draw();
    context.restore();
  };
  const { space } = outer;
  isolated(() => {
    // The labels of a 3D box may stand beside the area.
    context.beginPath();
    if (space) context.rect(0, area.top, area.right + 8, chart.height);
    else context.rect(area.left, area.top, area.width, area.height);
    context.clip();
    if (space) isolated(() => drawSpaceAxes(context, outer, space));
    if (spec.facets)
      isolated(() => (hasPanels(spec) ? drawPanels(context, outer, domains) : drawFacetBorders(context, outer)));

    const pieces = placed.map(({ mark, frame }) => (space ? painterFor(mark).pieces?.(mark, frame) : undefined));
    isolated(() =>
      drawFarToNear(
        context,
        pieces.filter((entry) => entry !== undefined),
      ),
    );
    paintFlat(
      context,
      placed.filter((_, index) => !pieces[index]),
      outer,
    );
  });
  if (spec.hidesAxes) return placed;
  if (spec.facets) isolated(() => (hasPanels(spec) ? drawPanelAxes : drawFacetAxes)(context, outer, domains));
  if (spec.colorBar) drawColorBar(chart, spec.colorBar, theme, space ? 0.6 : 1);
  return placed;
}

function paintFlat(context: CanvasRenderingContext2D, placed: Placed[], outer: Frame): void {
  const isCrowd = ({ mark, frame }: Placed): boolean => mark.type === 'points' && arePixels(mark, frame);
  // Bands lie under all, a few points on top of a crowd, and texts on top of all.
  const rankOf = (one: Placed): number =>
    ({ areas: -1, texts: 2, points: Number(outer.isCrowded && !isCrowd(one)) })[one.mark.type as string] ?? 0;
  const sorted = placed.toSorted((a, b) => rankOf(a) - rankOf(b));
  const takesTurns = (one: Placed | undefined): boolean =>
    one?.mark.type === 'points' && !isCrowd(one) && !one.mark.isTile;
  let pending: Frame | undefined;
  const flush = (): void => {
    if (pending) within(context, pending, () => outer.pixels.flush(context));
    pending = undefined;
  };
  for (let start = 0, end = 1; start < sorted.length; start = end++) {
    while (takesTurns(sorted[start]) && takesTurns(sorted[end]) && sorted[end].frame === sorted[start].frame) end++;
    const { frame } = sorted[start];
    if (!isCrowd(sorted[start]) || frame.bounds !== pending?.bounds) flush();
    const count = end - start > 1 ? TURNS : 1;
    within(context, frame, () => {
      for (let turn = 0; turn < count; turn++) {
        frame.turn = { index: turn, count };
        // Each group is the last to draw in some turn.
        for (let i = 0; i < end - start; i++) {
          const { mark } = sorted[start + ((i + turn) % (end - start))];
          painterFor(mark).paint?.(context, mark, frame);
        }
      }
    });
    pending = frame;
  }
  flush();
}

/** Draws with a state of its own, and inside the frame's panel if it has one. */
function within(context: CanvasRenderingContext2D, { bounds }: Frame, draw: () => void): void {
  context.save();
  if (bounds) {
    context.beginPath();
    context.rect(bounds.left, bounds.top, bounds.width, bounds.height);
    context.clip();
  }
  draw();
  context.restore();
}

/** In 3D, the chart's hidden scales run from -1 to 1, and only say how far it is zoomed and panned. */
function outerFrame({ chartArea: area, scales }: Chart, { spec, theme, domains, camera }: Staging): Frame {
  const x = new Mapping(spec.z ? {} : spec.x, [scales.x.min, scales.x.max], area.left, area.right);
  const y = new Mapping(spec.z ? {} : spec.y, [scales.y.min, scales.y.max], area.bottom, area.top);
  const common = { spec, theme, area, axes: spec, x, y, pixels: new PixelLayer(area), isCrowded: false };
  if (!spec.z) return flat(common);
  const space = new Space(spec, domains, camera, area, { x: x.at(0), y: y.at(0) }, 2 / (scales.x.max - scales.x.min));
  return { ...common, space, project: perObject((positions: Positions) => space.project(positions)) };
}

function flat(frame: Omit<Frame, 'project'>): Frame {
  return {
    ...frame,
    project: perObject(({ x, y }: Positions): Projected => ({ x: frame.x.all(x), y: frame.y.all(y) })),
  };
}

/** Counts no further than it takes to know that they are too many. */
function pointsInSight(placed: Placed[]): number {
  let count = 0;
  for (const { mark, frame } of placed) {
    if (mark.type !== 'points') continue;
    // In pieces, so that a crowd is known without placing all of it.
    for (let from = 0; from < mark.x.length && count <= MOST_SYMBOLS; from += 2 * MOST_SYMBOLS) {
      const part = (values: Float64Array): Float64Array => values.subarray(from, from + 2 * MOST_SYMBOLS);
      const { x, y } = frame.project({ x: part(mark.x), y: part(mark.y), z: mark.z && part(mark.z) });
      for (let i = 0; i < x.length; i++) if (isInside(frame.bounds ?? frame.area, x[i], y[i])) count++;
    }
  }
  return count;
}

function drawFarToNear(context: CanvasRenderingContext2D, sets: Pieces[]): void {
  const all: { set: Pieces; index: number; depth: number }[] = [];
  for (const set of sets) set.depths.forEach((depth, index) => Number.isNaN(depth) || all.push({ set, index, depth }));
  context.lineJoin = 'round';
  for (const { set, index } of all.sort((a, b) => b.depth - a.depth)) set.draw(context, index);
}
