import type { Task } from '../../base/threads';
import { IntList } from '../../math/int-list';
import { Abbreviations } from '../tokens/abbreviations';
import { QuickTokenizer } from '../tokens/quick-tokenizer';
import { forEachSentence } from '../tokens/sentences';
import { Kind } from '../tokens/token-codes';
import { WordDictionary } from '../tokens/word-dictionary';

/** Documents, or whole paragraphs of them, that one thread reads. */
export interface Stretch {
  contents: string[];
  /** Where the first content starts in its document. Above 0, it goes on with the last of the stretch before. */
  offset: number;
  abbreviations?: readonly string[];
  keepsSpans?: boolean;
}

/** As in `Corpus`, but words are numbered as they are written, and no list ends with the number of words. */
export interface Scan extends Record<
  'words' | 'phraseStarts' | 'sentenceStarts' | 'documentStarts' | 'spans',
  Int32Array
> {
  forms: string[];
}

export const wordsTask: Task<Stretch, Scan> = { name: 'words', run: scanWords };

export function scanWords(stretch: Stretch, onProgress?: (share: number) => void): Scan {
  const { contents, offset, keepsSpans } = stretch;
  const tokenizer = new QuickTokenizer(new Abbreviations(stretch.abbreviations));
  const words = new IntList(contents.reduce((sum, { length }) => sum + length, 0) >> 2);
  const [phraseStarts, sentenceStarts, documentStarts, spans] = Array.from({ length: 4 }, () => new IntList());
  const documents = contents.map((content) => ({ content }));
  const reporter = { progress: (_: string, share = 0) => onProgress?.(share) };

  forEachSentence(documents, tokenizer, reporter, (first, end, document) => {
    while (documentStarts.length <= document) documentStarts.push(words.length);
    const { starts, ends, kinds } = tokenizer;
    const sentenceStart = words.length;
    const shift = document === 0 ? offset : 0;
    for (let token = first; token < end; token++) {
      if (kinds[token] === Kind.Punctuation) continue;
      if (token === first || kinds[token - 1] === Kind.Punctuation) phraseStarts.push(words.length);
      words.push(tokenizer.formOf(token));
      if (keepsSpans) {
        spans.push(shift + starts[token]);
        spans.push(shift + ends[token]);
      }
    }
    if (words.length > sentenceStart) sentenceStarts.push(sentenceStart);
  });
  while (documentStarts.length < contents.length) documentStarts.push(words.length);
  return {
    forms: tokenizer.dictionary.words,
    words: words.toArray(),
    phraseStarts: phraseStarts.toArray(),
    sentenceStarts: sentenceStarts.toArray(),
    documentStarts: documentStarts.toArray().subarray(Number(offset > 0)),
    spans: spans.toArray(),
  };
}

/** Up to `count` stretches of about one size. They are cut between documents, or after an empty line. */
export function cutIntoStretches(contents: readonly string[], count: number): Pick<Stretch, 'contents' | 'offset'>[] {
  const size = Math.ceil(contents.reduce((sum, { length }) => sum + length, 0) / count);
  const emptyLine = /\n\r?\n/g;
  const stretches = [{ contents: [] as string[], offset: 0 }];
  let room = size;
  const open = (offset: number): void => {
    stretches.push({ contents: [], offset });
    room = size;
  };
  for (const content of contents) {
    if (room <= 0 && stretches.length < count) open(0);
    let from = 0;
    while (content.length - from > room && stretches.length < count) {
      emptyLine.lastIndex = from + room;
      if (!emptyLine.test(content)) break;
      stretches[stretches.length - 1].contents.push(content.slice(from, emptyLine.lastIndex));
      open((from = emptyLine.lastIndex));
    }
    stretches[stretches.length - 1].contents.push(content.slice(from));
    room -= content.length - from;
  }
  return stretches;
}

/** The scans of stretches as the scan of all. */
export function joinScans(scans: Scan[]): Scan {
  if (scans.length === 1) return scans[0];
  const joined = (
    name: Exclude<keyof Scan, 'forms'>,
    adjust?: (part: Int32Array, scan: number) => void,
  ): Int32Array => {
    const all = new Int32Array(scans.reduce((sum, scan) => sum + scan[name].length, 0));
    for (let scan = 0, at = 0; scan < scans.length; at += scans[scan++][name].length) {
      all.set(scans[scan][name], at);
      if (scan > 0) adjust?.(all.subarray(at, at + scans[scan][name].length), scan);
    }
    return all;
  };
  const dictionary = new WordDictionary();
  const numbers = scans.map(
    ({ forms }) => new Int32Array(forms.map((form) => dictionary.intern(form, 0, form.length))),
  );
  const renumber = (words: Int32Array, scan: number): void => {
    const own = numbers[scan];
    for (let at = 0; at < words.length; at++) words[at] = own[words[at]];
  };
  const shift = (positions: Int32Array, scan: number): void => {
    const earlier = scans.slice(0, scan).reduce((sum, { words }) => sum + words.length, 0);
    for (let at = 0; at < positions.length; at++) positions[at] += earlier;
  };
  return {
    forms: dictionary.words,
    words: joined('words', renumber),
    phraseStarts: joined('phraseStarts', shift),
    sentenceStarts: joined('sentenceStarts', shift),
    documentStarts: joined('documentStarts', shift),
    spans: joined('spans'),
  };
}
