import type { Doubt } from '../../../table/reading';
import type { DateOrder } from '../../../values/dates';
import type { MissingRule } from '../../../values/missing';
import type { DecimalMark } from '../../../values/number-style';

/** What holds for all the columns of a table while they are typed. */
export interface ColumnRules {
  decimalMark: DecimalMark;
  isMarkGiven: boolean;
  dateOrder?: DateOrder;
  missing: MissingRule;
  doubts: Doubt[];
}
