import { InputError } from '../../core/base/errors';
import { option } from '../../core/base/option-names';
import { counted, formatBriefly, formatCount, listed, quoted } from '../../core/base/wording';
import type { Data } from '../../core/formats/data';
import { pValue } from '../../core/text/phrases/collocations';
import { findKeyTerms } from '../../core/text/phrases/keyness';
import { keynessPlot } from '../../core/text/phrases/keyness-plot';
import { phraseAt } from '../../core/text/phrases/ngrams';
import type { Context, Product } from '../operation';
import { readCorpus } from './corpus-input';
import { readGroups } from './keyness-groups';
import type { KeynessOptions } from './keyness-parameters';

export async function runKeyness(inputs: readonly Data[], options: KeynessOptions, context: Context): Promise<Product> {
  const { top, maxP, minCount } = options;
  const { members, names, by } = readGroups(inputs, options, context);
  const corpus = await readCorpus(inputs, options, context, [...members.keys()]);
  context.progress('Comparing groups');
  const numbers = new Map(names.map((name, group) => [name, group]));
  const groupOf = corpus.documents.map(({ text }) => numbers.get(members.get(text) as string) as number);
  const { sizes, terms } = findKeyTerms(corpus, groupOf, names.length, options);
  if (sizes.filter((size) => size > 0).length < 2) {
    const only = quoted(names[sizes.findIndex((size) => size > 0)]);
    throw new InputError(`All the words are in one group, ${only}, so there is nothing to compare.`);
  }
  context.note(
    `Words by group: ${listed(
      names.map((name, group) => `${quoted(name)} ${formatCount(sizes[group])}`),
      12,
    )}.`,
  );

  const rows: (string | number)[][] = [];
  const table = { header: ['group', 'term', 'size', 'count', 'other_count', 'g2', 'log_ratio', 'p'], rows };
  const groups = names.map((name, group) => ({
    name,
    terms: terms[group]
      .slice(0, top)
      .filter(({ g2 }) => pValue(g2) <= maxP)
      .map(({ position, size, count, otherCount, g2, logRatio }) => {
        const term = phraseAt(corpus, position, size);
        rows.push([name, term, size, count, otherCount, g2, logRatio, pValue(g2)]);
        const tip = `${formatCount(count)} here, ${formatCount(otherCount)} elsewhere; log ratio ${formatBriefly(logRatio, 3)}`;
        return { term, g2, tip };
      }),
  }));
  const count = rows.length;
  const compared =
    by === undefined ? counted(names.length, 'text') : `${counted(names.length, 'group')} by ${quoted(by)}`;
  if (count === 0) {
    return {
      table,
      count,
      summary: `No term with a count of ${minCount} or more sets any of ${compared} apart. Raise ${option('maxP')} to see weaker ones.`,
    };
  }
  return {
    table,
    count,
    chosen: { by },
    summary: `Listed ${counted(count, 'term')} that set ${compared} apart.`,
    view: { type: 'plot', title: 'Keyness', plot: keynessPlot(groups, by ?? 'file') },
  };
}
