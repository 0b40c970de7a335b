// How a plot was seen, so that the next one is seen alike, also after a reload.
import type { Axis, PlotSpec } from '../../src/protocol';
import { hasPanels } from './panels';
import type { Viewpoint } from './plot-chart';
import { USUAL_CAMERA } from './space';

export interface Seen {
  /** The zoom and the angle hold for these axes, whatever the user calls them. */
  axes: string;
  /** The hidden series are of this legend. */
  legend?: string;
  viewpoint?: Viewpoint;
}

function axesOf(spec: PlotSpec, nameOf = (axis: Axis): string => axis.subject ?? axis.label): string {
  const { x, y } = hasPanels(spec) ? spec.facets[0] : spec;
  const describe = (axis?: Axis): unknown[] => [
    axis && nameOf(axis),
    axis?.scale,
    axis?.categories?.length,
    axis?.min,
    axis?.max,
  ];
  // All that tells one scatter matrix from another is in its facets.
  const matrix = hasPanels(spec) ? [] : (spec.facets ?? []).map((facet) => facet.x.label);
  return JSON.stringify([spec.marks[0]?.type, ...[x, y, spec.z].map(describe), ...new Set(matrix)]);
}

export function seenIn(spec: PlotSpec, viewpoint: Viewpoint): Seen {
  return { axes: axesOf(spec), legend: spec.legendTitle ?? '', viewpoint };
}

export function viewpointFor(spec: PlotSpec, seen: Seen | undefined): Viewpoint | undefined {
  if (!seen?.viewpoint) return undefined;
  // Release 0.2.0 knew axes by their labels, and kept no legend.
  const isSame = [axesOf(spec), axesOf(spec, ({ label }) => label)].includes(seen.axes);
  const keepsHidden = seen.legend === undefined ? isSame : seen.legend === (spec.legendTitle ?? '');
  return { ...(isSame ? seen.viewpoint : { camera: USUAL_CAMERA }), hidden: keepsHidden ? seen.viewpoint.hidden : [] };
}
