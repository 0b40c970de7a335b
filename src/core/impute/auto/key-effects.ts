import { momentsOf } from '../../math/moments';
import { chiSquareDeviate } from '../../math/significance';
import { groupValues, type Grouping } from '../../structure/grouping';
import { learnable, type Dataset, type Variable } from '../dataset';
import { NormalModel } from './normal-model';

const MOST = { keys: 3, effects: 24, levels: 3 };
/** In standard normal units: how clearly the keys must differ. */
const CLEAR = 3;

/**
 * A key with hundreds of values cannot have a column for each. In its place, each variable to fill gets a predictor:
 * by how much the key's other rows lie above what their own cells suggest, as a mixed model would estimate it.
 */
export function keyEffects(data: Dataset, keys: Variable[], seed: number): Float64Array[] {
  if (keys.length === 0) return [];
  const usable = data.variables.filter((variable) => learnable(data, variable).some(Number.isFinite));
  const residualsOf = NormalModel.fit({ ...data, variables: usable }, seed)?.residuals();
  const groupings = keys.slice(0, MOST.keys).map((key) => ({ key, grouping: groupValues(key.values) }));
  const effects: Float64Array[] = [];
  for (const [index, variable] of usable.entries()) {
    const { values, levelCount, wanted, traits } = variable;
    if (wanted.length === 0 || effects.length >= MOST.effects) continue;
    const targets =
      levelCount === 0
        ? [residualsOf?.(index) ?? values]
        : Array.from({ length: Math.min(MOST.levels, levelCount - 1) }, (_, level) =>
            values.map((code) => (Number.isNaN(code) ? NaN : Number(code === level))),
          );
    for (const { key, grouping } of groupings) {
      if (key.traits === traits) continue;
      for (const target of targets) {
        const effect = effectOf(grouping, target, data.learnRows);
        if (effect) effects.push(effect);
      }
    }
  }
  return effects;
}

/** Each row's own value is left out, or the predictor would give it away. */
function effectOf({ codes, count }: Grouping, target: Float64Array, learnRows: number): Float64Array | undefined {
  const { mean, deviation } = momentsOf(target.subarray(0, learnRows));
  const offsets = target.map((value, row) => (row < learnRows && codes[row] >= 0 ? (value - mean) / deviation : NaN));
  const [sums, sizes] = [new Float64Array(count), new Float64Array(count)];
  let [known, squares] = [0, 0];
  offsets.forEach((offset, row) => {
    if (Number.isNaN(offset)) return;
    sums[codes[row]] += offset;
    sizes[codes[row]]++;
    squares += offset ** 2;
    known++;
  });
  const groups = sizes.filter((size) => size > 0).length;
  const between = sums.reduce((sum, total, key) => sum + (total ** 2 / sizes[key] || 0), 0);
  const within = Math.max(1e-9, (squares - between) / (known - groups));
  const ratio = between / (groups - 1) / within;
  // The variance within keys is itself an estimate, which costs degrees of freedom.
  const freedom = 1 / (1 / (groups - 1) + 1 / (known - groups));
  if (!(chiSquareDeviate(ratio * freedom, freedom) > CLEAR)) return undefined;
  const priorRows = known / groups / (ratio - 1);
  return offsets.map((offset, row) => {
    const isOwn = !Number.isNaN(offset);
    return (sums[codes[row]] - (isOwn ? offset : 0)) / (sizes[codes[row]] - Number(isOwn) + priorRows) || 0;
  });
}
