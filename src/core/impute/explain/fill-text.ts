import type { ColumnFill, EstimatedFill } from '../filling';
import type { Tables } from '../model-columns';
import { numberWriter, type Precision } from '../write/write-fills';
import { describeBlend, describeError, describeGround } from './wording';

/** How a fill's cells were made, and how sure each is. */
export interface FillTexts {
  /** Follows "Filled". */
  how(index: number): string;
  /** "12 to 18"; empty if the fill has no interval, or is exact. */
  interval(index: number): string;
}

export function textsOf(tables: Tables, fill: ColumnFill, precision: Precision): FillTexts {
  if ('constant' in fill) return { how: () => 'with a constant', interval: () => '' };
  if ('copies' in fill) return { how: () => 'with the value above', interval: () => '' };
  const { low, high, grounds } = fill;
  const write = low && numberWriter(tables, fill, precision);
  const usual = describeMethod(fill);
  return {
    how(index) {
      const ground = grounds?.[index];
      if (!ground) return usual;
      return ground.kind === 'fitted' ? `by ${fill.method}, ${describeGround(ground)}` : describeGround(ground);
    },
    interval(index) {
      if (!write || !high || Number.isNaN(low[index])) return '';
      return low[index] === high[index] && grounds?.[index] ? '' : `${write(low[index])} to ${write(high[index])}`;
    },
  };
}

function describeMethod({ method, verdict, model, variable, draws }: EstimatedFill): string {
  const by = `${draws ? 'with a random draw ' : ''}by ${method}`;
  if (!verdict) return by;
  const isLabel = variable.levelCount > 0;
  return `${by} (${describeBlend(verdict)})${isLabel && !draws ? `; expected ${describeError(true, model, verdict.error)}` : ''}`;
}
