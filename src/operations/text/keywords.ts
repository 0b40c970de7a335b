import { counted } from '../../core/base/wording';
import { chartParameter, corpusParameters, STOP_WORD_SOURCES } from './parameters';
import { chartOf, defineTextOperation } from './shared';

export const keywords = defineTextOperation({
  id: 'keywords',
  title: 'Extract Keywords...',
  description: 'Find the words and phrases that a text is about.',
  result: 'CSV `keyword,score,count`, the best first',
  resultTable: {
    columns: {
      keyword: ['text', 'The word or phrase'],
      score: ['number', 'Higher is more telling'],
      count: ['number', 'How often it occurs'],
    },
  },
  parameters: {
    top: { type: 'integer', label: 'How many', help: 'How many keywords to list.', default: 20, min: 1 },
    method: {
      type: 'choice',
      label: 'Method',
      help: 'How keywords are ranked.',
      choices: {
        phrases: 'Noun phrases and names that come often and early',
        cooccurrence: "Matsuo and Ishizuka's: terms that keep to the company of a few frequent ones",
      },
      default: 'phrases',
      isProminent: true,
    },
    ...chartParameter,
    ...corpusParameters,
  },
  ask: ['column', 'top', 'stopWords'],
  exclusive: [STOP_WORD_SOURCES],
  viewButton: 'Show Chart',
  async run(inputs, options, context) {
    const { rankKeywords } = await import('./keywords-run');

    const { keywords: found, method, stemmer } = await rankKeywords(inputs, options, context);
    const rows = found.map(({ keyword, score, count }) => [keyword, Number(score.toFixed(3)), count]);

    const caveat =
      method === 'frequency'
        ? ' The text is too short to judge co-occurrence, so they are ranked by count and length.'
        : '';
    return {
      table: { header: ['keyword', 'score', 'count'], rows },
      count: found.length,
      chosen: { stemmer },
      summary:
        found.length > 0
          ? `Found ${counted(found.length, 'keyword')}.${caveat}`
          : 'Found no keywords: the text has no nouns, or only stop words and numbers.',
      view: chartOf(
        found,
        { title: 'Keywords', item: 'keyword', measure: 'score', chart: options.chart },
        ({ keyword, score }) => [keyword, score],
      ),
    };
  },
});
