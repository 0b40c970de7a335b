import { InputError } from '../../core/base/errors';
import { option } from '../../core/base/option-names';
import type { Reporter } from '../../core/base/reporter';
import { counted, formatCount } from '../../core/base/wording';
import type { Data } from '../../core/formats/data';
import { buildCorpus, stemCorpus, type Corpus, type CorpusOptions as Reading } from '../../core/text/corpus/corpus';
import { splitDocuments, type Text } from '../../core/text/corpus/documents';
import { foreignLanguage } from '../../core/text/corpus/language';
import { negationsOf } from '../../core/text/lexicon/negations';
import { languagesIn, stopWordSet, stopWordsOf } from '../../core/text/lexicon/stop-words';
import { Abbreviations } from '../../core/text/tokens/abbreviations';
import { Tokenizer } from '../../core/text/tokens/tokenizer';
import type { Context } from '../operation';
import { nameOf, readTexts, readWordList } from './input';
import type { CorpusOptions, StemmerChoice } from './parameters';
import { loadStemmer } from './stemming';

type Options = CorpusOptions & { stemmer?: StemmerChoice; dropNegations?: boolean; keepsSpans?: boolean };

/** In prose, even hard-wrapped, a sentence has far fewer lines. */
const MOST_LINES_IN_SENTENCE = 8;

export function tokenizerFor({ abbreviations }: Pick<CorpusOptions, 'abbreviations'>): Tokenizer {
  return new Tokenizer(new Abbreviations(abbreviations));
}

/** The languages whose stop words apply, as `stopWords` would name them. */
function stopLanguages(
  { stopWords }: Pick<CorpusOptions, 'stopWords'>,
  texts: readonly Text[],
  reporter: Reporter,
): string {
  const isAuto = /^auto$/i.test(stopWords);
  const foreign = isAuto || /^en(glish)?$/i.test(stopWords) ? foreignLanguage(texts) : undefined;
  if (isAuto && foreign?.name) {
    reporter.note(
      `The stop words are ${foreign.name}, as the text seems to be. Set ${option('stopWords')} for others.`,
    );
    return foreign.name;
  }
  if (foreign) {
    const advice = `Set ${option('stopWords')} to ${foreign.name ?? 'its language'}.`;
    reporter.warn(`The text does not look like English, but the stop words are English. ${advice}`);
  }
  return isAuto ? 'english' : stopWords;
}

function stopWordsFor(
  options: Options,
  texts: readonly Text[],
  reporter: Reporter,
): Pick<Reading, 'stopWords' | 'negations'> {
  const { stopWordsFile, extraStopWords = [], dropNegations } = options;
  if (stopWordsFile) return { stopWords: stopWordSet([...readWordList(stopWordsFile, reporter), ...extraStopWords]) };
  const languages = stopLanguages(options, texts, reporter);
  reporter.chose?.({ stopWords: languages });
  return {
    stopWords: stopWordSet([...stopWordsOf(languages), ...extraStopWords]),
    negations: dropNegations ? undefined : negationsOf(languagesIn(languages), stopWordSet(extraStopWords)),
  };
}

/** Reads the input as a corpus, stemmed if a stemmer is named, and notes its totals. */
export async function readCorpus(
  inputs: readonly Data[],
  options: Options,
  context: Context,
  texts = readTexts(inputs, options, context),
): Promise<Corpus & { stopWords: ReadonlySet<string> }> {
  const { stemmer = 'none', keepCase: keepsCase, dropNumbers: dropsNumbers, keepsSpans, abbreviations } = options;
  const reading = { ...stopWordsFor(options, texts, context), abbreviations, dropsNumbers, keepsCase, keepsSpans };
  const corpus = buildCorpus(splitDocuments(texts, options.documents), reading, context);
  if (corpus.words.length === 0) throw new InputError(`There are no words in ${nameOf(inputs)}.`);

  context.note(describeTotals(corpus));
  const stem = await loadStemmer(stemmer, texts, context);
  return { ...(stem ? stemCorpus(corpus, stem) : corpus), stopWords: reading.stopWords };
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
  for (const { content, text } of documents) {
    if (text.original !== undefined) continue;
    for (let at = 0; (at = content.indexOf('\n', at) + 1) > 0;) lines++;
  }
  if (lines <= limit) return;
  reporter.warn(
    `Few lines end a sentence, so phrases run from line to line. If each stands alone, set ${option('documents')} to lines.`,
  );
}

export function warnUnlessEnglish(texts: readonly Text[], tool: string, reporter: Reporter): void {
  if (foreignLanguage(texts)) reporter.warn(`${tool} is made for English, and this text does not look like English.`);
}
