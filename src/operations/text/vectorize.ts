import { STOP_WORD_SOURCES } from './parameters';
import { defineTextOperation } from './shared';
import { vectorizeParameters } from './vectorize-parameters';

export const vectorize = defineTextOperation({
  id: 'vectorize',
  title: 'Vectorize Documents (tf-idf)...',
  description: 'Turn documents into vectors of counts, presence or tf-idf.',
  result: 'CSV `document,index,term,value`; or a column for each term; or `index,term,documents,idf`',
  isBulk: true,
  resultTable: {
    columns: {
      document: ['text', 'The document'],
      index: ['number', "The term's number"],
      term: ['text', 'The word, or its stem'],
      value: ['number', 'Its weight in the document'],
      documents: ['number', 'How many documents have the term'],
      idf: ['number', 'Its inverse document frequency'],
    },
  },
  parameters: vectorizeParameters,
  ask: ['column', 'documents', 'weighting'],
  exclusive: [['terms', 'termsFile'], STOP_WORD_SOURCES],
  viewButton: 'Show Chart',
  async run(inputs, options, context) {
    const { runVectorize } = await import('./vectorize-run');
    return runVectorize(inputs, options, context);
  },
});
