import type { Values } from '../../core/base/option-values';
import type { Survey } from '../../operations/operation';
import { withLabels } from '../messages';
import { describeRequest, type Request } from '../request';
import { pick, type Choice } from './pick';

/** Asks about the survey's doubts. Gives the options to change, none to go on as read, or undefined after Escape. */
export async function settleDoubt(request: Request, { doubts = [], description }: Survey): Promise<Values | undefined> {
  if (doubts.length === 0) return {};
  const choices: Choice<Values>[] = [
    ...doubts.map(({ text, remedy }) => ({
      label: remedy.label,
      detail: withLabels(text, request.operation),
      answer: remedy.options,
    })),
    { label: 'Keep them as values', description, answer: {} },
  ];
  const answer = await pick({
    title: describeRequest(request),
    placeholder: 'Some values look like codes for missing',
    canGoBack: false,
    choices: () => choices,
  });
  return typeof answer === 'object' ? answer : undefined;
}
