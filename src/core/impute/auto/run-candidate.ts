import { complete, estimate } from '../complete';
import { subset, wantedRows, wanting, type Dataset, type Estimate, type MethodOptions, type Work } from '../dataset';
import type { BaseLearner } from './candidates';
import type { Views } from './views';

export interface Run {
  options: MethodOptions;
  work: Work;
  /** Only the variables that pass are estimated. */
  isNeeded?(variable: number): boolean;
  /** The rows to learn from in place of the usual ones, with repeats. */
  resample?: Int32Array;
}

/** A candidate's estimates of the modelled variables, on their working scales. */
export async function runCandidate(
  { imputer, view, isTimed }: BaseLearner,
  views: Views,
  run: Run,
): Promise<Estimate[]> {
  const { options, work, isNeeded = () => true, resample } = run;
  const data = wanting(views.get(view), ({ wanted }, index) =>
    wanted.length > 0 && isNeeded(index) ? wanted : new Int32Array(),
  );
  const quiet = { ...work, fellBack() {} };
  const estimates = await (isTimed ? estimate : complete)(
    imputer,
    resample ? resampled(data, resample) : data,
    options,
    quiet,
  );
  return views.get('working').variables.map((_, index) => views.toWorking(view, index, estimates[index]));
}

function resampled(data: Dataset, resample: Int32Array): Dataset {
  const learnRows = resample.length;
  const both = subset(data, Int32Array.from([...resample, ...wantedRows(data)]));
  return { ...wanting(both, ({ wanted }) => wanted.filter((row) => row >= learnRows)), learnRows };
}
