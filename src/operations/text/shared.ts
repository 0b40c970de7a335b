import { rankingPlot, type Ranking } from '../../core/view/ranking';
import type { View } from '../../core/view/view';
import { CLOUD_WORDS, wordCloud } from '../../core/view/word-cloud';
import { defineOperation, type Operation } from '../operation';
import type { Parameters } from '../parameter';
import type { InputOptions, inputParameters } from './parameters';

export const CHART_BARS = 25;

/** Declares an operation that reads text. Its parameters must include `inputParameters`. */
export function defineTextOperation<const Declared extends Parameters & typeof inputParameters>(
  operation: Omit<Operation<Declared>, 'input' | 'survey'>,
): Operation {
  return defineOperation<Declared>({
    ...operation,
    input: 'text',
    exclusive: [['column', 'plain'], ...(operation.exclusive ?? [])] as Operation<Declared>['exclusive'],
    async run(context, options) {
      const outcome = await operation.run(context, options);
      // A selection is easily left over from something else.
      if (context.source.origin) outcome.summary += ' Only the selection was read.';
      const { KEEP_ALL, setAsideIn } = await import('./input');
      const setAside = setAsideIn.get(context.sources);
      // A terminal has shown the note.
      if (setAside && context.destination !== 'file') {
        outcome.summary += ` Set aside ${setAside.join('; ')}.`;
        outcome.remedies = [...(outcome.remedies ?? []), KEEP_ALL];
      }
      if (!outcome.view || !context.wantsView) return outcome;
      const { columnsOf } = await import('./survey');
      return { ...outcome, columns: columnsOf(context, options as InputOptions) };
    },
    async survey(context, options) {
      const { surveyText } = await import('./survey');
      return surveyText(context, options as InputOptions);
    },
  });
}

/** A bar chart or a word cloud of the first of some ranked rows, or nothing if there are none. */
export function chartOf<Row>(
  rows: readonly Row[],
  names: Pick<Ranking, 'title' | 'item' | 'measure'> & { chart?: 'bars' | 'cloud' },
  barOf: (row: Row) => [label: string, value: number],
  total = rows.length,
): View | undefined {
  if (rows.length === 0) return undefined;
  const bars = rows.slice(0, names.chart === 'cloud' ? CLOUD_WORDS : CHART_BARS).map(barOf);
  const plot = (names.chart === 'cloud' ? wordCloud : rankingPlot)({
    ...names,
    labels: bars.map(([label]) => label),
    values: bars.map(([, value]) => value),
    total,
  });
  return { type: 'plot', title: names.title, plot };
}
