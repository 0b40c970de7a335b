import type { Parameters } from '../parameter';

export const METHOD_CHOICES = {
  auto: 'Tries several methods on your table, blends the best, and says how far to trust it',
  simple: 'The median for numbers, the commonest value for labels',
  mean: "The column's mean",
  median: "The column's median",
  mode: "The column's commonest value",
  constant: 'A value that you give',
  'trimmed-mean': 'The mean between two percentiles',
  'row-mean': "The mean of the row's other numbers, for columns of one kind",
  knn: 'The mean or vote of the nearest rows',
  kmeans: "The mean of the row's cluster",
  kmedoids: "The value of the nearest cluster's most central row",
  lls: 'Local least squares: a regression on the nearest rows',
  svd: 'A low-rank approximation of the table',
  regression: 'Each column by a regression on the others',
  forest: 'Each column by a random forest on the others',
  mixture: 'The expected value under a mixture of normal distributions',
  interpolate: 'On the line between the known values before and after',
  previous: 'The last known value before the hole',
  next: 'The first known value after the hole',
} as const;

type MethodId = keyof typeof METHOD_CHOICES;

const only = (...method: MethodId[]): { method: MethodId[] } => ({ method });
const except = (...others: MethodId[]): { method: MethodId[] } =>
  only(...(Object.keys(METHOD_CHOICES) as MethodId[]).filter((id) => !others.includes(id)));

/** Also for `compare`. */
export const sharedParameters = {
  standardize: {
    type: 'boolean',
    label: 'Standardise',
    help: 'Scale each column of numbers to the same spread first.',
    default: true,
  },
  seed: {
    type: 'integer',
    label: 'Seed',
    help: 'The same seed gives the same result.',
    default: 1,
    min: 0,
    max: 2 ** 31 - 1,
  },
} as const satisfies Parameters;

export const imputeParameters = {
  method: { type: 'choice', label: 'Method', help: 'How to fill the holes.', choices: METHOD_CHOICES, default: 'auto' },
  k: {
    type: 'integer',
    label: 'k',
    help: 'Neighbours (knn 5, lls 10), or clusters, singular vectors or components (chosen from the table).',
    min: 1,
    max: 1000,
    when: only('knn', 'kmeans', 'kmedoids', 'lls', 'svd', 'mixture'),
  },
  value: {
    type: 'list',
    label: 'Constant',
    help: 'COLUMN=VALUE fills that column. A bare VALUE fills free text and empty columns, or with the constant method all.',
    askWhen: only('constant'),
  },
  lower: {
    type: 'number',
    label: 'Lower percentile',
    help: 'Values below it are left out of the mean.',
    default: 10,
    min: 0,
    max: 100,
    when: only('trimmed-mean'),
  },
  upper: {
    type: 'number',
    label: 'Upper percentile',
    help: 'Values above it are left out of the mean.',
    default: 90,
    min: 0,
    max: 100,
    when: only('trimmed-mean'),
  },
  weighted: {
    type: 'boolean',
    label: 'Weight by distance',
    help: 'Let nearer neighbours count for more.',
    default: false,
    when: only('knn'),
  },
  runs: {
    type: 'integer',
    label: 'Runs',
    help: 'How many random starts to take the best of.',
    default: 5,
    min: 1,
    max: 1000,
    when: only('kmeans', 'kmedoids'),
  },
  distance: {
    type: 'choice',
    label: 'Distance',
    help: 'How far apart two rows are.',
    choices: {
      euclidean: 'The root of the squared differences',
      manhattan: 'The sum of the differences',
      gower: "Differences as shares of each column's range",
    },
    default: 'euclidean',
    when: only('kmedoids'),
  },
  ridge: {
    type: 'number',
    label: 'Ridge',
    help: "The ridge term, relative to a neighbour's sum of squares; chosen from the table.",
    min: 0,
    when: only('lls'),
  },
  trees: {
    type: 'integer',
    label: 'Trees',
    help: 'How many trees predict each column.',
    default: 100,
    min: 1,
    max: 10_000,
    when: only('forest'),
  },
  rounds: {
    type: 'integer',
    label: 'Rounds',
    help: 'The most passes over the table (svd and regression 10, forest 2).',
    min: 1,
    max: 10_000,
    when: only('svd', 'regression', 'forest'),
  },
  tolerance: {
    type: 'number',
    label: 'Tolerance',
    help: 'Stop once no fill moves by this many standard deviations.',
    default: 0.01,
    min: 0,
    when: only('svd', 'regression'),
  },
  along: {
    type: 'column',
    label: 'Along',
    help: "The date or number that orders the rows; the file's order unless given.",
    of: ['date', 'number'],
    when: only('interpolate', 'previous', 'next'),
  },
  columns: { type: 'columns', label: 'Columns to fill', help: 'All unless given. The others still help to predict.' },
  by: {
    type: 'column',
    label: 'Within groups of',
    help: 'Fill each row from the rows that share its value in this column.',
    when: except('constant'),
  },
  fitOn: {
    type: 'file',
    label: 'Learn from',
    help: 'Learn from this table only, matching columns by name.',
    when: except('constant', 'interpolate', 'previous', 'next'),
  },
  mark: {
    type: 'boolean',
    label: 'Mark filled cells',
    help: 'Add a column COLUMN_filled of 1 and 0 for each filled column.',
    default: false,
  },
  decimals: {
    type: 'integer',
    label: 'Decimals',
    help: "Decimals of each fill; else the column's own for auto, and at least six digits for other methods.",
    min: 0,
    max: 20,
  },
  standardize: {
    ...sharedParameters.standardize,
    when: only('auto', 'knn', 'kmeans', 'kmedoids', 'lls', 'svd', 'regression'),
  },
  seed: {
    ...sharedParameters.seed,
    when: only('auto', 'kmeans', 'kmedoids', 'lls', 'regression', 'forest', 'mixture'),
  },
} as const satisfies Parameters;
