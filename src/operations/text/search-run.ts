import { UsageError } from '../../core/base/errors';
import { option } from '../../core/base/option-names';
import { counted, formatCount, listed, quoted } from '../../core/base/wording';
import type { Data } from '../../core/formats/data';
import type { ResultRows } from '../../core/formats/result-table';
import type { Corpus } from '../../core/text/corpus/corpus';
import { naturalUnit } from '../../core/text/corpus/documents';
import { Places } from '../../core/text/corpus/places';
import { isStopWord } from '../../core/text/lexicon/stop-words';
import { bestMatch, rankByBm25, type Hit, type Match } from '../../core/text/retrieval/bm25';
import { Matcher, parseQuery, type QueryTerm } from '../../core/text/retrieval/query';
import type { Context, Product } from '../operation';
import { readCorpus, tokenizerFor } from './corpus-input';
import { readTexts } from './input';
import type { SearchOptions } from './search-parameters';
import { loadStemmer } from './stemming';

export async function runSearch(inputs: readonly Data[], options: SearchOptions, context: Context): Promise<Product> {
  const { stemmer, everyMatch } = options;
  const terms = parseQuery(options.query ?? '', tokenizerFor(options), options.keepCase);
  if (terms.length === 0) throw new UsageError(`${option('query')} must have a word to search for.`);
  const texts = readTexts(inputs, options, context);
  const documents = options.documents ?? naturalUnit(texts);
  const corpus = await readCorpus(inputs, { ...options, documents, stemmer: 'none', keepsSpans: true }, context, texts);
  const query = withoutStopWords(terms, corpus.stopWords);

  context.progress('Searching');
  const matcher = new Matcher(corpus, await loadStemmer(stemmer, texts, context));
  const postings = query.map((term) => ({ size: term.words.length, positions: matcher.positionsOf(term) }));
  const hits = rankByBm25(corpus, postings, options.k1, options.b);
  const table = tableOfHits(corpus, everyMatch ? hits : hits.slice(0, options.top), everyMatch);
  const count = table.rows.length;
  const result = { table, suffix: everyMatch ? 'matches' : 'search', count, chosen: { documents } };

  const absent = query.filter((_, i) => postings[i].positions.length === 0);
  const absence =
    absent.length > 0 ? `Nothing matches ${listed(absent.map(({ words }) => quoted(words.join(' '))))}.` : '';
  if (count === 0)
    return {
      ...result,
      summary: absence + (stemmer === 'none' ? ` Set ${option('stemmer')} to find other forms too.` : ''),
    };
  const unit = documents === 'file' ? (texts[0].row === undefined ? 'file' : 'row') : documents.slice(0, -1);
  const found = everyMatch
    ? `Found ${counted(count, 'match', 'matches')} in ${counted(hits.length, unit)}.`
    : `Found matches in ${formatCount(hits.length)} of ${counted(corpus.documents.length, unit)}${count < hits.length ? `, and listed the best ${count}` : ''}.`;
  return { ...result, summary: `${found} ${absence}`.trim() };
}

/** Stop words are dropped, unless they are in quotes or the query has nothing else. */
function withoutStopWords(terms: QueryTerm[], stopWords: ReadonlySet<string>): QueryTerm[] {
  const kept = terms.filter(({ words, isQuoted }) => isQuoted || !isStopWord(stopWords, words[0]));
  return kept.length > 0 ? kept : terms;
}

function tableOfHits({ documents, spans }: Corpus, hits: Hit[], listsEveryMatch: boolean): ResultRows {
  const places = new Places();
  const cellsOf = ({ document }: Hit, { position, size }: Match): (string | number)[] => {
    const place = places.of(documents[document], spans[2 * position], spans[2 * (position + size) - 1]);
    return [place.file, place.line, place.column ?? '', place.match, place.context];
  };
  const header = ['file', 'line', 'column', 'match', 'context'];
  if (listsEveryMatch) {
    const inOrder = hits.toSorted((one, other) => one.document - other.document);
    return { header, rows: inOrder.flatMap((hit) => hit.matches.map((match) => cellsOf(hit, match))) };
  }
  const rows = hits.map((hit, i) => [i + 1, Number(hit.score.toPrecision(7)), ...cellsOf(hit, bestMatch(hit))]);
  return { header: ['rank', 'score', ...header], rows };
}
