import { defineOperation } from '../operation';
import { ruleParameters } from './rule-parameters';

export const rules = defineOperation({
  id: 'rules',
  title: 'Find Association Rules...',
  description: 'Find rules of the form: baskets with these items tend to have those too.',
  input: 'baskets',
  result: 'CSV `antecedent,consequent,count,support,confidence,lift,leverage,conviction,p`, and an explorer.',
  isBulk: true,
  resultTable: {
    columns: {
      antecedent: ['text', 'The items that a basket has'],
      consequent: ['text', 'The items that it then tends to have too'],
      count: ['number', 'Baskets with both sides'],
      support: ['number', 'Their share of all baskets'],
      confidence: ['number', 'How often the rule holds where its left side does'],
      lift: ['number', 'How many times more often that is than by chance'],
      leverage: ['number', 'The support, less what chance would give'],
      conviction: ['number', 'How many times more often the rule would fail by chance'],
      p: ['number', "Fisher's exact test of the two sides being independent"],
    },
  },
  parameters: ruleParameters,
  ask: [['minSupport', 'minCount'], 'minConfidence'],
  exclusive: [['target', 'consequent']],
  viewButton: 'Explore Rules',

  async survey(input, options) {
    const { surveyRules } = await import('./run-rules');
    return surveyRules(input, options);
  },

  async run(input, options, context) {
    const { runRules } = await import('./run-rules');
    return runRules(input, options, context);
  },
});
