import { sum } from 'd3-array';
import { momentsOf } from '../../math/moments';
import type { Dataset, Estimate } from '../dataset';
import type { MethodName } from '../methods';
import type { Fold } from './hide';
import { errorOf, joined, joinedEstimate, truthsOf } from './score';

export interface Standing {
  method: MethodName;
  /** The mean over columns of numbers of the root mean squared error, in standard deviations. NaN if there are none. */
  nrmse: number;
  /** The share of hidden labels that were filled wrongly. NaN if there are none. */
  wrongShare: number;
  /** The mean over all columns of the error relative to that of the column's mean or commonest label. */
  relativeError: number;
  /** Other hidden cells might well have put it ahead of the best. */
  isTied: boolean;
}

/** One method's results, by variable. */
interface Result {
  method: MethodName;
  estimates: Estimate[];
  errors: number[];
}

const LEADERS_SHOWN = 3;
/** In standard errors of the difference. */
const CLEAR_LEAD = 2;
/** More folds would not change the winner. The lead must be larger, since it is looked at after each fold. */
const SETTLED = { lead: 3, cells: 2000 };

/** The methods by their errors on the hidden cells of some folds. The first that is added is the yardstick. */
export class Ranking {
  readonly hiddenCells: number;
  private readonly truths: Float64Array[];
  private readonly tested: number[];
  private readonly results: Result[] = [];
  private yardstick: number[] = [];
  /** The variables in which the yardstick has any error. */
  private telling: number[] = [];

  /** Of methods with equal errors, the earlier in `order` leads. */
  constructor(
    private readonly folds: Fold[],
    wanted: number[],
    private readonly order: MethodName[],
  ) {
    this.truths = truthsOf(folds);
    this.tested = wanted.filter((index) => this.truths[index].length > 0);
    this.hiddenCells = this.cellsOf(this.tested);
  }

  /** `parts` has, for each fold, the estimates of each variable. */
  add(method: MethodName, parts: Estimate[][]): void {
    const { folds, results, order } = this;
    const estimates = parts[0].map((_, index) =>
      joinedEstimate(
        folds[0].data.variables[index],
        parts.map((part) => part[index]),
      ),
    );
    const errors = estimates.map((one, index) => errorOf(one, this.truths[index], this.isLabel(index)));
    if (results.length === 0)
      [this.yardstick, this.telling] = [errors, this.tested.filter((index) => errors[index] > 0)];
    results.push({ method, estimates, errors });
    results.sort(
      (a, b) => this.relativeErrorOf(a) - this.relativeErrorOf(b) || order.indexOf(a.method) - order.indexOf(b.method),
    );
  }

  /** A sentence, or nothing. */
  leaders(): string {
    const scoreOf = (result: Result): string => `${result.method} ${this.relativeErrorOf(result).toFixed(2)}`;
    return this.telling.length > 0 ? `So far: ${this.results.slice(0, LEADERS_SHOWN).map(scoreOf).join(', ')}. ` : '';
  }

  isSettled(): boolean {
    return this.hiddenCells >= SETTLED.cells && this.results.slice(1).every((one) => this.isBehind(one, SETTLED.lead));
  }

  /** `data` is the whole, whose deviations are the unit of the errors. */
  standings(data: Dataset): Standing[] {
    const numbers = this.tested.filter((index) => !this.isLabel(index));
    const labels = this.tested.filter((index) => this.isLabel(index));
    return this.results.map((result, rank): Standing => {
      const { method, errors } = result;
      return {
        method,
        nrmse:
          sum(numbers, (index) => errors[index] / momentsOf(data.variables[index].values).deviation) / numbers.length,
        wrongShare: sum(labels, (index) => errors[index] * this.truths[index].length) / this.cellsOf(labels),
        relativeError: this.relativeErrorOf(result),
        isTied: rank > 0 && !this.isBehind(result, CLEAR_LEAD),
      };
    });
  }

  /** Whether the best leads it by so many standard errors. */
  private isBehind(result: Result, standardErrors: number): boolean {
    const { folds, telling, yardstick } = this;
    const [best] = this.results;
    const variance = sum(
      telling,
      (index) => varianceOfLead(folds, index, this.isLabel(index), result, best) / yardstick[index] ** 2,
    );
    return (
      this.relativeErrorOf(result) - this.relativeErrorOf(best) >
      (standardErrors * Math.sqrt(variance)) / telling.length
    );
  }

  private relativeErrorOf({ errors }: Result): number {
    return sum(this.telling, (index) => errors[index] / this.yardstick[index]) / this.telling.length;
  }

  private isLabel(index: number): boolean {
    return this.folds[0].data.variables[index].levelCount > 0;
  }

  private cellsOf(indexes: number[]): number {
    return sum(indexes, (index) => this.truths[index].length);
  }
}

/** Of the difference between two methods' errors in one variable, cell against cell. A run of cells counts as one. */
function varianceOfLead(folds: Fold[], index: number, isLabel: boolean, ...pair: [Result, Result]): number {
  const truths = joined(folds.map((fold) => fold.truths[index]));
  const rows = folds.flatMap(({ data }) => [...data.variables[index].wanted]);
  // What each cell adds to a method's error, to first order.
  const [a, b] = pair.map(({ estimates, errors }) =>
    estimates[index].values.map((value, i) =>
      isLabel ? Number(value !== truths[i]) : (value - truths[i]) ** 2 / (2 * errors[index]) || 0,
    ),
  );
  const differences = a.map((loss, i) => loss - b[i]);
  const { mean } = momentsOf(differences);
  let [squares, run] = [0, 0];
  differences.forEach((difference, i) => {
    run += difference - mean;
    if (rows[i + 1] !== rows[i] + 1) [squares, run] = [squares + run ** 2, 0];
  });
  return squares / truths.length ** 2;
}
