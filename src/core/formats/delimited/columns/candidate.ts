import type { OrderEvidence } from '../../../values/date-order';
import type { ForcedType } from '../overrides';
import type { ColumnRules } from './column-rules';
import type { ColumnScan } from './column-scan';

/** What a file says of a column. A `string` holds no numbers, but may hold dates. */
export type DeclaredType = 'string' | 'label' | 'text' | 'number';

/** A column whose type is being decided. */
export interface UntypedColumn {
  scan: ColumnScan;
  name: string;
  rules: ColumnRules;
  forced?: ForcedType;
  order?: OrderEvidence;
}

const SAMPLED_TEXTS = 400;
const SAMPLED_NUMBERS = 5000;

/** Distinct texts that are neither plain numbers nor missing: the first ones, then some from all over the column. */
export function sampleOf({ scan, rules }: UntypedColumn): string[] {
  const { length } = scan.counts;
  const step = Math.ceil((2 * length) / SAMPLED_TEXTS);
  const texts = new Set<string>();
  for (let id = 0; id < length; id += id < SAMPLED_TEXTS / 2 || length <= SAMPLED_TEXTS ? 1 : step)
    texts.add(scan.textOf(id));
  if (length > 0) texts.add(scan.textOf(length - 1));
  return [...texts].filter((text) => !rules.missing.amongValues(text));
}

/** The first plain numbers that are not missing, in the order of their rows. */
export function plainValuesOf({ scan: { values = new Float64Array() }, rules }: UntypedColumn): number[] {
  const first: number[] = [];
  for (let row = 0; row < values.length && first.length < SAMPLED_NUMBERS; row++) {
    if (!Number.isNaN(values[row]) && !rules.missing.numbers.includes(values[row])) first.push(values[row]);
  }
  return first;
}

/** The same column with its plain numbers among its texts. */
export function asTexts(candidate: UntypedColumn): UntypedColumn {
  return { ...candidate, scan: candidate.scan.withoutNumbers() };
}
