// What may make an estimate's interval too narrow, or its meaning other than it seems.
import { greatest, sum } from 'd3-array';
import type { Remedy } from '../base/errors';
import { option } from '../base/option-names';
import { counted, formatBriefly, formatCount, formatShare, listed, listedNames, quoted } from '../base/wording';
import { correlation } from '../math/correlation';
import { momentsOf } from '../math/moments';
import { range } from '../math/random';
import { isMonotonic } from '../math/sorted';
import { groupingOfCells, groupValues } from '../structure/grouping';
import { structureOf } from '../structure/structure';
import type { Table } from '../table/types';
import type { Analysis } from './analyse';
import { isTakenForLabels, variablesOf } from './sample';
import { labelled, regressionIn } from './terms';

export interface Caution {
  text: string;
  remedy?: Remedy;
}

/** The usual rules of thumb. */
const FEWEST = { clusters: 30, independentRows: 30, eventsPerTerm: 5, eventsPerGroup: 5 };
const MOST = { inflation: 100, fmi: 0.5, autocorrelation: 0.1 };
/** In standard errors, so that 1 in 200 independent tables is warned of. */
const BEYOND_CHANCE = 2.6;

/** `table` has a row for each of the sample's. */
export function cautionsAbout(table: Table, analysis: Analysis): Caution[] {
  return [aboutRowsLeftOut, aboutKinds, aboutSubjects, aboutAutocorrelation, aboutFit, aboutEvents, aboutImputed]
    .flatMap((about) => about(analysis, table))
    .filter((caution) => caution !== false)
    .map((caution) => (typeof caution === 'string' ? { text: caution } : caution));
}

type Found = (Caution | string | false)[];

function aboutRowsLeftOut({ sample, rows }: Analysis): Found {
  const { dependence, outcome } = sample;
  const left = outcome.values.length - rows.length;
  const lacking = [
    ...variablesOf(sample).filter(({ copies }) => copies[0].includes(NaN)),
    ...(dependence?.keys.includes(NaN) ? [dependence] : []),
  ];
  return [
    left > 0 &&
      `${counted(left, 'row is', 'rows are')} left out, for want of a usable value in ${listedNames(lacking)}. The estimates are about the other ${formatCount(rows.length)}.`,
  ];
}

/** Columns that were taken in a way that the user may not expect. */
function aboutKinds({ sample }: Analysis, table: Table): Found {
  const structure = structureOf(table);
  return variablesOf(sample).flatMap((variable): Found => {
    const { name, values } = variable;
    const column = table.columns.find((one) => one.name === name);
    const marks = table.columns.find((one) => one.name === `${name}_filled`);
    const wasFilled =
      marks?.type === 'number' &&
      marks.max === 1 &&
      column?.holes.length === 0 &&
      `${quoted(marks.name)} shows that ${quoted(name)} has been filled once. Those fills count as observed, so the intervals are too narrow: estimate from the table as it was.`;
    if (!column || variable.levels || isTakenForLabels(table, column, false)) return [wasFilled];
    const roles = [...(table.structureOptions?.roles ?? []), `${name}=label`];
    const [remedy, advice] = [
      { label: 'Take as Labels', options: { roles } },
      `${option('roles')} with ${quoted(`${name}=label`)}`,
    ];
    const isOutcome = variable === sample.outcome;
    return [
      wasFilled,
      isOutcome && groupValues(values).count === 2 && !table.structureOptions?.roles?.includes(`${name}=measure`)
        ? {
            text: `${quoted(name)} has two values, and was taken for an amount. ${advice} takes it for yes or no.`,
            remedy,
          }
        : ['code', 'key'].includes(structure.roleOf(column)) && {
            text: `${quoted(name)} seems to hold codes, but was taken for an amount. ${advice} takes them for labels.`,
            remedy,
          },
      structure.circleOf(column) !== undefined && `${quoted(name)} is circular, but was taken for plain numbers.`,
    ];
  });
}

function aboutSubjects({ sample: { dependence }, rows }: Analysis, table: Table): Found {
  if (dependence?.kind === 'cluster') {
    const { count } = groupValues(Float64Array.from(rows, (row) => dependence.keys[row]));
    return [
      count < FEWEST.clusters &&
        `${quoted(dependence.name)} has only ${counted(count, 'cluster')}. With under ${FEWEST.clusters}, the intervals tend to be too narrow.`,
    ];
  }
  const structure = structureOf(table);
  const subject =
    structure.entities()?.columns[0] ?? table.columns.find((column) => structure.roleOf(column) === 'key');
  if (!subject) return [];
  const { codes } = groupingOfCells(table, subject);
  const named = rows.map((row) => codes[row]).filter((code) => code >= 0);
  const { size } = new Set(named);
  return [
    size > 1 &&
      size < named.length && {
        text:
          `The rows are not independent if ${quoted(subject.name)} names subjects: ${counted(named.length, 'row')} share ${formatCount(size)} of its values. ` +
          `The intervals may then be far too narrow. Set ${option('cluster')} to it.`,
        remedy: { label: 'Cluster by Subject', options: { cluster: subject.name, autocorrelation: false } },
      },
  ];
}

/** Along the time axis, or down the rows if they are sorted by a predictor. */
function aboutAutocorrelation({ sample, rows }: Analysis, table: Table): Found {
  const time = structureOf(table).time();
  const isSorted = sample.predictors.some(({ levels, values }) => !levels && isMonotonic(values));
  const isAllowedFor = sample.dependence?.kind === 'autocorrelation';
  if (!isAllowedFor && (sample.dependence || time?.entities || !(time?.isSeries || isSorted))) return [];
  const { residuals } = regressionIn({ ...sample, outcome: { ...sample.outcome, levels: undefined } }, 0);
  const order = range(rows.length);
  if (time && (time.isSeries || isAllowedFor))
    order.sort((a, b) => time.values[rows[a]] - time.values[rows[b]] || a - b);
  const inOrder = Float64Array.from(order, (place) => residuals[place]);
  const kept = correlation(inOrder.subarray(1), inOrder);
  const worth = (rows.length * (1 - kept)) / (1 + kept);
  if (isAllowedFor)
    return [
      worth < FEWEST.independentRows &&
        `With an autocorrelation of ${kept.toFixed(2)}, the ${counted(rows.length, 'row')} are worth about ${formatCount(Math.ceil(worth))} independent ones. That is too few to allow for it, so the intervals are still too narrow.`,
    ];
  return [
    kept > Math.max(MOST.autocorrelation, BEYOND_CHANCE / Math.sqrt(rows.length)) && {
      text:
        `Each residual resembles the one before (autocorrelation ${kept.toFixed(2)}), so the intervals are too narrow, or the model lacks a curve or a season. ` +
        `${option('autocorrelation')} allows for that.`,
      remedy: { label: 'Allow for Autocorrelation', options: { autocorrelation: true } },
    },
  ];
}

function aboutFit({ sample, terms, pooled }: Analysis): Found {
  const flat = terms.filter((_, term) => Number.isNaN(pooled[term].low));
  const withoutSpread = flat.length > 0 && `The rows behind ${listedNames(flat)} do not vary, so there is no interval.`;
  if (sample.kind === 'means') return [withoutSpread];
  const { inflations, residuals } = regressionIn(sample, 0);
  const alike = terms.slice(1).filter((_, term) => inflations[term] > MOST.inflation);
  const { name, values, levels } = sample.outcome;
  const isExact = !levels && momentsOf(residuals).deviation < 1e-9 * momentsOf(values).deviation;
  return [
    isExact
      ? `${quoted(name)} follows exactly from the predictors, so the errors and p-values show only rounding.`
      : withoutSpread,
    alike.length > 0 &&
      `The predictors are nearly collinear: ${listedNames(alike)} ${alike.length > 1 ? 'have' : 'has'} a variance inflation of up to ${formatBriefly(Math.max(...inflations), 2)}, so the single effects are poorly told apart.`,
  ];
}

/** Wald's intervals need some of both answers. */
function aboutEvents({ sample, terms, rows }: Analysis): Found {
  const { outcome, predictors, kind } = sample;
  if (!outcome.levels) return [];
  const rarerIn = (own: Int32Array): number =>
    Math.min(...[0, 1].map((answer) => sum(own, (row) => Number(outcome.values[row] === answer))));
  const thin = predictors.flatMap((predictor) =>
    [...(predictor.levels?.keys() ?? [])]
      .filter((level) => rarerIn(rows.filter((row) => predictor.copies[0][row] === level)) < FEWEST.eventsPerGroup)
      .map((level) => quoted(labelled(predictor, level))),
  );
  if (kind === 'regression' && rarerIn(rows) < FEWEST.eventsPerTerm * terms.length)
    return [
      `The rarer answer of ${quoted(outcome.name)} was observed in only ${counted(rarerIn(rows), 'row')}, for ${counted(terms.length, 'term')}. The odds ratios tend to be too far from 1, and the intervals are rough.`,
    ];
  return [
    thin.length > 0 &&
      `An answer of ${quoted(outcome.name)} was observed under ${FEWEST.eventsPerGroup} times for ${listed(thin)}, so the intervals and p-values of those contrasts are rough.`,
  ];
}

function aboutImputed({ terms, pooled, complete, imputations }: Analysis): Found {
  if (imputations === 0) return [];
  const unsure = terms.filter((_, term) => pooled[term].fmi > MOST.fmi);
  const most = greatest(pooled, ({ fmi }) => fmi)?.fmi ?? 0;
  // White, Royston and Wood's rule: an imputation for each percent.
  const enough = 10 * Math.ceil(10 * most);
  return [
    typeof complete === 'string' &&
      `The complete rows alone give no estimate, so these rest on the imputation model. ${complete}`,
    unsure.length > 0 &&
      `Up to ${formatShare(most)} of the information on ${listedNames(unsure)} is missing, so much rests on the imputation model.` +
        (imputations < enough ? ` ${enough} imputations would steady the result.` : ''),
  ];
}
