import { findNeighbours, type Neighbours } from '../../learn/nearest/search';
import { IntList } from '../../math/int-list';
import { indexIn } from '../../math/sorted';
import { hasShares, wantedRows, type Estimate, type Imputer, type Variable } from '../dataset';
import { pointsOf } from '../points';

/**
 * Each hole gets the mean, or the vote, of the k nearest rows that have its column. Distance is Euclidean over
 * the columns that both rows have, scaled up to all columns, as in scikit-learn's KNNImputer.
 */
export const knn: Imputer = async (data, { k = 5, weighted = false, standardize }, work) => {
  const { variables } = data;
  const [rows, columns] = [new IntList(), new IntList()];
  for (const row of wantedRows(data)) {
    variables.forEach(({ values, wanted }, column) => {
      if (!Number.isNaN(values[row]) || indexIn(wanted, row) < 0) return;
      rows.push(row);
      columns.push(column);
    });
  }
  const searches = { rows: rows.toArray(), columns: columns.toArray() };
  const found = await findNeighbours(pointsOf(data, standardize), searches, Math.min(k, data.learnRows), work);

  const estimates = variables.map((variable): Estimate => {
    const { length } = variable.wanted;
    return {
      values: new Float64Array(length),
      shares: hasShares(variable) ? new Float64Array(length * variable.levelCount) : undefined,
    };
  });
  const done = new Int32Array(variables.length);
  found.forEach((neighbours, search) => {
    const column = searches.columns[search];
    const weights = weightsOf(neighbours, weighted);
    const combine = variables[column].levelCount > 0 ? vote : average;
    estimates[column].values[done[column]] =
      weights.length > 0 ? combine(variables[column], neighbours, weights, estimates[column], done[column]) : NaN;
    done[column]++;
  });
  return estimates;
};

/** Equal, or by inverse distance; then rows at no distance take all the weight. They sum to 1. */
function weightsOf({ rows, costs }: Neighbours, isWeighted: boolean): number[] {
  const weights: number[] = [];
  for (let i = 0; i < rows.length && rows[i] >= 0; i++) {
    weights.push(!isWeighted ? 1 : costs[0] === 0 ? Number(costs[i] === 0) : 1 / Math.sqrt(costs[i]));
  }
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return weights.map((weight) => weight / total);
}

function average({ values }: Variable, { rows }: Neighbours, weights: number[]): number {
  return weights.reduce((sum, weight, i) => sum + weight * values[rows[i]], 0);
}

/** A tie goes to the label of the nearer row. */
function vote(
  { values, levelCount }: Variable,
  { rows }: Neighbours,
  weights: number[],
  { shares }: Estimate,
  hole: number,
): number {
  const votes = new Map<number, number>();
  weights.forEach((weight, i) => votes.set(values[rows[i]], (votes.get(values[rows[i]]) ?? 0) + weight));
  if (shares) for (const [code, share] of votes) shares[hole * levelCount + code] = share;
  return [...votes].reduce((best, entry) => (entry[1] > best[1] + 1e-12 ? entry : best))[0];
}
