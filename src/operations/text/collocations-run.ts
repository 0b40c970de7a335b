import { UsageError } from '../../core/base/errors';
import { option } from '../../core/base/option-names';
import { counted, quoted } from '../../core/base/wording';
import type { Data } from '../../core/formats/data';
import type { ResultRows } from '../../core/formats/result-table';
import type { Corpus } from '../../core/text/corpus/corpus';
import { ASSOCIATIONS } from '../../core/text/phrases/association';
import { findCollocates, type Node } from '../../core/text/phrases/collocates';
import { findCollocations, pValue, type Collocation } from '../../core/text/phrases/collocations';
import { Matcher, parseQuery } from '../../core/text/retrieval/query';
import type { Context, Product } from '../operation';
import type { CollocationOptions } from './collocation-parameters';
import { readCorpus, tokenizerFor, warnOfRunOnLines } from './corpus-input';
import { chartOf } from './shared';

const USUAL_WINDOW = 5;
const MEASURE_NAMES = { g2: 'G²', pmi: 'PMI', logdice: 'logDice', t: 't-score' };

export async function runCollocations(
  inputs: readonly Data[],
  options: CollocationOptions,
  context: Context,
): Promise<Product> {
  const { top, maxP, minCount, word, window = USUAL_WINDOW, measure = 'g2' } = options;
  if (options.window !== undefined && word === undefined)
    throw new UsageError(`${option('window')} needs ${option('word')}, the word in its middle.`);
  const corpus = await readCorpus(inputs, options, context);
  warnOfRunOnLines(corpus, context);
  context.progress('Scoring pairs');
  const most = maxP === undefined ? top : Infinity;
  const node = word === undefined ? undefined : nodeOf(corpus, word, options);
  const collocates = node && findCollocates(corpus, node, { window, minCount, measure });
  const { strongest, total } = collocates
    ? { strongest: collocates.slice(0, most), total: collocates.length }
    : findCollocations(corpus, minCount, most, measure);
  const kept = maxP === undefined ? strongest : strongest.filter(({ table }) => pValue(ASSOCIATIONS.g2(table)) <= maxP);
  const result = { table: tableOf(kept, options), suffix: node ? 'collocates' : 'collocations', count: kept.length };

  if (node?.positions.length === 0) return { ...result, summary: `Nothing matches ${quoted(node.name)}.` };
  const found = node
    ? `${counted(total, 'word')} within ${window} of ${quoted(node.name)} (${counted(node.positions.length, 'match', 'matches')})`
    : counted(total, 'pair');
  const pairs = `${found} commoner than chance with a count of ${minCount} or more`;
  const names = node
    ? { title: `Strongest collocates of “${node.name}”`, item: 'word' }
    : { title: 'Strongest collocations', item: 'pair' };
  return {
    ...result,
    summary:
      total > 0
        ? `Listed ${counted(kept.length, node ? 'collocate' : 'collocation')}, of ${pairs}.`
        : `Found ${pairs}. Try a longer text, or lower ${option('minCount')}.`,
    view: chartOf(kept, { ...names, measure: MEASURE_NAMES[measure] }, ({ first, second, table }) => [
      node ? second : `${first} ${second}`,
      ASSOCIATIONS[measure](table),
    ]),
  };
}

function nodeOf(corpus: Corpus, word: string, options: CollocationOptions): Node {
  const term = parseQuery(`"${word.replace(/["“”]/g, '')}"`, tokenizerFor(options), options.keepCase).at(0);
  if (!term) throw new UsageError(`${option('word')} must have a word in it.`);
  return { name: term.words.join(' '), size: term.words.length, positions: new Matcher(corpus).positionsOf(term) };
}

function tableOf(collocations: Collocation[], { word, measure }: CollocationOptions): ResultRows {
  const hasSides = word !== undefined;
  const hasAllMeasures = hasSides || measure !== undefined;
  const header = [
    ...['first', 'second', 'count', 'g2', 'p'],
    ...(hasAllMeasures ? ['pmi', 'log_dice', 't'] : []),
    ...(hasSides ? ['left', 'right'] : []),
  ];
  const others = hasAllMeasures ? [ASSOCIATIONS.pmi, ASSOCIATIONS.logdice, ASSOCIATIONS.t] : [];
  const rows = collocations.map(({ first, second, table, left = 0 }) => {
    const g2 = ASSOCIATIONS.g2(table);
    return [
      ...[first, second, table.both, g2.toFixed(7), pValue(g2)],
      ...others.map((other) => other(table)),
      ...(hasSides ? [left, table.both - left] : []),
    ];
  });
  return { header, rows };
}
