import { isSelection } from '../../core/formats/data';
import { rankingPlot, type Ranking } from '../../core/view/ranking';
import type { View } from '../../core/view/view';
import { CLOUD_WORDS, wordCloud } from '../../core/view/word-cloud';
import { defineOperation, type Context, type TypedOperation } from '../operation';
import type { Parameters } from '../parameter';
import { KEEP_ALL, type InputOptions, type inputParameters } from './parameters';

export const CHART_BARS = 25;

/** Declares an operation that reads text. Its parameters must include `inputParameters`. */
export function defineTextOperation<const Declared extends Parameters & typeof inputParameters>(
  operation: Omit<TypedOperation<Declared, 'text'>, 'input' | 'survey'>,
): TypedOperation<Declared, 'text'> {
  return defineOperation<Declared, 'text'>({
    ...operation,
    input: 'text',
    exclusive: [['column', 'plain'], ...(operation.exclusive ?? [])] as TypedOperation<Declared>['exclusive'],
    async run(inputs, options, context) {
      const setAside = new Set<string>();
      const outcome = await operation.run(inputs, options, { ...context, setAside } as Context);
      // A selection is easily left over from something else.
      if (isSelection(inputs[0]))
        outcome.summary += ` Only the ${inputs.length > 1 ? `${inputs.length} selections were` : 'selection was'} read.`;
      // A terminal has shown the note.
      if (setAside.size > 0 && context.destination !== 'file') {
        outcome.summary += ` Set aside ${[...setAside].join('; ')}.`;
        outcome.remedies = [...(outcome.remedies ?? []), KEEP_ALL];
      }
      if (!outcome.view || !context.wantsView) return outcome;
      const { columnsOf } = await import('./survey');
      return { ...outcome, columns: columnsOf(inputs, options as InputOptions) };
    },
    async survey(inputs, options) {
      const { surveyText } = await import('./survey');
      return surveyText(inputs, options as InputOptions);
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
