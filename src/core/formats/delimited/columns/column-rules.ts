import type { DateOrder } from '../../../values/date-style';
import type { MissingRule } from '../../../values/missing';
import type { DecimalMark } from '../../../values/number-style';
import type { ColumnDoubts } from './column-doubts';

/** What holds for all the columns of a table while they are typed. */
export interface ColumnRules {
  decimalMark: DecimalMark;
  isMarkGiven: boolean;
  /** As the user gave it, and as the file's columns prove it. */
  dateOrder: { given?: DateOrder; proven?: DateOrder };
  latestYear?: number;
  thisYear: number;
  missing: MissingRule;
  doubts: ColumnDoubts;
}
