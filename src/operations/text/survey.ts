import { silent } from '../../core/base/reporter';
import { counted, formatBriefly } from '../../core/base/wording';
import { isTable, type Data } from '../../core/formats/data';
import { headOf, type Source } from '../../core/io/source';
import { groupingOf } from '../../core/structure/grouping';
import { buildCorpus, commonTerms } from '../../core/text/corpus/corpus';
import { naturalUnit, splitDocuments, type Text } from '../../core/text/corpus/documents';
import { foreignLanguage } from '../../core/text/corpus/language';
import { stopWordSet, stopWordsOf } from '../../core/text/lexicon/stop-words';
import { withoutWrapping } from '../../core/text/wrapping/wrapping';
import type { Survey } from '../operation';
import { outlineOf, peekTable } from '../table-input';
import {
  explainingFailure,
  groupingColumns,
  ifTable,
  isTrueTable,
  mayBeTable,
  noTextColumn,
  wordyColumns,
} from './column-input';
import { nameOf, readWholeTexts } from './input';
import { DOCUMENT_UNITS, type InputOptions } from './parameters';

const HEAD_SIZE = 1 << 17;
const MOST_FILES = 20;
const SAMPLED_CELLS = 300;
const SUGGESTED_QUERIES = 3;

/** Looks at the start of the first table, or of the first few texts. */
export function surveyText(sources: readonly Source[], options: InputOptions): Survey {
  const filled = sources.filter(({ size }) => size > 0);
  const sample = (filled.length > 0 ? filled : sources).slice(0, MOST_FILES);
  const ofTable = ifTable(sample[0], options, silent, () => surveyTable(sample[0], options));
  if (ofTable) return ofTable;
  const heads = sample.map((source) => headOf(source, HEAD_SIZE));
  const bareTexts = readWholeTexts(heads, { ...options, plain: true }, silent).map(
    (text) => withoutWrapping(text, {}).text,
  );
  const size = sources.reduce((sum, source) => sum + source.size, 0);
  const shownSize = size < 1e6 ? `${Math.ceil(size / 1e3)} kB` : `${formatBriefly(size / 1e6, 2)} MB`;
  return {
    description: sources.length > 2 ? `${nameOf(sources)}, ${shownSize}` : shownSize,
    suggestions: suggestionsFor(bareTexts, options),
  };
}

function surveyTable(source: Source, options: InputOptions): Survey | undefined {
  const { table, isWhole } = explainingFailure(options, () => peekTable(source, options));
  if (!isTrueTable(table)) return undefined;
  const wordy = wordyColumns(table);
  if (wordy.length === 0 && options.column === undefined) throw noTextColumn(table);
  if (wordy.length === 0) return undefined;
  const texts = Array.from({ length: Math.min(table.rowCount, SAMPLED_CELLS) }, (_, row) => ({
    file: table.name,
    content: table.cells.text(row, wordy[0].column.index),
    line: row,
  }));
  const column = wordy.map(({ column: { name }, words }) => ({
    value: name,
    description: `about ${counted(Math.ceil(words), 'word')} in a cell`,
  }));
  const groupings = 'by' in options ? groupingColumns(table).filter((other) => other !== wordy[0].column) : [];
  const by = groupings.map((other) => ({
    value: other.name,
    description: counted(groupingOf(table, other).count, 'group'),
  }));
  return {
    description: `${isWhole ? '' : 'over '}${counted(table.rowCount, 'row')}`,
    columns: outlineOf(table),
    suggestions: { ...suggestionsFor(texts, options), column, by },
  };
}

/** For a panel's column control. */
export function columnsOf([first]: readonly Data[], options: InputOptions): Survey['columns'] {
  if (isTable(first)) return outlineOf(first);
  return mayBeTable(first, options) ? surveyText([first], options).columns : undefined;
}

function suggestionsFor(texts: readonly Text[], options: InputOptions): Survey['suggestions'] {
  const language = foreignLanguage(texts)?.name;
  const unit = naturalUnit(texts);
  return {
    stopWords: [
      { value: 'auto', description: `Those of the text's language, which seems to be ${language ?? 'english'}` },
    ],
    query: 'query' in options ? commonestWords(texts, language) : [],
    word: 'word' in options ? commonestWords(texts, language) : [],
    documents: [{ value: unit, description: `${DOCUMENT_UNITS[unit]} (suits this input)` }],
  };
}

function commonestWords(texts: readonly Text[], language = 'english'): { value: string; description: string }[] {
  const reading = { stopWords: stopWordSet(stopWordsOf(language)) };
  const corpus = buildCorpus(splitDocuments(texts, 'file'), reading, silent);
  return commonTerms(corpus)
    .slice(0, SUGGESTED_QUERIES)
    .map((term) => ({ value: corpus.terms[term], description: 'common in this text' }));
}
