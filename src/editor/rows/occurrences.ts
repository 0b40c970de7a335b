import { findOperation } from '../../operations';
import { stillValid } from '../options';
import type { Result } from '../results/result';
import { runRequest } from '../run-request';
import { restoreRequest } from '../state/stored-request';
import { unguarded, type RowAction } from './row-action';

/** By operation, the columns that hold a row's phrase. */
const PHRASE_COLUMNS: Partial<Record<string, [string, string]>> = {
  words: ['word', 'word'],
  ngrams: ['ngram', 'ngram'],
  collocations: ['first', 'second'],
  keywords: ['keyword', 'keyword'],
  keyness: ['term', 'term'],
  stem: ['stem', 'stem'],
  vectorize: ['term', 'term'],
};

/** Lists every occurrence of a row's phrase, by a search that reads the source as the result's operation did. */
export function occurrencesAction(result: Result, names: string[]): RowAction | undefined {
  // A collocate need not stand next to its word.
  const columns: [string, string] | undefined = names.includes('left')
    ? ['second', 'second']
    : PHRASE_COLUMNS[result.request.operation];
  // A wide table of vectors may have a column for the word "term".
  if (!columns || result.request.options.format === 'wide') return undefined;
  const run: RowAction['run'] = async (services, row) => {
    const [request, { outcome }] = [restoreRequest(result.request), await services.results.detailsOf(result)];
    const forms = row.get('forms')?.split(' ');
    const phrases = forms ?? [[...new Set(columns)].map((name) => unguarded(row.get(name))).join(' ')];
    const operation = findOperation('search');
    const options = {
      documents: 'file',
      ...stillValid(operation, { ...request.options, ...outcome.chosen, stopWordsFile: undefined, stopWords: 'none' }),
      ...(forms && { stemmer: 'none' }),
      query: phrases.map((phrase) => `"${phrase}"`).join(' '),
      everyMatch: true,
    };
    return runRequest(services, { operation, target: request.target, options });
  };
  return { title: 'Show occurrences', columns, run };
}
