import lemmatize from 'wink-lemmatizer';
import { silent } from '../../base/reporter';
import { TAGS } from '../tagger/tag-names';
import type { Tagger } from '../tagger/tagger';
import { treebankTokens } from '../tagger/treebank-tokens';
import { forEachSentence } from '../tokens/sentences';
import { Tokenizer } from '../tokens/tokenizer';

/** How many characters of the texts are tagged. */
const SAMPLE_SIZE = 2_000_000;
/** Words with other tags are their own lemmas. */
const INFLECTED: Partial<Record<string, keyof typeof lemmatize>> = {
  ...{ NNS: 'noun', JJR: 'adjective', JJS: 'adjective' },
  ...{ VBD: 'verb', VBG: 'verb', VBN: 'verb', VBZ: 'verb' },
};
/** Where the tagger or the rules go astray. */
const IRREGULAR = new Map(
  Object.entries({
    ...{ am: 'be', are: 'be', more: 'more', most: 'most', people: 'people', data: 'data' },
    ...{ geese: 'goose', teeth: 'tooth', feet: 'foot', mice: 'mouse', lice: 'louse', oxen: 'ox' },
  }),
);

/**
 * A function from an English word in lower case to its dictionary form, by WordNet's rules. A word is taken in the part
 * of speech that it most often has in `texts`, so that it has one lemma throughout: "saw" is "see", unless in a sawmill.
 */
export function lemmatizerFor(texts: readonly { content: string }[], tagger: Tagger): (word: string) => string {
  const votes = new Map<string, Map<keyof typeof lemmatize | undefined, number>>();
  let room = SAMPLE_SIZE;
  const sample = texts.map(({ content }) => ({
    content: content.slice(0, Math.max(0, (room -= content.length) + content.length)),
  }));
  const tokens = new Tokenizer();
  forEachSentence(sample, tokens, silent, (first, end) => {
    const { forms } = treebankTokens(tokens, first, end);
    tagger.tag(forms).forEach((tag, at) => {
      const [word, part] = [forms[at].toLowerCase(), INFLECTED[TAGS[tag]]];
      const own = votes.get(word) ?? new Map<typeof part, number>();
      votes.set(word, own.set(part, (own.get(part) ?? 0) + 1));
    });
  });
  return (word) => {
    const own = votes.get(word);
    const part = own ? [...own].reduce((a, b) => (b[1] > a[1] ? b : a))[0] : INFLECTED[TAGS[tagger.tag([word])[0]]];
    return IRREGULAR.get(word) ?? (part ? lemmatize[part](word) : word);
  };
}
