// Numbers that their column, their row or their neighbours in time rule out.
import { groups } from 'd3-array';
import { isQuantity } from '../../structure/roles/role';
import { structureOf } from '../../structure/structure';
import type { NumberColumn, Table } from '../../table/types';
import type { CheckContext } from '../context';
import type { Findings } from '../findings';
import type { Series } from '../series/series';
import { featuresOf, FEWEST_FOREST_ROWS, predictByForests } from './by-forest';
import { predictByKey } from './by-key';
import { predictByNeighbours, predictByRunningMedian } from './by-neighbours';
import { predictByNormalModel } from './by-normal-model';
import { companyOf } from './company';
import { forecastOf } from './forecast';
import { findOtherUnits } from './other-units';
import { factorsOf, type Factor } from './predictors';
import { reportSuspects } from './report';
import { findWrongLabels } from './wrong-labels';
import { suspectsOf, weigh, type Suspect } from './suspects';
import { targetOf, type Prediction, type Target } from './target';

export interface Setting {
  table: Table;
  series?: Series;
  /** Whether a formula or a dependency bears a cell out. */
  isConfirmed(row: number, column: number): boolean;
}

/** In a wider table, a column is predicted from its neighbours. */
const MOST_TOGETHER = 40;
const MOST_GROUPINGS = 4;
/** In a longer table, the errors that a first round misses no longer sway the models. */
const LONG = 5000;
/** Beyond this share of a column, its suspects are a kind of value that the models do not know. */
const MOST_SUSPECTS = 0.06;
/** So many odd values in a row are an event. */
const SHORTEST_EVENT = 4;

export async function findImplausible(findings: Findings, setting: Setting, context: CheckContext): Promise<void> {
  const { table, series } = setting;
  const structure = structureOf(table);
  const columns = table.columns
    .filter((column) => column.type === 'number')
    .filter((column) => isQuantity(structure.fullRoleOf(column)) && !structure.circleOf(column));

  const factors = factorsOf(table);
  const period =
    series &&
    structure
      .periods()
      .map(({ length }) => length)
      .sort((a, b) => a - b)
      .at(0);
  const sureCount = findings.sureCount();
  const dirt = Math.min(3, Math.log((sureCount + 0.3) / (1 + (table.rowCount * table.columns.length) / 2000)));
  const blockCount = Math.max(1, Math.ceil(columns.length / MOST_TOGETHER));
  for (let block = 0; block < blockCount; block++) {
    const own = targetsOf(
      findings,
      table,
      columns.filter((_, i) => Math.floor((i * blockCount) / columns.length) === block),
      factors,
    );
    const onProgress = (share: number): void =>
      context.progress('Predicting each number from the others', (block + share) / blockCount);
    const suspects = await judge(
      findings,
      own,
      block === 0,
      factors,
      { ...setting, period, dirt },
      { ...context, onProgress },
    );
    reportSuspects(findings, suspects, series, sureCount > 0);
  }
}

/** The columns that can be modelled, without the values that are in another unit. */
function targetsOf(findings: Findings, table: Table, columns: NumberColumn[], factors: Factor[]): Target[] {
  const read = (column: NumberColumn): Target | Target[] => targetOf(column, findings.trusted(column)) ?? [];
  const targets = columns.flatMap(read);
  const normal =
    targets.length > 0 && targets.length + factors.length > 1 ? predictByNormalModel(targets, factors) : [];
  return targets.flatMap((target, index) => {
    const others = targets.filter((other) => other !== target);
    return findOtherUnits(findings, table, target, others, normal.at(index)) ? read(target.column) : target;
  });
}

async function judge(
  findings: Findings,
  targets: Target[],
  hasLabels: boolean,
  factors: Factor[],
  { table, series, period, dirt, isConfirmed }: Setting & { period?: number; dirt: number },
  { threads, isQuick, onProgress }: CheckContext & { onProgress(share: number): void },
): Promise<Suspect[]> {
  const groupings = factors.slice(0, MOST_GROUPINGS).map(({ codes }) => codes);
  const isAxis = ({ column }: Target): boolean => series?.time.columns.includes(column) === true;
  const alone = targets.map((target) =>
    forecastOf(target, { source: 'column', scale: target.ranks, centres: target.values.map(() => 0) }, []),
  );
  const round = (predictionsOf: (target: Target, index: number) => (Prediction | undefined)[]): Suspect[] => {
    const byColumn = targets.map((target, index) => {
      if (isAxis(target) || !alone[index]) return [];
      const forecasts = predictionsOf(target, index).flatMap(
        (prediction) => (prediction && forecastOf(target, prediction, groupings)) ?? [],
      );
      return suspectsOf(target, [alone[index], ...forecasts]).filter(
        ({ row }) => !isConfirmed(row, target.column.index),
      );
    });
    weigh(byColumn, table.rowCount, dirt);
    return byColumn.flatMap((suspects) =>
      withoutExcused(
        table,
        series,
        suspects.filter(({ score }) => score > 0),
      ),
    );
  };
  const byModels = (...ofRows: (Prediction | undefined)[][]): Suspect[] =>
    round((target, index) => [
      ...ofRows.map((predictions) => predictions[index]),
      predictByKey(target, factors),
      series && predictByNeighbours(target, series, period),
    ]);
  const predictRows = (): Prediction[] =>
    targets.length + factors.length > 1 ? predictByNormalModel(targets, factors) : [];

  // Wrong values spoil the predictions of others. So each round hides the suspects of the one before.
  for (const { target, row } of round((own) => [series && predictByRunningMedian(own, series)]))
    target.isSuspect[row] = 1;
  if (series)
    hide(
      targets,
      round((own) => [predictByNeighbours(own, series, period)]).filter(({ forecast }) => forecast.source === 'time'),
      series,
    );
  onProgress(0.1);
  if (hasLabels && !isQuick && table.rowCount >= FEWEST_FOREST_ROWS && targets.length + factors.length > 2) {
    // The labels themselves must not fill in for a number.
    const features = featuresOf(targets, factors, targets.length > 0 ? predictByNormalModel(targets, []) : []);
    await findWrongLabels(findings, { table, isConfirmed }, factors, features, { threads, onProgress() {} });
  }
  if (targets.length === 0) return [];
  let normal = predictRows();
  for (let again = 0; again < (table.rowCount > LONG ? 1 : 2); again++) {
    const hasChanged = hide(targets, byModels(normal), series);
    onProgress(0.2 + 0.1 * again);
    if (!hasChanged) break;
    normal = predictRows();
  }
  const forests = isQuick
    ? []
    : await predictByForests(targets, factors, normal, {
        threads,
        onProgress: (share) => onProgress(0.3 + 0.6 * share),
      });
  const last = byModels(normal, forests);
  hide(targets, last, series);
  return last.filter(({ target, row }) => target.isSuspect[row]);
}

/** Marks the suspects, but of those that may be due to each other only the worst. Gives whether that changed anything. */
function hide(targets: Target[], suspects: Suspect[], series: Series | undefined): boolean {
  const kept = groups(
    suspects.toSorted((a, b) => b.ratio - a.ratio),
    ({ row }) => row,
  ).flatMap(([row, own]) => {
    const fresh = own.filter(({ target, forecast }) => !target.isBlamed[row] && forecast.source === 'row');
    return own.filter((suspect) => !fresh.includes(suspect) || suspect === fresh[0]);
  });
  const alone = series ? withoutNeighbours(kept, series) : kept;
  const before = targets.reduce((count, { isSuspect }) => count + isSuspect.reduce((a, b) => a + b, 0), 0);
  const isSame = before === alone.length && alone.every(({ target, row }) => target.isBlamed[row]);
  for (const { isSuspect, isBlamed } of targets) [isSuspect, isBlamed].forEach((marks) => marks.fill(0));
  for (const { target, row } of alone) target.isSuspect[row] = target.isBlamed[row] = 1;
  return !isSame;
}

/** Next to a spike that is still trusted, a right value looks wrong too. */
function withoutNeighbours(suspects: Suspect[], { tracks }: Series): Suspect[] {
  const [places, order] = [
    new Int32Array(suspects.at(0)?.target.values.length ?? 0),
    tracks.flatMap((track) => [...track, -1]),
  ];
  order.forEach((row, place) => row >= 0 && (places[row] = place));
  return groups(suspects, ({ target }) => target).flatMap(([target, own]) => {
    const ratios = new Map(own.filter(({ row }) => !target.isSuspect[row]).map(({ row, ratio }) => [row, ratio]));
    return own.filter(
      ({ row, ratio, forecast }) =>
        forecast.source !== 'time' ||
        target.isSuspect[row] ||
        [-1, 1].every((side) => (ratios.get(order[places[row] + side]) ?? 0) <= ratio),
    );
  });
}

/** For the suspects of one column. Errors are few, and strike at random. */
function withoutExcused(table: Table, series: Series | undefined, suspects: Suspect[]): Suspect[] {
  if (suspects.length === 0) return suspects;
  const most = Math.max(3, MOST_SUSPECTS * table.rowCount);
  const worst =
    suspects.length > most ? suspects.filter(({ cause, score }) => cause !== 'unknown' && score > 6) : suspects;
  const [{ target }] = suspects;
  const middle = target.sorted[target.sorted.length >> 1];
  const sides = groups(worst, ({ row }) => target.values[row] > middle).map(([, own]) => own);
  const scattered = sides.flatMap((own) => {
    const company = companyOf(
      table,
      own.map(({ row }) => row),
    );
    return own.filter(({ row }) => !company?.rows.has(row));
  });
  if (!series) return scattered;
  const isOdd = new Uint8Array(table.rowCount);
  for (const { row } of scattered) isOdd[row] = 1;
  for (const track of series.tracks) {
    for (let start = 0, end = 0; start < track.length; start = ++end) {
      while (end < track.length && isOdd[track[end]]) end++;
      if (end - start >= Math.max(2, Math.min(SHORTEST_EVENT, track.length / 2)))
        for (const row of track.subarray(start, end)) isOdd[row] = 0;
    }
  }
  return scattered.filter(({ row }) => isOdd[row]);
}
