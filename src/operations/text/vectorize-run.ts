import { InputError } from '../../core/base/errors';
import { option } from '../../core/base/option-names';
import { counted, formatCount, listed, quoted } from '../../core/base/wording';
import type { Data } from '../../core/formats/data';
import { stemCorpus, type Corpus } from '../../core/text/corpus/corpus';
import { longWriter, wideWriter } from '../../core/text/retrieval/vector-writer';
import {
  columnsOf,
  fitVocabulary,
  inverseFrequencies,
  weightedRows,
  type Vocabulary,
} from '../../core/text/retrieval/vectors';
import { foldWord } from '../../core/text/tokens/fold';
import type { Context, Product } from '../operation';
import { readCorpus } from './corpus-input';
import { readTexts, readWordList } from './input';
import { chartOf } from './shared';
import { loadStemmer } from './stemming';
import type { VectorizeOptions } from './vectorize-parameters';

/** At two bytes a zero, this is a gigabyte. */
const MOST_WIDE_CELLS = 500_000_000;

export async function runVectorize(
  inputs: readonly Data[],
  options: VectorizeOptions,
  context: Context,
): Promise<Product> {
  const { corpus, vocabulary } = await readAndFit(inputs, options, context);
  const { terms, frequencies, documentCount } = vocabulary;
  const idf = inverseFrequencies(vocabulary, options.idfPlusOne);
  const commonest = context.wantsView ? [...terms.keys()].sort((a, b) => frequencies[b] - frequencies[a]) : [];
  const names = { title: 'Terms in the most documents', item: 'term', measure: 'documents' };
  const view = chartOf(commonest, names, (column) => [terms[column], frequencies[column]]);

  if (options.format === 'terms') {
    const rows = terms.map((term, column) => [column, term, frequencies[column], idf[column]]);
    return {
      table: { header: ['index', 'term', 'documents', 'idf'], rows },
      suffix: 'terms',
      count: terms.length,
      summary: `Listed ${counted(terms.length, 'term')} of ${counted(documentCount, 'document')}.`,
      view,
    };
  }
  if (documentCount === 1 && options.weighting === 'tfidf') {
    const effect = options.idfPlusOne ? 'the same for every term' : '0 for every term';
    context.warn(
      `With a single document, idf is ${effect}. Set ${option('documents')} to paragraphs or lines to split it.`,
    );
  }
  const count = corpus.documents.length;
  writeMatrix(context, corpus, terms, idf, options);
  return { count, summary: `Vectorized ${counted(count, 'document')} over ${counted(terms.length, 'term')}.`, view };
}

async function readAndFit(
  inputs: readonly Data[],
  options: VectorizeOptions,
  context: Context,
): Promise<{ corpus: Corpus; vocabulary: Vocabulary }> {
  const texts = readTexts(inputs, options, context);
  const stem = await loadStemmer(options.stemmer, texts, context);
  const stemmed = (corpus: Corpus): Corpus => (stem ? stemCorpus(corpus, stem) : corpus);
  const given = givenTerms(context, options, stem);
  // A word that is asked for by name is wanted, stop word or not.
  const stopWords = given && { stopWords: 'none', stopWordsFile: undefined, extraStopWords: [], dropNumbers: false };
  const reading = { ...options, ...stopWords, stemmer: 'none' as const, documents: options.documents ?? 'file' };
  const corpus = stemmed(await readCorpus(inputs, reading, context, texts));
  const { fitOn } = options;
  const note = (text: string): void => context.note(`Fitted on ${fitOn?.name}: ${text}`);
  const fitted = fitOn ? stemmed(await readCorpus([fitOn], reading, { ...context, note })) : corpus;
  const vocabulary = fitVocabulary(fitted, given, options.minDocuments);

  const absent = given?.filter((_, column) => vocabulary.frequencies[column] === 0) ?? [];
  if (absent.length > 0)
    context.warn(`No document${fitOn ? ` of ${fitOn.name}` : ''} has the word ${listed(absent.map(quoted))}.`);
  if (vocabulary.terms.length === 0)
    context.warn(`No term is left. Set ${option('stopWords')} to none, or lower ${option('minDocuments')}.`);
  if (fitOn && !given) {
    const unseen = columnsOf(corpus, vocabulary.terms).filter(
      (column, term) => column < 0 && !corpus.isStop[term],
    ).length;
    if (unseen > 0) context.note(`Left out ${counted(unseen, 'distinct word')} that ${fitOn.name} does not give.`);
  }
  return { corpus, vocabulary };
}

function givenTerms(
  context: Context,
  { terms, termsFile, keepCase }: VectorizeOptions,
  stem?: (word: string) => string,
): string[] | undefined {
  const words = (termsFile ? readWordList(termsFile, context) : terms)?.map((word) => foldWord(word, keepCase));
  if (!words?.length) return undefined;
  return [...new Set(stem ? words.map(stem) : words)];
}

function writeMatrix(
  context: Context,
  corpus: Corpus,
  terms: readonly string[],
  idf: Float64Array,
  options: VectorizeOptions,
): void {
  const { documents } = corpus;
  const isWide = options.format === 'wide';
  if (isWide && documents.length * terms.length > MOST_WIDE_CELLS) {
    throw new InputError(
      `A wide table would have ${formatCount(documents.length)} rows of ${formatCount(terms.length)} columns, ` +
        `nearly all zeros. Set ${option('format')} to long, or raise ${option('minDocuments')}.`,
      { remedy: { label: 'Use Long Format', options: { format: 'long' } } },
    );
  }
  const write = (isWide ? wideWriter : longWriter)(
    context.stream({ suffix: options.weighting, extension: 'csv' }),
    terms,
  );
  let [index, emptyCount] = [0, 0];
  for (const row of weightedRows(corpus, columnsOf(corpus, terms), idf, options.weighting)) {
    if (index % 1024 === 0) context.progress('Writing vectors', index / documents.length);
    if (row.size === 0) emptyCount++;
    write(documents[index++].name, row);
  }
  if (emptyCount > 0) {
    context.note(
      `${counted(emptyCount, 'document has', 'documents have')} none of the terms: ${isWide ? 'all zeros' : 'no rows'}.`,
    );
  }
}
