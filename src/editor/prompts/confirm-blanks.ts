import { QuickPickItemKind } from 'vscode';
import type { Values } from '../../core/base/option-values';
import { counted, shortened } from '../../core/base/wording';
import { describeMeaning, TREATMENTS, usualTreatment, type Treatment } from '../../core/structure/blanks/meaning';
import { entriesOf, listOf, withEntry } from '../../operations/column-entries';
import type { Survey, SurveyedBlanks } from '../../operations/operation';
import { describeRequest, type Request } from '../request';
import { BACK, pick, type Choice } from './pick';

const FILL = Symbol('fill');
const FOLLOW = Symbol('follow the findings');

/**
 * Lists the columns with blanks before they are filled, if some are not plainly missing, and lets each be treated
 * otherwise. Gives the options to fill with, or undefined after Escape.
 */
export async function confirmBlanks(request: Request, { blanks }: Survey): Promise<Values | undefined> {
  let { options } = request;
  const chosen = [...listOf(options.columns), ...entriesOf(options.methods).map(([name]) => name)];
  const columns = blanks?.columns.filter(({ name }) => options.columns === undefined || chosen.includes(name)) ?? [];
  if (!blanks || (blanks.nonRecords.length === 0 && columns.every(({ found }) => !found))) return options;
  const title = describeRequest(request) + (blanks.extent ? ` (${blanks.extent})` : '');
  const set = (name: string, treatment: Treatment | undefined): void => {
    options = { ...options, blanks: withEntry(options.blanks, name, treatment) };
  };

  for (;;) {
    const overruled = columns.filter((column) => isOverruled(column, options));
    const group = (label: string, choices: Choice<SurveyedBlanks>[]): Choice<SurveyedBlanks>[] =>
      choices.length > 0 ? [{ label, kind: QuickPickItemKind.Separator }, ...choices] : [];
    const choicesFor = (isFound: boolean): Choice<SurveyedBlanks>[] =>
      columns.filter(({ found }) => Boolean(found) === isFound).map((column) => choiceFor(column, options));
    const answer = await pick<SurveyedBlanks | typeof FILL | typeof FOLLOW>({
      title,
      placeholder: 'Not every blank is a missing value. Fill as listed, or choose a column to change it',
      canGoBack: false,
      choices: () => [
        { label: '$(play) Fill as listed', answer: FILL, isCurrent: true },
        ...(overruled.length > 0
          ? [{ label: '$(shield) Keep the blanks that are not missing', answer: FOLLOW } as const]
          : []),
        ...group('Not plainly missing', choicesFor(true)),
        ...group(
          'No records',
          blanks.nonRecords.map((text) => ({ label: text, description: TREATMENTS.leave })),
        ),
        ...group('Missing', choicesFor(false)),
      ],
    });
    if (answer === FILL) return options;
    if (answer === FOLLOW) for (const { name, found } of overruled) set(name, found?.treatment);
    else if (typeof answer !== 'object') return undefined;
    else {
      const treatment = await askTreatment(title, answer, options);
      if (treatment === undefined) return undefined;
      if (treatment !== BACK) set(answer.name, treatment === 'usual' ? undefined : treatment);
    }
  }
}

const givenFor = ({ name }: SurveyedBlanks, options: Values): Treatment | undefined =>
  new Map(entriesOf(options.blanks)).get(name)?.toLowerCase() as Treatment | undefined;

function methodOf({ name }: SurveyedBlanks, options: Values): string {
  return new Map(entriesOf(options.methods)).get(name) ?? String(options.method ?? 'auto');
}

function usualFor(column: SurveyedBlanks, options: Values): Treatment {
  const { name, found } = column;
  const isNamed =
    (listOf(options.columns).includes(name) && !column.hasCondition) ||
    (new Map(entriesOf(options.value)).has(name) && found?.meaning !== 'no-record');
  return found ? usualTreatment(found, { isAuto: methodOf(column, options) === 'auto', isNamed }) : 'missing';
}

function isOverruled(column: SurveyedBlanks, options: Values): boolean {
  return column.found !== undefined && !givenFor(column, options) && usualFor(column, options) === 'missing';
}

function describeTreatment(treatment: Treatment, column: SurveyedBlanks, options: Values): string {
  if (treatment !== 'missing') return TREATMENTS[treatment] ?? TREATMENTS.missing;
  const method = methodOf(column, options);
  const isCopied = ['previous', 'next', 'constant'].includes(method);
  return column.isEstimable || isCopied ? `Fill by ${method}` : 'Fill only what a rule settles';
}

function choiceFor(column: SurveyedBlanks, options: Values): Choice<SurveyedBlanks> {
  const { name, count, found } = column;
  const given = givenFor(column, options);
  const treatment = given ?? usualFor(column, options);
  const others = found && !given && treatment !== 'missing' ? count - found.count : 0;
  return {
    // A name is no markup.
    label: (isOverruled(column, options) ? '$(warning) ' : '') + shortened(name, 60).replaceAll('$(', '\\$('),
    description:
      `${counted(count - others, 'blank')}: ${describeTreatment(treatment, column, options)}` +
      (others > 0 ? `; ${counted(others, 'other')}: ${describeTreatment('missing', column, options)}` : ''),
    detail: found && describeMeaning(found),
    answer: column,
  };
}

function askTreatment(
  title: string,
  column: SurveyedBlanks,
  options: Values,
): Promise<Treatment | 'usual' | typeof BACK | undefined> {
  const given = givenFor(column, options);
  const treatments = (Object.keys(TREATMENTS) as Treatment[]).filter((one) => one !== 'zero' || column.type !== 'date');
  return pick<Treatment | 'usual'>({
    title,
    placeholder: `What is to be done with the ${counted(column.count, 'blank')} of ${shortened(column.name)}?`,
    canGoBack: true,
    choices: () => [
      {
        label: 'Automatic',
        description: describeTreatment(usualFor(column, options), column, options),
        answer: 'usual',
        isCurrent: !given,
      },
      ...treatments.map((answer) => ({ label: TREATMENTS[answer], answer, isCurrent: answer === given })),
    ],
  });
}
