import { silent } from '../../core/base/reporter';
import type { Data } from '../../core/formats/data';
import { foreignLanguage } from '../../core/text/corpus/language';
import { findKeywords, type Keyword, type Keywords } from '../../core/text/keywords/keywords';
import { guessedParts, taggedParts } from '../../core/text/keywords/parts';
import { findSubjects } from '../../core/text/keywords/subject-phrases';
import { loadTagger } from '../../core/text/tagger/load-tagger';
import type { Context } from '../operation';
import { readCorpus, warnOfRunOnLines } from './corpus-input';
import { readTexts } from './input';
import type { CorpusOptions, StemmerChoice } from './parameters';
import { loadStemmer, stemmerOfLanguage } from './stemming';

export async function rankKeywords(
  inputs: readonly Data[],
  options: CorpusOptions & { top: number; method: 'phrases' | 'cooccurrence' },
  context: Context,
): Promise<{ keywords: Keyword[]; method?: Keywords['method']; stemmer: StemmerChoice }> {
  const isByPhrases = options.method === 'phrases';
  const texts = readTexts(inputs, options, context);
  const corpus = await readCorpus(
    inputs,
    { ...options, keepsSpans: isByPhrases, dropNegations: !isByPhrases },
    context,
    texts,
  );
  warnOfRunOnLines(corpus, context);
  context.progress('Scoring terms');
  const isEnglish = !foreignLanguage(texts);
  const stemmer = isByPhrases || isEnglish ? stemmerOfLanguage(texts, 'porter2') : 'none';
  const stem = (await loadStemmer(stemmer, texts, { ...context, ...silent })) ?? ((word: string) => word);
  if (!isByPhrases) return { ...findKeywords(corpus, stem, options.top), stemmer };
  const parts = isEnglish ? taggedParts(corpus, loadTagger(context.asset)) : guessedParts(corpus);
  return { keywords: findSubjects(corpus, { parts, areGuessed: !isEnglish }, stem, options.top), stemmer };
}
