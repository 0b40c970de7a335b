import type { Column } from '../../table/types';

/** What a column's blanks may mean, each with the words that a user sees. */
export const MEANINGS = {
  missing: 'missing',
  'nothing-to-say': 'nothing to say',
  'other-of-set': 'the other one of a set',
  'same-as-above': 'the same as above',
  'no-record': 'no part of the table',
  uncertain: 'perhaps not missing',
} as const;

export type Meaning = keyof typeof MEANINGS;

/** What can be done with them. */
export const TREATMENTS = {
  missing: 'Fill as missing values',
  leave: 'Leave blank',
  zero: 'Write 0, or no',
  above: 'Copy the value above',
} as const;

export type Treatment = keyof typeof TREATMENTS;

/** One reading of a column's blanks. */
export interface Rival {
  meaning: Meaning;
  /** The natural logarithm of its odds against "the values were lost". */
  score: number;
  /** Follows a colon: 'no row has both "debit" and "credit"'. */
  evidence: string;
  /** For a follow-up question, the rows in which it does not apply: '"has_car" is "no"'. */
  where?: string;
  /** The blanks that it explains, if not all. The others are missing. */
  rows?: Int32Array;
  /** Unless set, the blanks are left. */
  treatment?: Treatment;
  /** Its score speaks against lost values, but too little speaks for it to act on it. */
  isThin?: boolean;
}

/** Why some of a column's blanks are not plainly missing. */
export interface ColumnBlanks extends Pick<Rival, 'meaning' | 'evidence' | 'where'> {
  /** Ascending. The column's other blanks are missing, unless their row is no record. */
  rows: Int32Array;
  /** What Auto does with them, unless the user says otherwise. */
  treatment: Treatment;
  /** What it would do if it were sure. */
  proposal?: Treatment;
}

/** Rows that the reader took for data, and that are no records. */
export interface NonRecords {
  kind: 'heading' | 'footnote' | 'padding';
  /** Ascending. */
  rows: Int32Array;
}

export interface Blanks {
  nonRecords: NonRecords[];
  /** A column that is not here has no blanks, or only missing values. */
  columns: Map<Column, ColumnBlanks>;
}

/** "Nothing to say: only 2 of 60 rows have a value". */
export function describeMeaning({ meaning, evidence }: Pick<ColumnBlanks, 'meaning' | 'evidence'>): string {
  return `${MEANINGS[meaning].replace(/^./, (first) => first.toUpperCase())}: ${evidence}`;
}

/**
 * What happens to a column's blanks if the user has set no treatment. A named method does as it is told, and so does
 * Auto in a column that was asked for by name.
 */
export function usualTreatment(
  { meaning, treatment }: Pick<ColumnBlanks, 'meaning' | 'treatment'>,
  { isAuto, isNamed }: { isAuto: boolean; isNamed: boolean },
): Treatment {
  return isNamed || (!isAuto && meaning !== 'no-record') ? 'missing' : treatment;
}
