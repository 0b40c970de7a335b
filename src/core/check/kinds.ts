/** Each kind of problem, by the name that results and options give it. */
export const PROBLEM_KINDS = {
  'missing-code': 'A code that stands for a missing value, such as -999 or "unknown"',
  variant: 'Another spelling of a label',
  pattern: "A cell that breaks its column's pattern",
  dependency: 'A value that other rows with its key contradict',
  formula: 'A value that breaks a formula, or an order between two columns',
  implausible: 'A value that its column, or the rest of its row, rules out',
  spike: 'A single value far from its neighbours in time',
  stuck: 'A series that repeats one value',
  'drop-out': 'A series that falls to zero and comes back',
  'repeated-time': 'A time that a series has twice',
  'absent-time': 'Times that a series has no row for',
  'repeated-row': 'A row that stands twice',
  'repeated-key': 'Rows about one thing that disagree',
  'near-duplicate': 'A text that nearly repeats another',
} as const;

export type ProblemKind = keyof typeof PROBLEM_KINDS;

export function isProblemKind(text: string): text is ProblemKind {
  return Object.hasOwn(PROBLEM_KINDS, text);
}
