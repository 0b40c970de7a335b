export type DecimalMark = '.' | ',';

/** The text before and after a number's digits. */
export interface Affixes {
  prefix: string;
  suffix: string;
}

/** How a column writes its numbers, so that fills can look the same. Its affixes are those of a positive number. */
export interface NumberStyle extends Affixes {
  decimalMark: DecimalMark;
  /** The most decimals of any cell. */
  decimals: number;
  /** Every cell has that many, trailing zeros included. */
  isPadded: boolean;
  thousands: string;
  /** Writes .5 and not 0.5. */
  omitsLeadingZero: boolean;
  /** With the sign or brackets. Unset if a minus goes in front of the prefix. */
  negative?: Affixes;
  /** The suffix of 1, if it differs: 1 year, but 2 years. */
  singular?: string;
  /** Set if the column writes 1.2k. */
  scales?: Scales;
  /** Set if the values are seconds, written as 1:23:45 or 1h 30m. */
  duration?: DurationStyle;
}

export interface Scales {
  /** By ascending power of ten. A power of 0 is there if some cells have no letter. */
  steps: { power: number; label: string }[];
  /** Of the digits before a letter. */
  decimals: number;
  isPadded: boolean;
}

export interface DurationStyle {
  form: 'clock' | 'words' | 'iso';
  /** From large to small, each with the text after 1 and after other amounts. `isAlways` keeps it at zero. */
  units: { seconds: number; one: string; many: string; isPadded: boolean; isAlways: boolean }[];
  gap: string;
  /** Of the smallest unit. */
  decimals: number;
}
