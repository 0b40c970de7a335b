import { option } from '../../core/base/option-names';
import type { Text } from '../../core/text/corpus/documents';
import { foreignLanguage } from '../../core/text/corpus/language';
import { stemmerFor, wordStemmer } from '../../core/text/stems/stems';
import type { Context } from '../operation';
import { SNOWBALL_LANGUAGES, type StemmerChoice } from './parameters';

type Settled = Exclude<StemmerChoice, 'auto'>;

/** The stemmer for the texts' language, or none if there is none. */
export function stemmerOfLanguage(texts: readonly Text[], forEnglish: Settled): Settled {
  const foreign = foreignLanguage(texts);
  return foreign ? (SNOWBALL_LANGUAGES.find((name) => name === foreign.name) ?? 'none') : forEnglish;
}

/** Loads only the stemmer that is asked for, and warns if it does not suit the texts. Undefined for none. */
export async function loadStemmer(
  choice: StemmerChoice,
  texts: readonly Text[],
  context: Context,
): Promise<((word: string) => string) | undefined> {
  if (choice === 'none') return undefined;
  const fitting = stemmerOfLanguage(texts, 'porter');
  const name = choice !== 'auto' ? choice : fitting === 'none' ? 'porter' : fitting;
  context.chose?.({ stemmer: name });
  if (name === 'porter' || name === 'porter2' || name === 'lancaster' || name === 'lemma') {
    if (fitting !== 'porter') {
      const advice = fitting === 'none' ? '' : ` Set ${option('stemmer')} to ${fitting}.`;
      context.warn(`The stemmer is made for English, and this text does not look like English.${advice}`);
    }
    if (name !== 'lemma') return stemmerFor(name);
    const { lemmatizerFor } = await import('../../core/text/stems/lemmas');
    const { loadTagger } = await import('../../core/text/tagger/load-tagger');
    return wordStemmer(lemmatizerFor(texts, loadTagger(context.asset)));
  }
  if (choice === 'auto') context.note(`The stemmer is Snowball's for ${name}, the language of the text.`);
  const { SNOWBALL } = await import('../../core/text/stems/snowball');
  return wordStemmer(SNOWBALL[name], true);
}
