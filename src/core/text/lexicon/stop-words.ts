import * as lists from 'stopword';
import { UsageError } from '../../base/errors';
import { option } from '../../base/option-names';
import { quoted } from '../../base/wording';
import { foldWord } from '../tokens/fold';
import { FUNCTION_WORDS } from './function-words';
import { MORE_STOP_WORDS } from './more-stop-words';

/** Each language by name, with its two-letter code and its list. */
export const LANGUAGES: Record<string, [code: string, words: readonly string[]]> = {
  // The package's English list lacks "not", "she", "when" and all contractions.
  english: ['en', [...lists.eng, ...FUNCTION_WORDS]],
  arabic: ['ar', lists.ara],
  bengali: ['bn', lists.ben],
  bulgarian: ['bg', lists.bul],
  catalan: ['ca', lists.cat],
  chinese: ['zh', lists.zho],
  croatian: ['hr', lists.hrv],
  czech: ['cs', lists.ces],
  danish: ['da', lists.dan],
  dutch: ['nl', lists.nld],
  finnish: ['fi', lists.fin],
  french: ['fr', lists.fra],
  german: ['de', lists.deu],
  greek: ['el', lists.ell],
  hebrew: ['he', lists.heb],
  hindi: ['hi', lists.hin],
  hungarian: ['hu', lists.hun],
  indonesian: ['id', lists.ind],
  italian: ['it', lists.ita],
  japanese: ['ja', lists.jpn],
  korean: ['ko', lists.kor],
  norwegian: ['no', lists.nob],
  persian: ['fa', lists.fas],
  polish: ['pl', lists.pol],
  portuguese: ['pt', lists.por],
  romanian: ['ro', lists.ron],
  russian: ['ru', lists.rus],
  spanish: ['es', lists.spa],
  swedish: ['sv', lists.swe],
  thai: ['th', lists.tha],
  turkish: ['tr', lists.tur],
  ukrainian: ['uk', lists.ukr],
  vietnamese: ['vi', lists.vie],
};

/** The stop words of "none", or of languages given by name or code and separated by commas. */
export function stopWordsOf(languages: string): string[] {
  return languagesIn(languages).flatMap((name) => [
    ...LANGUAGES[name][1],
    ...(MORE_STOP_WORDS[name]?.split(/\s+/) ?? []),
  ]);
}

export function languagesIn(languages: string): string[] {
  return languages.split(',').flatMap((entry) => {
    const given = entry.trim().toLowerCase();
    if (given === 'none') return [];
    const language = Object.entries(LANGUAGES).find(([name, [code]]) => given === name || given === code);
    if (language) return language[0];
    throw new UsageError(
      `${option('stopWords')} has no language ${quoted(entry)}. For a list of your own, use ${option('stopWordsFile')} or ` +
        `${option('extraStopWords')}. There are: none, ${Object.keys(LANGUAGES).join(', ')}.`,
    );
  });
}

export function stopWordSet(words: readonly string[]): Set<string> {
  return new Set(words.map((word) => foldWord(word.trim())));
}

/** Lists have "l" and "mr" for the words "l'" and "mr.". */
export function isStopWord(stopWords: ReadonlySet<string>, term: string): boolean {
  const lower = term.toLowerCase();
  return stopWords.has(lower) || (/['.]$/.test(lower) && stopWords.has(lower.slice(0, -1)));
}
