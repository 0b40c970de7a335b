import { counted, formatCount } from '../../core/base/wording';
import type { Text } from '../../core/text/corpus/documents';
import type { Context, Product } from '../operation';
import type { OptionsOf, Parameters } from '../parameter';
import { abbreviationsParameter, inputParameters, STEMMERS } from './parameters';
import { chartOf, defineTextOperation } from './shared';

const parameters = {
  stemmer: { type: 'choice', label: 'Stemmer', help: 'The stemming algorithm.', choices: STEMMERS, default: 'auto' },
  table: {
    type: 'boolean',
    label: 'Table of stems',
    help: 'List each stem with its count and the words behind it, in place of the text.',
    default: false,
  },
  ...abbreviationsParameter,
  ...inputParameters,
} as const satisfies Parameters;

type Options = OptionsOf<typeof parameters>;
type Stemmer = (word: string) => string;

export const stem = defineTextOperation({
  id: 'stem',
  title: 'Stem Words...',
  description: 'Cut words down to their stems, or English words to their dictionary forms.',
  result: 'The text with each word stemmed; or CSV `stem,count,forms`',
  resultTable: {
    columns: {
      stem: ['text', 'The stem'],
      count: ['number', 'How often its forms occur'],
      forms: ['text', 'The words that have it'],
      row: ['text', 'The row of the table'],
      text: ['text', 'Its text, rewritten'],
    },
  },
  parameters,
  ask: ['column', 'stemmer'],
  viewButton: 'Show Chart',
  async run(inputs, options, context) {
    const { readTexts, readWholeTexts } = await import('./input');
    const { loadStemmer } = await import('./stemming');
    const texts = (options.table ? readTexts : readWholeTexts)(inputs, options, context);
    const stemOf = (await loadStemmer(options.stemmer, texts, context)) as Stemmer;
    return (options.table ? listStems : stemInPlace)(context, texts, stemOf, options);
  },
});

async function stemInPlace(context: Context, texts: Text[], stemOf: Stemmer, options: Options): Promise<Product> {
  const { tokenizerFor } = await import('./corpus-input');
  const { rewriteTexts } = await import('./rewrite');
  const { TextStemmer } = await import('../../core/text/stems/stems');
  const { joinBrokenWords } = await import('../../core/text/tokens/broken-words');
  const stemmer = new TextStemmer(tokenizerFor(options), stemOf);
  const rewritten = rewriteTexts(context, joinBrokenWords(texts), 'stemmed', (content, output) =>
    stemmer.write(content, output),
  );
  const { wordCount, changedCount } = stemmer;
  return {
    ...rewritten,
    count: wordCount,
    summary: `Stemmed ${counted(wordCount, 'word')}; ${formatCount(changedCount)} changed.`,
  };
}

async function listStems(context: Context, texts: Text[], stemOf: Stemmer, options: Options): Promise<Product> {
  const { buildCorpus } = await import('../../core/text/corpus/corpus');
  const { splitDocuments } = await import('../../core/text/corpus/documents');
  const { groupByStem } = await import('../../core/text/stems/stems');

  const corpus = buildCorpus(
    splitDocuments(texts, 'file'),
    { abbreviations: options.abbreviations, stopWords: new Set() },
    context,
  );
  const groups = groupByStem(corpus, stemOf);
  return {
    table: {
      header: ['stem', 'count', 'forms'],
      rows: groups.map(({ stem, count, forms }) => [stem, count, forms.join(' ')]),
    },
    suffix: 'stems',
    count: groups.length,
    summary: `Found ${counted(groups.length, 'stem')} behind ${counted(corpus.terms.length, 'distinct word')}, stop words included.`,
    view: chartOf(groups, { title: 'Commonest stems', item: 'stem', measure: 'count' }, (group) => [
      group.stem,
      group.count,
    ]),
  };
}
