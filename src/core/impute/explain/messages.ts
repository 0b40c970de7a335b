// What a user is told about a filling as a whole.
import { groups, sum } from 'd3-array';
import { option } from '../../base/option-names';
import { counted, formatCount, listed, quoted } from '../../base/wording';
import { describeLines } from '../../table/describe-lines';
import { findColumn } from '../../table/find-column';
import type { Column } from '../../table/types';
import { isSolved, type Validation } from '../auto/estimate';
import type { ColumnFill, EstimatedFill, Filling, Left } from '../filling';
import type { Tables } from '../model-columns';
import { aboutBlanks } from './blank-messages';
import { describeBaseline, describeWeights, describeError } from './wording';

const MOST_NOTED = 100;
/** Of one kind of warning. */
const MOST_WARNED = 3;
/** A fill is far beyond the known values from this share of their range. */
const FAR_BEYOND = 0.1;

const namesOf = (parts: { column: Column }[]): string =>
  listed([...new Set(parts.map(({ column }) => quoted(column.name)))]);
const holesIn = (left: Left[], one: string, many: string): string =>
  counted(
    sum(left, ({ rows }) => rows.length),
    one,
    many,
  );

export function warningsAbout(tables: Tables, filling: Filling): string[] {
  const judged = filling.fills.filter(
    (fill): fill is EstimatedFill & { validation: Validation } => 'validation' in fill && !!fill.validation,
  );
  return [
    ...aboutBlanks(tables.table, filling),
    ...aboutLeft(tables, filling.left),
    ...[...filling.fallbacks].map(([reason, count]) => `${counted(count, 'missing value')} ${reason}.`),
    ...filling.bareRows.map(
      ({ method, rows }) =>
        `${counted(rows.length, 'row has', 'rows have')} no value from which ${method} could predict (${describeLines(tables.table, rows)}), so the fills there rest on the columns alone.`,
    ),
    ...[...filling.outOfOrder]
      .slice(0, MOST_WARNED)
      .map(
        ([order, count]) =>
          `The fills of ${counted(count, 'row')} break ${order}, which holds in every known row. The auto method keeps it.`,
      ),
    ...(filling.absentSteps ? [`${filling.absentSteps}. They count as missing in a gap, but no row is added.`] : []),
    ...aboutGaps(judged),
    ...aboutMissingAtRandom(tables, judged),
    ...aboutOutliers(tables, filling),
    ...aboutUnpredictable(judged.filter(({ validation }) => !validation.beatsMean)),
  ];
}

function aboutUnpredictable(fills: EstimatedFill[]): string[] {
  if (fills.length === 0) return [];
  const places = groups(fills, ({ variable }) => describeBaseline(variable.levelCount > 0)).map(
    ([baseline, own]) => `${baseline} in ${namesOf(own)}`,
  );
  return [
    `Nothing beats ${places.join(', or ')}: trust those fills little. Leave them out of ${option('columns')}, or use ${option('imputations')} for an analysis.`,
  ];
}

function aboutLeft({ table }: Tables, left: Left[]): string[] {
  const unfit = left.filter(({ kind }) => kind === undefined || kind === 'undefined');
  const [inapplicable, bare, inGaps] = ['not applicable', 'bare row', 'long gap'].map((wanted) =>
    left.filter(({ kind }) => kind === wanted),
  );
  const bareRows = Int32Array.from(new Set(bare.flatMap(({ rows }) => [...rows]))).sort();
  const reasons = listed(unfit.map(({ column, reason }) => `${quoted(column.name)} (${reason})`));
  const conditions = groups(inapplicable, ({ reason }) => reason).map(
    ([where, own]) => `${namesOf(own)} where ${where}`,
  );
  return [
    unfit.length > 0 &&
      `${holesIn(unfit, 'missing value stays', 'missing values stay')} in ${reasons}; ${option('value')} can fill them.`,
    inapplicable.length > 0 &&
      `${holesIn(inapplicable, 'cell seems not to apply and stays', 'cells seem not to apply and stay')} empty: ${listed(conditions, MOST_WARNED)}. To fill them, set ${option('conditions')} to none.`,
    bare.length > 0 &&
      `${counted(bareRows.length, 'row has nothing to go by and stays', 'rows have nothing to go by and stay')} empty: ${describeLines(table, bareRows)}. A method such as mean would fill them.`,
    inGaps.length > 0 &&
      `${holesIn(inGaps, 'missing value stays', 'missing values stay')} empty in ${namesOf(inGaps)}, ${inGaps[0].reason}.`,
  ].filter((text) => text !== false);
}

function aboutGaps(fills: (EstimatedFill & { validation: Validation })[]): string[] {
  const long = fills.filter(({ validation }) => validation.longGap);
  const [longest] = long.flatMap(({ validation }) => validation.longGap ?? []).sort((a, b) => b.length - a.length);
  if (!longest) return [];
  return [
    `A gap of up to ${counted(longest.length, 'row')} was filled in ${namesOf(long)}, but the known values leave room to test gaps of only ${formatCount(longest.tested)}: the error there may be far larger than stated. ${option('maxGap')} leaves long gaps empty.`,
  ];
}

function aboutMissingAtRandom(
  { table, fitOn }: Tables,
  fills: (EstimatedFill & { validation: Validation })[],
): string[] {
  const predictable = fills.filter(({ validation }) => validation.atRandom);
  const keyOf = ({ validation: { atRandom } }: (typeof predictable)[number]): string =>
    `${atRandom?.ids.toSorted().join()} ${atRandom?.isOutside}`;
  return groups(predictable, keyOf)
    .slice(0, MOST_WARNED)
    .map(([, own]) => {
      const { ids = [], isOutside } = own[0].validation.atRandom ?? {};
      const names = ids.map((id) => quoted((fitOn ?? table).columns[id].name));
      const consequence = isOutside
        ? `Most are missing at values of ${names[0]} where none is known, so those fills only carry on the pattern and could not be tested.`
        : 'The errors were measured on rows like those where values are missing.';
      return `Whether a value is missing in ${namesOf(own)} depends on ${listed(names)} (missing at random, given that). ${consequence}`;
    });
}

function aboutOutliers({ table, fitOn }: Tables, { outliers }: Filling): string[] {
  const total = sum(outliers, ({ rows }) => rows.length);
  if (total === 0) return [];
  const describe = ({ name, index }: Column, row: number): string => {
    const isNew = fitOn !== undefined && row >= fitOn.rowCount;
    const [own, at] = isNew ? [table, row - fitOn.rowCount] : [fitOn ?? table, row];
    const text = own.cells.text(at, isNew ? findColumn(table, name).index : index).trim();
    return `${quoted(text)} in ${quoted(name)} on line ${own.cells.line(at)}${fitOn ? ` of ${own.name}` : ''}`;
  };
  const places = outliers
    .slice(0, MOST_WARNED)
    .flatMap(({ column, rows }) => Array.from(rows.subarray(0, MOST_WARNED), (row) => describe(column, row)));
  const subject = counted(total, 'value lies far from all others and was', 'values lie far from all others and were');
  return [`${subject} kept but not learnt from: ${listed(places, MOST_WARNED, total)}.`];
}

/** How the rows were taken, and a line for each column on how far to trust its fills. */
export function notesAbout({ fitOn }: Tables, { fills, continuesSeries }: Filling, hasWeights: boolean): string[] {
  const inOrder = fills.filter((fill) => 'validation' in fill && fill.validation?.usesRowOrder);
  return [
    ...(fitOn && continuesSeries
      ? [
          `The rows continue the series of ${fitOn.name}, so both tables were learnt from. With ${option('time')} set to none, each row stands alone.`,
        ]
      : []),
    ...(inOrder.length > 0
      ? [
          `Neighbouring rows are alike in ${namesOf(inOrder)}, so those fills go by the order of the rows. To ignore it, set ${option('time')} to none.`,
        ]
      : []),
    ...aboutColumns(fills.slice(0, MOST_NOTED), hasWeights),
  ];
}

function aboutColumns(fills: ColumnFill[], hasWeights: boolean): string[] {
  return fills.flatMap((fill) => {
    if ('copies' in fill)
      return [`${quoted(fill.column.name)}: ${counted(fill.rows.length, 'blank')} got the value above.`];
    if ('constant' in fill) return [];
    const { model, validation, reasons = [], variable, low, high } = fill;
    const [exact, rough, likely] = ['exact', 'rough', 'likely'].map((kind) =>
      reasons.flatMap((one, i) => (one?.kind === kind ? i : [])),
    );
    const waysOf = (places: number[]): string =>
      listed([...new Set(places.map((i) => `by ${reasons[i]?.text}`))], MOST_WARNED);
    const slack = rough.reduce((most, i) => Math.max(most, ((high?.[i] ?? 0) - (low?.[i] ?? 0)) / 2), 0);
    const isLabel = variable.levelCount > 0;
    const errorOf = (error: number): string => describeError(isLabel, model, error);
    const parts = [
      validation &&
        `expected error ${errorOf(validation.error)}, against ${errorOf(validation.baselineError)} with ${describeBaseline(isLabel)}${hasWeights ? ` (${describeWeights(validation)})` : ''}`,
      exact.length > 0 && `${counted(exact.length, 'fill is', 'fills are')} exact, ${waysOf(exact)}`,
      rough.length > 0 &&
        `${counted(rough.length, 'fill is', 'fills are')} ${waysOf(rough)}, where rounding leaves up to ${errorOf(slack)}`,
      likely.length > 0 &&
        `${counted(likely.length, 'fill is', 'fills are')} likely but not certain, ${waysOf(likely)}`,
      validation && aboutBeyond(fill),
    ].filter(Boolean);
    return parts.length > 0 ? [`${quoted(model.name)}: ${parts.join('; ')}.`] : [];
  });
}

function aboutBeyond({ model, variable, values, reasons }: EstimatedFill): string | false {
  // The fills of a code are indexes of its labels.
  if (model.type !== 'number' || variable.levelCount > 0) return false;
  const { min, max } = model;
  const { length } = values.filter(
    (value, i) => Math.max(min - value, value - max) > FAR_BEYOND * (max - min) && !isSolved(reasons?.[i]),
  );
  return (
    length > 0 &&
    `${counted(length, 'fill carries', 'fills carry')} a trend well beyond the known values, where the error may be larger than stated`
  );
}
