import { defineOperation } from '../operation';
import { ruleParameters } from './rule-parameters';

export const rules = defineOperation({
  id: 'rules',
  title: 'Find Association Rules...',
  description: 'Find rules of the form: baskets with these items tend to have those too.',
  input: 'baskets',
  result: 'CSV `antecedent,consequent,count,support,confidence,lift,leverage,conviction,p`, and an explorer.',
  parameters: ruleParameters,
  ask: [['minSupport', 'minCount'], 'minConfidence'],
  exclusive: [['target', 'consequent']],
  viewButton: 'Explore Rules',

  async survey(context, options) {
    const { surveyRules } = await import('./run-rules');
    return surveyRules(context, options);
  },

  async run(context, options) {
    const { runRules } = await import('./run-rules');
    return runRules(context, options);
  },
});
