import { counted, formatCount } from '../../core/base/wording';
import { chartParameter, corpusParameters, optionalStemmerParameter, STOP_WORD_SOURCES } from './parameters';
import { chartOf, defineTextOperation } from './shared';

export const words = defineTextOperation({
  id: 'words',
  title: 'Count Words...',
  description: 'Count each word, and the documents that have it.',
  result: 'CSV `word,count,documents`, the commonest first',
  resultTable: {
    columns: {
      word: ['text', 'The word, or its stem'],
      count: ['number', 'How often it occurs'],
      documents: ['number', 'How many documents have it'],
    },
  },
  parameters: {
    ...optionalStemmerParameter,
    minCount: {
      type: 'integer',
      label: 'Minimum count',
      help: 'How often a word must occur at least.',
      default: 1,
      min: 1,
    },
    ...chartParameter,
    ...corpusParameters,
  },
  ask: ['column', 'stopWords', 'stemmer'],
  exclusive: [STOP_WORD_SOURCES],
  viewButton: 'Show Chart',
  async run(inputs, options, context) {
    const { readCorpus } = await import('./corpus-input');
    const { commonTerms, documentFrequencies } = await import('../../core/text/corpus/corpus');

    const corpus = await readCorpus(inputs, options, context);
    const { terms, counts, isStop } = corpus;
    const frequencies = documentFrequencies(corpus);
    const rows = commonTerms(corpus, options.minCount);

    const item = options.stemmer === 'none' ? 'word' : options.stemmer === 'lemma' ? 'lemma' : 'stem';
    const after = counts.reduce((sum, count, term) => sum + (isStop[term] ? 0 : count), 0);
    return {
      table: {
        header: ['word', 'count', 'documents'],
        rows: rows.map((term) => [terms[term], counts[term], frequencies[term]]),
      },
      count: rows.length,
      summary:
        `Listed ${counted(rows.length, `distinct ${item}`)}. The text has ${counted(corpus.words.length, 'word')} ` +
        `before stop words are removed, and ${formatCount(after)} after.`,
      view: chartOf(rows, { title: `Commonest ${item}s`, item, measure: 'count', chart: options.chart }, (term) => [
        terms[term],
        counts[term],
      ]),
    };
  },
});
