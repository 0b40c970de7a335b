import type { ColumnFill, EstimatedFill } from '../filling';
import type { Tables } from '../model-columns';
import { numberWriter, type Precision } from '../write/write-fills';
import { describeError, describeReason } from './wording';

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
  const { low, high, reasons } = fill;
  const write = low && numberWriter(tables, fill, precision);
  const usual = describeMethod(fill);
  return {
    how(index) {
      const reason = reasons?.[index];
      if (!reason) return usual;
      return reason.kind === 'fitted' ? `by ${fill.method}, ${describeReason(reason)}` : describeReason(reason);
    },
    interval(index) {
      if (!write || !high || Number.isNaN(low[index])) return '';
      return low[index] === high[index] && reasons?.[index] ? '' : `${write(low[index])} to ${write(high[index])}`;
    },
  };
}

function describeMethod({ method, validation, model, variable, draws }: EstimatedFill): string {
  const by = `${draws ? 'with a random draw ' : ''}by ${method}`;
  const isLabel = variable.levelCount > 0;
  return validation && isLabel && !draws ? `${by}; expected ${describeError(true, model, validation.error)}` : by;
}
