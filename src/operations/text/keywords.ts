import { counted } from '../../core/base/wording';
import { corpusParameters, STOP_WORD_SOURCES } from './parameters';
import { chartOf, defineTextOperation } from './shared';

export const keywords = defineTextOperation({
  id: 'keywords',
  title: 'Extract Keywords...',
  description: "Find the words and phrases that a text is about, by Matsuo and Ishizuka's co-occurrence method.",
  result: 'CSV `keyword,score,count`, the best first',
  parameters: {
    top: { type: 'integer', label: 'How many', help: 'How many keywords to list.', default: 20, min: 1 },
    ...corpusParameters,
  },
  ask: ['column', 'top', 'stopWords'],
  exclusive: [STOP_WORD_SOURCES],
  viewButton: 'Show Chart',
  async run(context, options) {
    const { readTexts } = await import('./input');
    const { readCorpus, warnOfRunOnLines } = await import('./corpus-input');
    const { findKeywords } = await import('../../core/text/keywords/keywords');
    const { foreignLanguage } = await import('../../core/text/corpus/language');
    const { stemmerFor } = await import('../../core/text/corpus/stems');
    const { writeCsvRow } = await import('../../core/io/csv-writer');

    const texts = readTexts(context.sources, options, context);
    const corpus = readCorpus(context, options, texts);
    warnOfRunOnLines(corpus, context);
    context.progress('Scoring terms');
    const stemmer = foreignLanguage(texts) ? 'none' : 'porter2';
    const stem = stemmer === 'none' ? (word: string) => word : stemmerFor(stemmer);
    const { keywords: found, method } = findKeywords(corpus, stem, options.top);
    const output = context.output({ suffix: 'keywords', extension: 'csv' });
    writeCsvRow(output, ['keyword', 'score', 'count']);
    for (const { keyword, score, count } of found) writeCsvRow(output, [keyword, Number(score.toFixed(3)), count]);

    const caveat =
      method === 'frequency'
        ? ' The text is too short to judge co-occurrence, so they are ranked by count and length.'
        : '';
    return {
      count: found.length,
      chosen: { stemmer },
      summary:
        found.length > 0
          ? `Found ${counted(found.length, 'keyword')}.${caveat}`
          : 'Found no keywords: the text has only stop words and numbers.',
      view: chartOf(found, { title: 'Keywords', item: 'keyword', measure: 'score' }, ({ keyword, score }) => [
        keyword,
        score,
      ]),
    };
  },
});
