import { sortStart } from '../../math/sorted';
import { documentFrequencies, type Corpus } from '../corpus/corpus';

export type Weighting = 'count' | 'binary' | 'tfidf';

/** The columns of a document-term matrix. */
export interface Vocabulary {
  terms: readonly string[];
  /** By column, how many of the `documentCount` documents have the term. */
  frequencies: Int32Array;
  documentCount: number;
}

/** One document's terms, ascending, and their weights. The arrays are valid up to `size`, until the next row. */
export interface Row {
  size: number;
  columns: Int32Array;
  weights: Float64Array;
}

/** The given terms in their order, or else all terms but stop words that are in at least `minDocuments`. */
export function fitVocabulary(corpus: Corpus, given: readonly string[] | undefined, minDocuments = 1): Vocabulary {
  const all = documentFrequencies(corpus);
  const terms = given ?? corpus.terms.filter((_, term) => !corpus.isStop[term] && all[term] >= minDocuments);
  const frequencies = new Int32Array(terms.length);
  columnsOf(corpus, terms).forEach((column, term) => {
    if (column >= 0) frequencies[column] = all[term];
  });
  return { terms, frequencies, documentCount: corpus.documents.length };
}

/** By term of the corpus, its column or -1. */
export function columnsOf({ terms, isStop }: Corpus, columnTerms: readonly string[]): Int32Array {
  const columns = new Map<string, number>();
  columnTerms.forEach((term, column) => columns.set(term, column));
  return new Int32Array(terms.map((term, id) => (isStop[id] ? -1 : (columns.get(term) ?? -1))));
}

/** ln((1 + n) / (1 + df)), and with scikit-learn's 1 added if asked. */
export function inverseFrequencies({ frequencies, documentCount }: Vocabulary, addsOne: boolean): Float64Array {
  return Float64Array.from(frequencies, (df) => Math.log((1 + documentCount) / (1 + df)) + Number(addsOne));
}

/** Each document's row. A tf-idf row has length 1, unless it is all zeros. */
export function* weightedRows(
  { words, documentStarts }: Corpus,
  columnOf: Int32Array,
  idf: Float64Array,
  weighting: Weighting,
): Generator<Row> {
  const row = { size: 0, columns: new Int32Array(idf.length), weights: new Float64Array(idf.length) };
  const tally = new Int32Array(idf.length);
  for (let next = 1; next < documentStarts.length; next++) {
    countColumns(words.subarray(documentStarts[next - 1], documentStarts[next]), columnOf, tally, row);
    if (weighting === 'binary') row.weights.fill(1, 0, row.size);
    if (weighting === 'tfidf') weighAndScale(row, idf);
    yield row;
  }
}

function countColumns(words: Int32Array, columnOf: Int32Array, tally: Int32Array, row: Row): void {
  const { columns, weights } = row;
  let size = 0;
  for (let at = 0; at < words.length; at++) {
    const column = columnOf[words[at]];
    if (column >= 0 && tally[column]++ === 0) columns[size++] = column;
  }
  sortStart(columns, size);
  for (let i = 0; i < size; i++) {
    weights[i] = tally[columns[i]];
    tally[columns[i]] = 0;
  }
  row.size = size;
}

function weighAndScale({ size, columns, weights }: Row, idf: Float64Array): void {
  let squares = 0;
  for (let i = 0; i < size; i++) squares += (weights[i] *= idf[columns[i]]) * weights[i];
  const length = Math.sqrt(squares) || 1;
  for (let i = 0; i < size; i++) weights[i] /= length;
}
