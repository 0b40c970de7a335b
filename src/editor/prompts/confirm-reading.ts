import { QuickPickItemKind } from 'vscode';
import type { Values } from '../../core/base/option-values';
import type { Survey } from '../../operations/operation';
import { describeRequest, type Request } from '../request';
import { BACK, pick, pickMany } from './pick';

/**
 * Shows a few baskets as they were read. Gives the options of another reading, no options to go on with this one,
 * or undefined after Escape.
 */
export async function confirmReading(request: Request, survey: Survey): Promise<Values | undefined> {
  const { uncertainReading, columns = [] } = survey;
  if (!uncertainReading) return {};
  const title = describeRequest(request);
  const columnChoices = columns.map(({ name, type }) => ({ label: name, description: type, answer: name }));
  for (;;) {
    const answer = await pick<'use' | 'choose'>({
      title,
      placeholder: 'Are these the baskets?',
      canGoBack: false,
      choices: () => [
        { label: '$(check) Use these baskets', description: uncertainReading.reading, answer: 'use', isCurrent: true },
        { label: '$(edit) Choose the columns...', answer: 'choose' },
        { label: 'The first baskets, as read', kind: QuickPickItemKind.Separator },
        ...uncertainReading.examples.map(({ name, items }) => ({ label: name, description: items })),
      ],
    });
    if (answer !== 'choose') return answer === 'use' ? {} : undefined;

    const basketColumn = await pickMany({
      title,
      placeholder: 'Which column names the basket? Tick several if they do together, or none for a basket in each row',
      canGoBack: true,
      choices: () => columnChoices,
    });
    if (basketColumn === undefined) return undefined;
    if (basketColumn === BACK) continue;
    if (basketColumn.length === 0) return { layout: 'table', basketColumn: undefined, itemColumn: undefined };
    const itemColumn = await pick({
      title,
      placeholder: 'Which column names the item?',
      canGoBack: true,
      choices: () => columnChoices.filter(({ answer: name }) => !basketColumn.includes(name)),
    });
    if (itemColumn !== BACK)
      return itemColumn === undefined ? undefined : { layout: undefined, basketColumn, itemColumn };
  }
}
