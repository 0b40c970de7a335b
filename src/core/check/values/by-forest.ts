// Each number predicted from the rest of its row by Auto's forest, cross-validated.
import type { Threads } from '../../base/threads';
import { forestTask, threadsForForests, type Feature, type ForestProblem } from '../../learn/forest';
import { Random, range } from '../../math/random';
import type { Factor } from './predictors';
import { scaledValues, type Prediction, type Target } from './target';

const FEWEST_ROWS = 60;
/** Beyond this many deviations, a value would only unsettle its neighbours' predictions. */
const FARTHEST = 4;

/** `normal` has the normal model's predictions, which stand in for missing and blamed cells. */
export async function predictByForests(
  targets: Target[],
  factors: Factor[],
  normal: Prediction[],
  threads: Threads,
  onProgress: (share: number) => void,
): Promise<(Prediction | undefined)[]> {
  const rows = targets[0].values.length;
  if (rows < FEWEST_ROWS || targets.length + factors.length < 2) return [];
  const features = featuresOf(targets, factors, normal);
  const { folds, trees } = effortFor(rows, targets.length);
  const foldOf = new Random(0).shuffle(range(rows)).map((place) => place % folds);
  const rowsOf = range(folds).reduce<Int32Array[]>(
    (all, fold) => [...all, range(rows).filter((row) => foldOf[row] === fold)],
    [],
  );
  const problems = targets.flatMap((target, index) => {
    const scaled = scaledValues(target, target.ranks);
    const isLearnt = (row: number): boolean =>
      !Number.isNaN(scaled[row]) && !target.isSuspect[row] && target.values[row] !== target.atom;
    const clipped =
      target.ranks === target.working ? scaled : scaled.map((score) => Math.max(-FARTHEST, Math.min(FARTHEST, score)));
    const others = features.filter((_, other) => other !== index);
    return rowsOf.map((queryRows, fold): ForestProblem => ({
      ...{ features: others, target: clipped, classCount: 0, queryRows, trees, seed: index * folds + fold },
      trainingRows: range(rows).filter((row) => foldOf[row] !== fold && isLearnt(row)),
    }));
  });
  const outputs = await threadsForForests(trees * folds, rows * targets.length, threads).map(
    forestTask,
    problems,
    onProgress,
  );
  return targets.map((target, index) => {
    const centres = new Float64Array(rows);
    rowsOf.forEach((own, fold) => own.forEach((row, i) => (centres[row] = outputs[index * folds + fold][i])));
    // A forest cannot follow a row that lies beyond all others, which the normal model knows of.
    return { source: 'row', scale: target.ranks, centres, spreads: normal[index].spreads };
  });
}

export function featuresOf(targets: Target[], factors: Factor[], normal: Prediction[]): Feature[] {
  return [
    ...targets.map((target, index) => {
      const scaled = scaledValues(target, target.working);
      const centre = target.working.to(target.sorted[target.sorted.length >> 1]);
      const values = Float32Array.from(
        scaled,
        (value, row) => (Number.isNaN(value) || target.isBlamed[row] ? normal[index].centres[row] : value) - centre,
      );
      return { values, isLabel: false };
    }),
    ...factors.map(({ codes }) => ({
      values: Float32Array.from(codes, (code) => (code < 0 ? 31 : code)),
      isLabel: true,
    })),
  ];
}

export function effortFor(rows: number, columns: number): { folds: number; trees: number } {
  const cells = rows * columns;
  return { folds: cells <= 20_000 ? 5 : 2, trees: cells <= 60_000 ? 24 : 10 };
}
