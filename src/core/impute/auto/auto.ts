import { range } from '../../math/random';
import { estimate } from '../complete';
import { noEstimate, wantedRows, type Dataset, type MethodOptions, type Variable, type Work } from '../dataset';
import { applyRules } from '../exact/apply-rules';
import { rulesWithin, type Rules } from '../exact/rules';
import { solveExactly } from '../exact/solve';
import { WorkingCopy } from '../exact/working-copy';
import { estimateInGroups, type Method } from '../groups';
import { runsDown } from '../series/fits';
import { placeInto, type AutoEstimate, type Reason } from './estimate';
import { findOutliers } from './outliers';
import { stacked } from './stacked';

const BY_STACKING: Method = { imputer: stacked, uses: 'row', smallestGroup: 8 };
const BARE_ROW: Reason = { kind: 'bare row', text: 'its row has nothing to go by' };

/** Exact things first, then a stack of models for what is left, which is then made to obey the rules. NaN stays empty. */
export async function auto(data: Dataset, options: MethodOptions, work: Work): Promise<AutoEstimate[]> {
  const known = new WorkingCopy(data);
  const rules = rulesWithin(data.rules, (id) => known.has(id));
  solveExactly(known, rules);

  const solved = { ...data, variables: data.variables.map((variable) => leftToModels(variable, known, rules)) };
  // A study needs a value in every row, and draws are not taken for knowledge.
  const bare = options.draw || options.imputations ? new Set<number>() : bareRows(solved);
  const outliers = findOutliers(solved);
  const variables = solved.variables.map((variable, index) => ({
    ...variable,
    values: without(variable.values, outliers[index]),
    wanted: variable.wanted.filter((row) => !bare.has(row)),
  }));
  const part = { ...solved, variables };
  const found = await estimateByModels(part, options, work);
  const estimates = placeInto(data.variables.map(noEstimate), data, { part, rows: range(data.rows), found });

  applyRules(estimates, data, known, rules);
  estimates.forEach((one, index) => {
    one.outliers = outliers[index];
    data.variables[index].wanted.forEach((row, i) => {
      if (bare.has(row) && Number.isNaN(one.values[i])) (one.reasons ??= [])[i] ??= BARE_ROW;
    });
  });
  return estimates;
}

function without(values: Float64Array, rows: Int32Array): Float64Array {
  const copy = rows.length > 0 ? values.slice() : values;
  for (const row of rows) copy[row] = NaN;
  return copy;
}

function leftToModels(variable: Variable, known: WorkingCopy, { conditions }: Rules): Variable {
  const { traits } = variable;
  const cells = traits && known.cellsById.get(traits.id);
  const wanted = variable.wanted.filter((row) => traits?.isModelled !== false && !cells?.reasons.has(row));
  const values = cells?.values ?? variable.values;
  const condition = conditions.find(({ id }) => id === traits?.id);
  if (!condition || wanted.length === 0) return { ...variable, values, wanted };
  // What is 0 by rule says nothing about the cells that are not.
  const on = known.cells(condition.on).values;
  return {
    ...variable,
    values: values.map((value, row) => (condition.levels.includes(on[row]) ? NaN : value)),
    wanted,
  };
}

/** Rows with no value, no key and no time. A table of one column has no other kind, and gets the mean. */
function bareRows(data: Dataset): Set<number> {
  const { timeline, groups } = data;
  const telling = data.variables.filter(({ traits }) => !traits || traits.isModelled || traits.isKey);
  if (telling.length < 2) return new Set();
  const hasTime =
    timeline && (timeline.kind !== 'rows' || telling.some((one) => one.levelCount === 0 && runsDown(data, one)));
  const isBare = (row: number): boolean =>
    telling.every(({ values }) => Number.isNaN(values[row])) &&
    !(hasTime && Number.isFinite(timeline.positions[row])) &&
    !(groups && groups[row] >= 0);
  return new Set(wantedRows(data).filter(isBare));
}

async function estimateByModels(data: Dataset, options: MethodOptions, work: Work): Promise<AutoEstimate[]> {
  const variableOf = (id: number): Variable | undefined => data.variables.find(({ traits }) => traits?.id === id);
  // Where a key is known and settles nothing, cross-validation needs it, to hide all of its rows.
  const unsettling = data.rules?.dependencies.filter(({ key, column }) => {
    const keys = variableOf(key.index)?.values;
    return variableOf(column.index)?.wanted.some((row) => !Number.isNaN(keys?.[row] ?? NaN));
  });
  const determinants = new Set(unsettling?.map(({ key }) => key.index));
  const variables = [
    ...data.variables.filter(({ traits }) => traits?.isModelled !== false),
    ...data.variables.filter(
      ({ traits }) => traits && !traits.isModelled && (traits.isKey || determinants.has(traits.id)),
    ),
  ];
  const own = { ...data, variables };
  const found = data.groups
    ? await estimateInGroups(BY_STACKING, own, data.groups, options, work)
    : await estimate(stacked, own, options, work);
  return data.variables.map((variable) => found[variables.indexOf(variable)] ?? noEstimate(variable));
}
