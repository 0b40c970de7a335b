import type { OptionsOf, Parameters } from '../parameter';
import { basketParameters, extentParameters, thresholdParameters } from './parameters';

export const ruleParameters = {
  ...thresholdParameters,
  minConfidence: {
    type: 'share',
    label: 'Minimum confidence',
    help: 'Of the baskets with the left side of a rule, the least share that also have its right side.',
    default: '50%',
    isProminent: true,
  },
  target: {
    type: 'text',
    label: 'What leads to',
    help: 'An item, or a column of a table. Each rule then has that item, or a value of that column, alone on its right.',
    isProminent: true,
  },
  keep: {
    type: 'choice',
    label: 'Keep',
    help: 'Which rules to give; unless given, the significant ones, or all if a support, a count or a top is set.',
    choices: {
      findings: 'Only rules that are significant, and better than their simpler forms',
      all: 'Every rule that reaches the thresholds',
    },
    isProminent: true,
  },
  minLift: {
    type: 'number',
    label: 'Minimum lift',
    help: 'How many times its usual rate the right side must reach; any unless given.',
    min: 0,
    isProminent: true,
  },
  dropRedundant: {
    type: 'boolean',
    label: 'Drop redundant rules',
    help: 'Drop a rule if one with fewer items on the left matches or beats it in confidence.',
    default: false,
    isProminent: true,
  },
  antecedent: { type: 'list', label: 'Items on the left', help: 'Items that must all be on the left of a rule.' },
  consequent: { type: 'list', label: 'Items on the right', help: 'Items that must all be on the right of a rule.' },
  maxConsequent: {
    type: 'integer',
    label: 'Most items on the right',
    help: 'The most items on the right of a rule; any number unless given.',
    min: 1,
  },
  sortBy: {
    type: 'choice',
    label: 'Sort by',
    help: 'The measure by which the best rules come first.',
    choices: {
      lift: 'How many times its usual rate the right side reaches',
      confidence: 'How often the rule holds',
      count: 'How many baskets have both sides',
      leverage: 'The share of baskets with both sides, less what chance would give',
      conviction: 'How much more often the rule would fail by chance',
      p: "Fisher's p-value, the smallest first",
    },
    default: 'lift',
  },
  ...extentParameters,
  ...basketParameters,
} as const satisfies Parameters;

export type RuleOptions = OptionsOf<typeof ruleParameters>;
