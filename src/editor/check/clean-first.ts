import { QuickPickItemKind } from 'vscode';
import type { ProblemKind } from '../../core/check/kinds';
import type { Survey } from '../../operations/operation';
import { optionsWhere } from '../options';
import { pick, type Choice } from '../prompts/pick';
import { describeRequest, type Request } from '../request';
import { uriOfResult } from '../results/result';
import type { Services } from '../services';
import { turnToSheetOf } from '../sources/reading';
import { cleanedResultOf, cleanWith, decisionsOf } from './cleaning';
import { withAllSure } from './decisions';

type Problems = NonNullable<Survey['problems']>;
type Answer = 'clean' | 'complete' | 'cleaned' | 'review' | 'fill';

const MOST_LISTED = 12;
/** A name or a value is no markup. */
const plain = (text: string): string => text.replaceAll('$(', '\\$(');

/**
 * Says which problems would mislead a fill. Gives the request to go on with, which is `request` itself or one on the
 * cleaned result; undefined if the user stops here.
 */
export async function offerCleaning(
  services: Services,
  request: Request,
  problems: Problems,
): Promise<Request | undefined> {
  const cleaned = cleanedResultOf(services, request);
  const isCurrent = cleaned !== undefined && !services.results.outdated(cleaned.id);
  const answer = await ask(request, problems, isCurrent ? cleaned.name : undefined);
  if (answer === 'fill') return request;
  if (answer === 'review') {
    turnToSheetOf(services, request);
    await services.tables.showProblems(request.target.uris[0]);
  }
  if (answer === undefined || answer === 'review') return undefined;
  const kinds = problems.sure.map(({ kind }) => kind);
  if (answer === 'complete') kinds.push('absent-time');
  const uri =
    answer === 'cleaned' && cleaned
      ? uriOfResult(cleaned)
      : await cleanWith(services, request, withAllSure(decisionsOf(services, request), kinds));
  // The cleaned result has only the rows that the filter left, and knows its own sheet.
  return (
    uri && {
      ...request,
      target: { uris: [uri] },
      options: optionsWhere(request.options, (name) => name !== 'where' && name !== 'sheet'),
    }
  );
}

async function ask(request: Request, problems: Problems, cleanedName?: string): Promise<Answer | undefined> {
  const { sure, likely, hasBlanks, leavesBlanks, extent } = problems;
  const has = (kind: ProblemKind, groups = sure): boolean => groups.some((group) => group.kind === kind);
  const effects = [
    'Mends the sure problems in a copy',
    has('repeated-row') && 'drops repeated rows',
    has('absent-time') && 'adds absent times',
    'and fills that',
  ];
  const description = effects.filter(Boolean).join(', ');
  const ways: (Choice<Answer> | false)[] = [
    sure.length > 0 && leavesBlanks && { label: '$(wand) Clean first', description, answer: 'clean' },
    has('absent-time', likely) && {
      label: '$(wand) Clean first, and add the absent times',
      description: 'Their new rows are filled too',
      answer: 'complete',
    },
    cleanedName !== undefined && {
      label: `$(table) Fill ${plain(cleanedName)}`,
      description: 'With only what you have accepted',
      answer: 'cleaned',
    },
    { label: '$(checklist) Review the problems', description: 'In the table editor', answer: 'review' },
    hasBlanks && { label: '$(play) Fill as it is', answer: 'fill' },
  ];
  const listed = (label: string, groups: Problems['sure']): Choice<Answer>[] =>
    groups.length === 0
      ? []
      : [
          { label, kind: QuickPickItemKind.Separator },
          ...groups
            .slice(0, MOST_LISTED)
            .map(({ title, column }) => ({ label: plain(title), description: plain(column ?? '') })),
        ];
  const answer = await pick<Answer>({
    title: describeRequest(request) + (extent ? ` (${extent})` : ''),
    placeholder: hasBlanks
      ? 'Sure problems would mislead the fill'
      : 'No cell is blank, but some values seem to be missing',
    canGoBack: false,
    choices: () => [...ways.filter((way) => way !== false), ...listed('Sure', sure), ...listed('Likely', likely)],
  });
  return typeof answer === 'string' ? answer : undefined;
}
