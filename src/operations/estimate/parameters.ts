import { sharedParameters } from '../impute/parameters';
import type { Parameters } from '../parameter';

export const estimateParameters = {
  outcome: {
    type: 'column',
    label: 'Outcome',
    help: 'What is to be explained: a number, or a yes or no.',
    of: ['number', 'boolean', 'label'],
    isRequired: true,
  },
  predictors: {
    type: 'columns',
    label: 'Predictors',
    help: "The columns to regress it on. Without them or groups, the outcome's mean or share is estimated.",
    of: ['number', 'boolean', 'label', 'date'],
  },
  by: {
    type: 'column',
    label: 'Compare groups of',
    help: 'In place of a regression: the mean or share in each group of this column, and their differences.',
  },
  reference: {
    type: 'list',
    label: 'Reference labels',
    help: 'The label that the others are set against, as COLUMN=LABEL; the lowest, or the first by the alphabet, unless given.',
  },
  cluster: {
    type: 'column',
    label: 'Subject',
    help: 'The column that names a subject with several rows. Standard errors then allow for those.',
  },
  autocorrelation: {
    type: 'boolean',
    label: 'Allow for autocorrelation',
    help: 'For one series: standard errors that allow for rows being like those near them in time.',
    default: false,
  },
  imputations: {
    type: 'integer',
    label: 'Imputations',
    help: 'How many to make and pool. A file of stacked imputations brings its own.',
    default: 20,
    min: 2,
    max: 1000,
  },
  sensitivity: {
    type: 'boolean',
    label: 'Sensitivity analysis',
    help: 'Find how far off the imputed values would have to be to change each conclusion.',
    default: false,
  },
  seed: sharedParameters.seed,
} as const satisfies Parameters;
