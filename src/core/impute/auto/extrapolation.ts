// Holes in rows that lie beyond all known ones. No hidden cell is like them, so the outermost known rows are hidden too.
import { least } from 'd3-array';
import { dot } from '../../math/cholesky';
import { momentsOf, rootMeanSquare, type Moments } from '../../math/moments';
import { range } from '../../math/random';
import { spreadRows } from '../../structure/sample';
import { joined } from '../cross-validation/score';
import { stepOf, subset, type Dataset, type Estimate, type MethodOptions, type Work } from '../dataset';
import { standInOf, withStandIn, type Extrapolation } from './cells';
import { NormalModel } from './normal-model';
import { runCandidate } from './run-candidate';
import { stack, weightsAmong } from './stacking-weights';
import type { Training, VariableFit } from './training';
import { Views } from './views';

/** In ranges of the known rows: from how far out a hole is tested for, and from where the test alone decides its fill. */
const DISTANCE = { tested: 0.05, decided: 0.1 };
/** Of the known rows. */
const HIDDEN_SHARE = 0.3;
const FEWEST_KNOWN = 8;
const MOST_ROWS = 6000;
/** The mean size of a normal error, in deviations. */
const MEAN_SIZE = Math.sqrt(2 / Math.PI);

/** One side of one variable's known rows. A row's place is what a linear model expects of it, negated on the low side. */
interface Edge {
  fit: VariableFit;
  side: 1 | -1;
  /** By row; NaN where the variable is not known. */
  places: Float64Array;
  known: Moments;
  /** For each wanted cell, how far its place lies beyond those. */
  distances: Float64Array;
}

/** For each variable of `training.fits`, one for each side on which it has such holes. `linear` is the stand-in's result. */
export async function testExtrapolation(
  training: Training,
  linear: Estimate[],
  { standardize, seed }: MethodOptions,
  work: Work,
): Promise<Extrapolation[][]> {
  const { candidates, fits, scales, views } = training;
  const found = fits.map((): Extrapolation[] => []);
  const all = edgesOf(training, linear, seed);
  const rows = spreadRows(views.data.learnRows, MOST_ROWS);
  for (const [step, side] of [1, -1].entries()) {
    const edges = all.filter((edge) => edge.side === side);
    if (edges.length === 0) continue;
    const data = withoutEdges(subset(views.data, rows), rows, edges);
    const own = new Views(data, scales, seed);
    const results: Estimate[][] = [];
    for (const [method, candidate] of candidates.entries()) {
      const options = { standardize, seed, ...candidate.options, ...candidate.foldOptions };
      const share = stepOf(stepOf(work, step, 2), method, candidates.length);
      results.push(
        await runCandidate(candidate, own, { options, work: share, isNeeded: () => takesPart(training, method) }),
      );
    }
    for (const edge of edges) {
      const { index } = edge.fit;
      const hidden = data.variables[index].wanted.map((i) => rows[i]);
      const estimates = withStandIn(
        results.map((result) => result[index]),
        candidates,
      );
      if (hidden.length > 0) found[fits.indexOf(edge.fit)].push(extrapolationOf(training, edge, hidden, estimates));
    }
  }
  return found;
}

/** Trees and neighbours cannot leave the known values, and the plateau stands for them. */
function takesPart({ candidates }: Training, method: number): boolean {
  return method === 0 || candidates[method].extrapolates === true;
}

function edgesOf({ fits, views, normal }: Training, linear: Estimate[], seed: number): Edge[] {
  // A panel's outermost rows are whole series, which say nothing of how one series goes on. Its ends were tested.
  const isPanel = ({ cells, variable }: VariableFit): boolean =>
    !!cells.depths && (!!views.data.timeline?.entities || variable.traits?.across !== undefined);
  const open = fits.filter((fit) => fit.numbers && !fit.variable.ranked && !isPanel(fit) && fit.truths.length > 0);
  if (open.length === 0) return [];
  const isEnriched = views.get('enriched').variables.length > views.get('working').variables.length;
  const residualsOf = (isEnriched ? NormalModel.fit(views.get('enriched'), seed) : normal)?.residuals();
  return open.flatMap((fit) => {
    const residuals = residualsOf?.(fit.index);
    const expected = fit.variable.values.slice(0, views.data.learnRows);
    for (let row = 0; residuals && row < expected.length; row++) expected[row] -= residuals[row];
    const { count, min, max } = momentsOf(expected);
    const holes = linear[fit.index].values;
    const reach = momentsOf(holes);
    return ([1, -1] as const)
      .filter((side) => (side > 0 ? reach.max - max : min - reach.min) > DISTANCE.tested * (max - min))
      .filter(() => count >= FEWEST_KNOWN && max > min)
      .map((side): Edge => {
        const places = expected.map((place) => side * place);
        const known = momentsOf(places);
        return { fit, side, places, known, distances: holes.map((place) => Math.max(0, side * place - known.max)) };
      });
  });
}

/** Hides each edge's outermost rows. `rows` are those of the whole that `data` has. */
function withoutEdges(data: Dataset, rows: Int32Array, edges: Edge[]): Dataset {
  const variables = data.variables.map((variable, index) => {
    const places = edges.find(({ fit }) => fit.index === index)?.places;
    if (!places) return { ...variable, wanted: new Int32Array() };
    const inward = range(rows.length)
      .filter((i) => Number.isFinite(places[rows[i]]))
      .sort((a, b) => places[rows[b]] - places[rows[a]] || a - b);
    const wanted = inward.slice(0, Math.floor(HIDDEN_SHARE * inward.length)).sort();
    const values = variable.values.slice();
    for (const row of wanted) values[row] = NaN;
    return { ...variable, values, wanted };
  });
  return { ...data, variables };
}

/** `estimates` are each candidate's for the `hidden` rows. */
function extrapolationOf(training: Training, edge: Edge, hidden: Int32Array, estimates: Estimate[]): Extrapolation {
  const { fit, side, places, known, distances } = edge;
  const { variable, cells } = fit;
  const truths = Float64Array.from(hidden, (row) => variable.values[row]);
  const cut = momentsOf(Float64Array.from(hidden, (row) => places[row])).min;
  const standIn = standInOf(training.candidates);
  const withPlateau = (own: Estimate[], place: number): Estimate[] => [
    ...own,
    { values: own[standIn].values.map((value) => side * Math.min(side * value, place)) },
  ];
  const [outer, inner] = [withPlateau(estimates, cut), withPlateau(cells.estimates, known.max)];
  const hasAnswered = outer.map(
    ({ values }, method) =>
      method === estimates.length || (takesPart(training, method) && fit.hasAnswered[method] && !values.includes(NaN)),
  );
  // Where the forms differ, the outer cells decide. Where they do not, the inner ones keep chance from it.
  const both = outer.map(({ values }, method) => ({ values: joined([values, inner[method].values]) }));
  const usable = both.map((estimate, method) => (hasAnswered[method] ? estimate : both[0]));
  const weights = weightsAmong({ variable, truths: joined([truths, fit.truths]), estimates: usable, hasAnswered });

  const missesOf = ({ values }: Estimate): Float64Array => values.map((value, i) => truths[i] - value);
  const methods = [...outer.keys()].filter((method) => hasAnswered[method]);
  const best = least(methods, (method) => rootMeanSquare(missesOf(outer[method]))) ?? 0;
  const [misses, ofStack] = [outer[best], stack(variable, outer, weights)].map(missesOf);
  const bends = Float64Array.from(hidden, (row) => errorOfLine(places[row] - cut, cut - known.min));
  const squares = dot(bends, 0, bends, 0, bends.length);
  const noise = rootMeanSquare(ofStack);
  const curvatureIn = (own: Float64Array): number =>
    Math.hypot(dot(own, 0, bends, 0, bends.length) / squares, noise / Math.sqrt(squares)) || 0;
  // The stack was fitted to these very cells and shows too little of the bend that is left; a single form shows too much.
  const curvature = Math.sqrt(curvatureIn(misses) * curvatureIn(ofStack));
  const span = known.max - known.min;
  return {
    weights,
    best,
    leeway: momentsOf(misses.map((miss, i) => Math.abs(miss - ofStack[i]))).max,
    plateau: side * known.max,
    shares: distances.map((distance) => Math.min(1, distance / span / DISTANCE.decided)),
    sizes: distances.map((distance) => MEAN_SIZE * Math.hypot(noise, curvature * errorOfLine(distance, span))),
  };
}

/** By how much the line that fits x² over `span` misses it, at `distance` beyond the end. */
function errorOfLine(distance: number, span: number): number {
  return distance * (distance + span) + span ** 2 / 6;
}
