import { UsageError } from '../../core/errors';
import { writeCsvRow } from '../../core/io/csv-writer';
import { bestMatch, rankByBm25, type Hit } from '../../core/text/bm25';
import type { Corpus } from '../../core/text/corpus';
import { naturalUnit } from '../../core/text/documents';
import { Places } from '../../core/text/places';
import { Matcher, parseQuery, type QueryTerm } from '../../core/text/query';
import { stemmerFor } from '../../core/text/stems';
import { isStopWord } from '../../core/text/stop-words';
import { counted, listed, quoted } from '../../core/wording';
import type { Context, Outcome } from '../operation';
import { readCorpus, stopWordsFor, tokenizerFor, warnUnlessEnglish } from './corpus-input';
import { readTexts } from './input';
import type { SearchOptions } from './search';

export function runSearch(context: Context, options: SearchOptions): Outcome {
  const { stemmer, everyMatch } = options;
  const query = queryOf(context, options);
  const texts = readTexts(context.sources, options, context);
  const documents = options.documents ?? naturalUnit(texts);
  const corpus = readCorpus(context, { ...options, documents, stemmer: 'none', keepsSpans: true }, texts);
  if (stemmer !== 'none') warnUnlessEnglish(texts, 'The stemmer', context);

  context.progress('Searching');
  const matcher = new Matcher(corpus, stemmer === 'none' ? undefined : stemmerFor(stemmer));
  const postings = query.map((term) => ({ size: term.words.length, positions: matcher.positionsOf(term) }));
  const hits = rankByBm25(corpus, postings, options.k1, options.b);
  const count = writeHits(context, corpus, everyMatch ? hits : hits.slice(0, options.top), everyMatch);

  const absent = query.filter((_, i) => postings[i].positions.length === 0);
  const absence =
    absent.length > 0 ? `Nothing matches ${listed(absent.map(({ words }) => quoted(words.join(' '))))}.` : '';
  if (count === 0)
    return { count, summary: absence + (stemmer === 'none' ? ' Set --stemmer to find other forms too.' : '') };
  const unit = documents === 'file' ? (texts[0].row === undefined ? 'file' : 'row') : documents.slice(0, -1);
  const found = everyMatch
    ? `Found ${counted(count, 'match', 'matches')} in ${counted(hits.length, unit)}.`
    : `Found matches in ${hits.length} of ${counted(corpus.documents.length, unit)}${count < hits.length ? `, and listed the best ${count}` : ''}.`;
  return { count, summary: `${found} ${absence}`.trim() };
}

/** Stop words are dropped, unless they are in quotes or the query has nothing else. */
function queryOf(context: Context, options: SearchOptions): QueryTerm[] {
  const terms = parseQuery(options.query ?? '', tokenizerFor(options), options.keepCase);
  if (terms.length === 0) throw new UsageError('--query must have a word to search for.');
  const stopWords = stopWordsFor(options, context);
  const kept = terms.filter(({ words, isQuoted }) => isQuoted || !isStopWord(stopWords, words[0]));
  return kept.length > 0 ? kept : terms;
}

function writeHits(context: Context, { documents, spans }: Corpus, hits: Hit[], listsEveryMatch: boolean): number {
  const output = context.output({ suffix: listsEveryMatch ? 'matches' : 'search', extension: 'csv' });
  writeCsvRow(output, ['rank', 'score', 'file', 'line', 'column', 'match', 'context']);
  const ranked = hits.map((hit, i) => ({ hit, rank: i + 1 }));
  if (listsEveryMatch) ranked.sort((one, other) => one.hit.document - other.hit.document);
  const places = new Places();
  let count = 0;
  for (const { hit, rank } of ranked) {
    for (const { position, size } of listsEveryMatch ? hit.matches : [bestMatch(hit)]) {
      const place = places.of(documents[hit.document], spans[2 * position], spans[2 * (position + size) - 1]);
      const score = Number(hit.score.toPrecision(7));
      writeCsvRow(output, [rank, score, place.file, place.line, place.column ?? '', place.match, place.context]);
      count++;
    }
  }
  return count;
}
