import { InputError } from '../../core/base/errors';
import { option } from '../../core/base/option-names';
import type { Reporter } from '../../core/base/reporter';
import { counted, formatCount } from '../../core/base/wording';
import { buildCorpus, stemCorpus, type Corpus } from '../../core/text/corpus/corpus';
import { splitDocuments, type Text } from '../../core/text/corpus/documents';
import { foreignLanguage } from '../../core/text/corpus/language';
import { stemmerFor, type StemmerName } from '../../core/text/corpus/stems';
import { stopWordSet, stopWordsOf } from '../../core/text/lexicon/stop-words';
import { Abbreviations } from '../../core/text/tokens/abbreviations';
import { Tokenizer } from '../../core/text/tokens/tokenizer';
import type { Context } from '../operation';
import { nameOf, readTexts, readWordList } from './input';
import type { CorpusOptions } from './parameters';

type Options = CorpusOptions & { stemmer?: StemmerName | 'none'; keepsSpans?: boolean };

/** In prose, even hard-wrapped, a sentence has far fewer lines. */
const MOST_LINES_IN_SENTENCE = 8;

export function tokenizerFor({ abbreviations }: Pick<CorpusOptions, 'abbreviations'>): Tokenizer {
  return new Tokenizer(new Abbreviations(abbreviations));
}

export function stopWordsFor(options: Omit<CorpusOptions, 'documents'>, reporter: Reporter): Set<string> {
  const { stopWords, stopWordsFile, extraStopWords = [] } = options;
  const list = stopWordsFile ? readWordList(stopWordsFile, reporter) : stopWordsOf(stopWords);
  return stopWordSet([...list, ...extraStopWords]);
}

/** Reads the input as a corpus, stemmed if a stemmer is named, and notes its totals. */
export function readCorpus(
  context: Context,
  options: Options,
  texts = readTexts(context.sources, options, context),
): Corpus {
  const { stemmer = 'none', keepCase: keepsCase, keepsSpans, abbreviations } = options;
  const stopWords = stopWordsFor(options, context);
  const documents = splitDocuments(texts, options.documents);
  const corpus = buildCorpus(documents, { abbreviations, stopWords, keepsCase, keepsSpans }, context);
  if (corpus.words.length === 0) throw new InputError(`There are no words in ${nameOf(context.sources)}.`);

  context.note(describeTotals(corpus));
  if (!options.stopWordsFile && /^en(glish)?$/i.test(options.stopWords)) warnOfEnglishStopWords(texts, context);
  if (stemmer === 'none') return corpus;
  warnUnlessEnglish(texts, 'The stemmer', context);
  return stemCorpus(corpus, stemmerFor(stemmer));
}

function describeTotals({ documents, sentenceStarts, words, terms, counts, isStop }: Corpus): string {
  const kept = counts.filter((_, term) => !isStop[term]);
  const keptWords = kept.reduce((sum, count) => sum + count, 0);
  const all = `${counted(words.length, 'word')} (${formatCount(terms.length)} distinct)`;
  const after = `${formatCount(keptWords)} (${formatCount(kept.length)} distinct) after`;
  const totals =
    keptWords === words.length ? `${all}, none of them stop words` : `${all} before stop words are removed, ${after}`;
  return `${counted(documents.length, 'document')}, ${counted(sentenceStarts.length - 1, 'sentence')}, ${totals}.`;
}

/** For operations that count phrases. */
export function warnOfRunOnLines({ documents, sentenceStarts }: Corpus, reporter: Reporter): void {
  const limit = MOST_LINES_IN_SENTENCE * (sentenceStarts.length - 1);
  let lines = 0;
  for (const { content } of documents) {
    for (let at = 0; (at = content.indexOf('\n', at) + 1) > 0;) lines++;
  }
  if (lines <= limit) return;
  reporter.warn(
    `Few lines end a sentence, so phrases run from line to line. If each stands alone, set ${option('documents')} to lines.`,
  );
}

function warnOfEnglishStopWords(texts: readonly Text[], reporter: Reporter): void {
  const language = foreignLanguage(texts);
  if (!language) return;
  const advice = `Set ${option('stopWords')} to ${language.name ?? 'its language'}.`;
  reporter.warn(`The text does not look like English, but the stop words are English. ${advice}`);
}

export function warnUnlessEnglish(texts: readonly Text[], tool: string, reporter: Reporter): void {
  if (foreignLanguage(texts)) reporter.warn(`${tool} is made for English, and this text does not look like English.`);
}
