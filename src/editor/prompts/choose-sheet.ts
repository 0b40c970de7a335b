import type { Values } from '../../core/base/option-values';
import type { Survey } from '../../operations/operation';
import { describeRequest, type Request } from '../request';
import { pick } from './pick';

/** Asks which sheet of a workbook to read. Undefined after Escape. */
export async function chooseSheet(request: Request, { sheets = [] }: Survey): Promise<Values | undefined> {
  const answer = await pick<Values>({
    title: describeRequest(request),
    placeholder: 'Which sheet?',
    canGoBack: false,
    choices: () => sheets.map((sheet) => ({ label: sheet, answer: { sheet } })),
  });
  return typeof answer === 'object' ? answer : undefined;
}
