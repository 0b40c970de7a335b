import { InputError } from '../../core/base/errors';
import { option } from '../../core/base/option-names';
import { counted, formatBriefly, formatCount, listed, quoted } from '../../core/base/wording';
import { writeCsvRow } from '../../core/io/csv-writer';
import { pValue } from '../../core/text/phrases/collocations';
import { findKeyTerms } from '../../core/text/phrases/keyness';
import { keynessPlot } from '../../core/text/phrases/keyness-plot';
import { phraseAt } from '../../core/text/phrases/ngrams';
import type { Context, Outcome } from '../operation';
import { readCorpus } from './corpus-input';
import { readGroups } from './keyness-groups';
import type { KeynessOptions } from './keyness-parameters';

export async function runKeyness(context: Context, options: KeynessOptions): Promise<Outcome> {
  const { top, maxP, minCount } = options;
  const { members, names, by } = readGroups(context, options);
  const corpus = await readCorpus(context, options, [...members.keys()]);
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

  const output = context.output({ suffix: 'keyness', extension: 'csv' });
  writeCsvRow(output, ['group', 'term', 'size', 'count', 'other_count', 'g2', 'log_ratio', 'p']);
  const groups = names.map((name, group) => ({
    name,
    terms: terms[group]
      .slice(0, top)
      .filter(({ g2 }) => pValue(g2) <= maxP)
      .map(({ position, size, count, otherCount, g2, logRatio }) => {
        const term = phraseAt(corpus, position, size);
        writeCsvRow(output, [name, term, size, count, otherCount, g2, logRatio, pValue(g2)]);
        const tip = `${formatCount(count)} here, ${formatCount(otherCount)} elsewhere; log ratio ${formatBriefly(logRatio, 3)}`;
        return { term, g2, tip };
      }),
  }));
  const count = groups.reduce((sum, group) => sum + group.terms.length, 0);
  const compared =
    by === undefined ? counted(names.length, 'text') : `${counted(names.length, 'group')} by ${quoted(by)}`;
  if (count === 0) {
    return {
      count,
      summary: `No term with a count of ${minCount} or more sets any of ${compared} apart. Raise ${option('maxP')} to see weaker ones.`,
    };
  }
  return {
    count,
    chosen: { by },
    summary: `Listed ${counted(count, 'term')} that set ${compared} apart.`,
    view: { type: 'plot', title: 'Keyness', plot: keynessPlot(groups, by ?? 'file') },
  };
}
