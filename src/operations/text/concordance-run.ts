import { UsageError } from '../../core/base/errors';
import { option } from '../../core/base/option-names';
import { counted, listed, quoted } from '../../core/base/wording';
import type { Data } from '../../core/formats/data';
import { Places } from '../../core/text/corpus/places';
import { sidesOf, sortOccurrences, type Occurrence } from '../../core/text/retrieval/concordance';
import { dispersionPlot } from '../../core/text/retrieval/dispersion';
import { Matcher, parseQuery } from '../../core/text/retrieval/query';
import type { Context, Product } from '../operation';
import type { ConcordanceOptions } from './concordance-parameters';
import { readCorpus, tokenizerFor } from './corpus-input';
import { readTexts } from './input';
import { loadStemmer } from './stemming';

const EVERY_WORD = { stopWords: 'none', stopWordsFile: undefined, extraStopWords: [], dropNumbers: false };

export async function runConcordance(
  inputs: readonly Data[],
  options: ConcordanceOptions,
  context: Context,
): Promise<Product> {
  const { query = '', sortBy, width } = options;
  const phrases = query.replace(/["“”]/g, '').split('|');
  const terms = parseQuery(phrases.map((phrase) => `"${phrase}"`).join(' '), tokenizerFor(options), options.keepCase);
  if (terms.length === 0) throw new UsageError(`${option('query')} must have a word to search for.`);
  const texts = readTexts(inputs, options, context);
  const corpus = await readCorpus(
    inputs,
    { ...options, ...EVERY_WORD, stemmer: 'none', keepsSpans: true },
    context,
    texts,
  );

  context.progress('Searching');
  const matcher = new Matcher(corpus, await loadStemmer(options.stemmer, texts, context));
  const found = terms.map((term) =>
    matcher.positionsOf(term).map((position) => ({ position, size: term.words.length })),
  );
  // Where alternatives start at one word, the longest stands for them.
  const byStart = new Map(
    found
      .flat()
      .sort((a, b) => a.size - b.size)
      .map((one) => [one.position, one]),
  );
  const occurrences = [...byStart.values()];
  sortOccurrences(corpus, occurrences, sortBy);

  const places = new Places();
  const lineOf = (occurrence: Occurrence): ReturnType<Places['of']> & { left: string; right: string } => {
    const { document, start, end, left, right } = sidesOf(corpus, occurrence, width);
    return { ...places.of(corpus.documents[document], start, end), left, right };
  };
  const rows = (context.destination === 'panel' ? [] : occurrences).map((occurrence) => {
    const { left, match, right, file, line, column } = lineOf(occurrence);
    return [left, match, right, file, line, column ?? ''];
  });
  const table = { header: ['left', 'match', 'right', 'file', 'line', 'column'], rows };

  const absent = terms.filter((_, i) => found[i].length === 0).map(({ words }) => quoted(words.join(' ')));
  const absence = absent.length > 0 ? `Nothing matches ${listed(absent)}.` : '';
  const count = occurrences.length;
  if (count === 0)
    return { table, count, summary: `${absence} End a word with *, or set ${option('stemmer')}, to find other forms.` };
  const summary =
    `Found ${counted(count, 'match', 'matches')} in ${counted(corpus.words.length, 'word')}. ${absence}`.trim();
  if (!context.wantsView) return { table, count, summary };
  const plot = dispersionPlot(corpus, query, occurrences, (occurrence) => {
    const { line, context: text } = lineOf(occurrence);
    return { line, text };
  });
  return { table, count, summary, view: { type: 'plot', title: 'Dispersion', plot } };
}
