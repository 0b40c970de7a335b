export type DecimalMark = '.' | ',';

/** How a column writes its numbers, so that fills can look the same. */
export interface NumberStyle {
  decimalMark: DecimalMark;
  /** The most decimals of any cell. */
  decimals: number;
  /** Every cell has that many, trailing zeros included. */
  isPadded: boolean;
  thousands: string;
  prefix: string;
  suffix: string;
  /** Writes .5 and not 0.5. */
  omitsLeadingZero: boolean;
  /** Set if the values are seconds, written as 1:23:45 or 1h 30m. */
  duration?: object;
}
