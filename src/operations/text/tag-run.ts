import { InputError } from '../../core/base/errors';
import { option } from '../../core/base/option-names';
import { packTexts } from '../../core/base/packed-texts';
import { counted, quoted } from '../../core/base/wording';
import type { Data } from '../../core/formats/data';
import { IntList } from '../../core/math/int-list';
import { splitDocuments, type Text } from '../../core/text/corpus/documents';
import { loadTagger } from '../../core/text/tagger/load-tagger';
import { TAG_MEANINGS, TAGS } from '../../core/text/tagger/tag-names';
import { treebankTokens } from '../../core/text/tagger/treebank-tokens';
import { joinBrokenWords } from '../../core/text/tokens/broken-words';
import { forEachSentence } from '../../core/text/tokens/sentences';
import type { Context, Product } from '../operation';
import { tokenizerFor, warnUnlessEnglish } from './corpus-input';
import { readTexts } from './input';
import { chartOf } from './shared';
import type { TagOptions } from './tag-parameters';

/** A result with more tokens is too large for an editor that explains its tags. */
const MOST_EXPLAINED = 500_000;
/** The treebank has tokens such as "400 000", but none like a sentence. */
const MOST_WORDS_IN_TOKEN = 3;

export function runTag(inputs: readonly Data[], options: TagOptions, context: Context): Product {
  const texts = readTexts(
    inputs,
    { ...options, plain: options.plain || options.tokenized, keepsInlineCode: true },
    context,
  );
  warnUnlessEnglish(texts, 'The tagger', context);
  const tagger = loadTagger(context.asset);
  // Not .tsv: a spreadsheet would take a quote for the start of a cell, and = for a formula.
  const output = context.stream({ suffix: 'tags', extension: 'txt' });
  const endings = TAGS.map((tag) => `\t${tag}\n`);
  const counts = TAGS.map(() => 0);
  const [spans, textIndexes] = [new IntList(), new IntList()];
  let sentenceCount = 0;

  const writeSentence = (words: readonly string[], forms = words): void => {
    tagger.tag(forms).forEach((tag, at) => {
      output.text(words[at]);
      if (context.destination === 'editor' && textIndexes.length < MOST_EXPLAINED) {
        spans.push(output.position + 1);
        spans.push(output.position + 1 + TAGS[tag].length);
        textIndexes.push(tag);
      }
      output.text(endings[tag]);
      counts[tag]++;
    });
    output.text('\n');
    sentenceCount++;
  };
  if (options.tokenized) {
    for (const text of texts) forEachTokenizedSentence(text, context, writeSentence);
  } else {
    const tokens = tokenizerFor(options);
    forEachSentence(joinBrokenWords(splitDocuments(texts, options.documents)), tokens, context, (first, end) => {
      const { words, forms } = treebankTokens(tokens, first, end);
      writeSentence(words, forms);
    });
  }

  const count = counts.reduce((sum, tagCount) => sum + tagCount);
  const commonest = [...TAGS.keys()].filter((tag) => counts[tag] > 0).sort((a, b) => counts[b] - counts[a]);
  const explanations = TAGS.map((tag) => `${tag} – ${TAG_MEANINGS[tag]}`);
  const hint = context.destination === 'editor' ? ' Hover over a tag for its meaning.' : '';
  return {
    count,
    summary: `Tagged ${counted(count, 'token')} in ${counted(sentenceCount, 'sentence')}.${hint}`,
    annotations: {
      spans: spans.toArray(),
      textIndexes: textIndexes.toArray(),
      texts: packTexts(explanations),
      isHighlighted: false,
    },
    view: chartOf(commonest, { title: 'Parts of speech', item: 'tag', measure: 'count' }, (tag) => [
      explanations[tag].replace(/: .*/, ''),
      counts[tag],
    ]),
  };
}

/** What follows a tab is ignored, so that a tagged file can be tagged again. */
function forEachTokenizedSentence(text: Text, context: Context, visit: (words: string[]) => void): void {
  const content = text.content.replace(/\r\n?/g, '\n');
  let words: string[] = [];
  // One turn past the end, which closes the last sentence.
  for (let start = 0, line = text.line + 1; start <= content.length || words.length > 0; line++) {
    const end = content.indexOf('\n', start);
    let word = content.slice(start, end < 0 ? undefined : end);
    start = (end < 0 ? content.length : end) + 1;
    const hasBlank = /\s/.test(word);
    if (hasBlank)
      word = word
        .trim()
        .replace(/\t[^]*/, '')
        .trim();
    if (hasBlank && word.split(/ +/).length > MOST_WORDS_IN_TOKEN) {
      throw new InputError(
        `Line ${line} of ${text.file} has several words: ${quoted(word)}. With ${option('tokenized')}, each token needs a line of its own.`,
        { line, remedy: { label: 'Tag as Running Text', options: { tokenized: false } } },
      );
    }
    if (word) words.push(word);
    else if (words.length > 0) {
      context.progress('Tagging', Math.min(1, start / content.length));
      visit(words);
      words = [];
    }
  }
}
