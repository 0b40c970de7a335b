import { InputError } from '../base/errors';
import { quoted } from '../base/wording';
import type { Axis, ColorBar, Mark, PlotSpec } from '../view/plot-spec';
import { MOST_GROUPS } from './transforms/group';

export interface LayerTraits {
  kind: string;
  /** The name of its table, if that is not the base's. */
  fileName?: string;
  /** The user chose its colours. */
  keepsColors: boolean;
}

/** Draws `layer` on the axes of `base`. Throws an InputError that says why, if the two cannot share them. */
export function overlay(base: PlotSpec, layer: PlotSpec, { kind, fileName, keepsColors }: LayerTraits): PlotSpec {
  if (base.facets || layer.facets) throw new InputError('A scatter plot matrix has many axes, and cannot share them.');
  if (Boolean(base.z) !== Boolean(layer.z)) {
    throw new InputError(`It is ${layer.z ? '3D' : '2D'}, and the plot under it is ${base.z ? '3D' : '2D'}.`);
  }
  const taken = new Set(base.marks.map(({ color }) => color));
  const free = Array.from({ length: MOST_GROUPS }, (_, color) => color).filter((color) => !taken.has(color));
  const isSameGrouping = layer.legendTitle !== undefined && layer.legendTitle === base.legendTitle;
  const recolored = (mark: Mark): Mark =>
    typeof mark.color !== 'number' || keepsColors || isSameGrouping
      ? mark
      : { ...mark, color: free[mark.color % free.length] ?? mark.color };

  const under = named(base.marks, subjectOf(base));
  const isNameTaken = under.some(({ name }) => name === subjectOf(layer));
  const ofLayer = (note: string): string => `Layer (${kind}): ${note}`;
  const over = named(layer.marks, fileName ?? (isNameTaken ? `${subjectOf(layer)} (${kind})` : subjectOf(layer)))
    .map(recolored)
    .map((mark) => (mark.type === 'path' && mark.formula ? { ...mark, formula: ofLayer(mark.formula) } : mark));
  return {
    ...base,
    description: `${base.description} Over it: ${layer.description}`,
    notes: [...base.notes, ...layer.notes.filter((note) => fileName ?? !base.notes.includes(note)).map(ofLayer)],
    x: sharedAxis('x', base.x, layer.x),
    y: sharedAxis('y', base.y, layer.y),
    z: base.z && layer.z && sharedAxis('z', base.z, layer.z),
    // Cells are opaque, so they go under everything else.
    marks: [...under, ...over].sort((a, b) => Number(b.type === 'cells') - Number(a.type === 'cells')),
    legendTitle: isSameGrouping ? base.legendTitle : undefined,
    colorBar: sharedColorBar(base.colorBar, layer.colorBar),
  };
}

/** The quantity that a plot shows. That of a histogram lies along x. */
function subjectOf({ x, y, z, marks }: PlotSpec): string {
  const isSpread = marks[0].type === 'bars' && !x.categories;
  return (z ?? (isSpread ? x : y)).label;
}

/** Gives a lone series a name, and so an entry in the legend. */
export function named(marks: Mark[], name: string): Mark[] {
  const isSeries = (mark: Mark): boolean =>
    typeof mark.color === 'number' ||
    mark.type === 'bars' ||
    mark.type === 'points' ||
    (mark.type !== 'cells' && mark.color !== undefined && mark.lines !== undefined);
  const isShaded = (mark: Mark): boolean => 'colorValues' in mark && mark.colorValues !== undefined;
  return marks.map((mark) => (mark.name === undefined && isSeries(mark) && !isShaded(mark) ? { ...mark, name } : mark));
}

function sharedAxis(dimension: string, base: Axis, layer: Axis): Axis {
  const [ours, theirs] = [base, layer].map(({ categories, scale }) =>
    categories ? 'labels' : scale === 'time' ? 'dates' : 'numbers',
  );
  if (ours !== theirs)
    throw new InputError(`Its ${dimension} axis has ${theirs}, and that of the plot under it has ${ours}.`);
  if (base.categories?.join('\n') !== layer.categories?.join('\n')) {
    throw new InputError(`Its ${dimension} axis has other labels than that of the plot under it.`);
  }
  const widest = (pick: (a: number, b: number) => number, a?: number, b?: number): number | undefined =>
    a === undefined || b === undefined ? undefined : pick(a, b);
  return {
    ...base,
    label: base.label || layer.label,
    isWhole: base.isWhole && layer.isWhole,
    min: widest(Math.min, base.min, layer.min),
    max: widest(Math.max, base.max, layer.max),
  };
}

function sharedColorBar(base: ColorBar | undefined, layer: ColorBar | undefined): ColorBar | undefined {
  if (!base || !layer) return base ?? layer;
  if (base.label !== layer.label && base.label !== 'value' && layer.label !== 'value') {
    throw new InputError(
      `It is coloured by ${quoted(layer.label)}, and the one colour bar already shows ${quoted(base.label)}.`,
    );
  }
  return { ...base, min: Math.min(base.min, layer.min), max: Math.max(base.max, layer.max) };
}
