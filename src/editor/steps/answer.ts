import { commands, window, type Uri } from 'vscode';
import { UsageError } from '../../core/base/errors';
import { quoted } from '../../core/base/wording';
import { isView } from '../../operations/recipe/flow';
import { SOURCE } from '../../operations/recipe/recipe';
import type { StepsRequest } from '../../protocol';
import { runWithPrompts } from '../run-request';
import type { Services } from '../services';
import { turnToSheetOf } from '../sources/reading';
import { checkWhole } from '../table/check-request';
import { stepTitle } from './describe-steps';
import type { OpenWork } from './open-work';
import type { Typing } from './typing';
import { withoutStep, withStepMoved } from './work';

/** The side of a table editor that its pane of steps can reach. */
interface Answering {
  open: OpenWork;
  typing: Typing;
  /** That of the tab. */
  uri: Uri;
}

/** Does what the pane of steps asks. */
export async function answerSteps(
  services: Services,
  { open, typing, uri }: Answering,
  request: StepsRequest,
): Promise<void> {
  const { steps } = open.work;
  const indexOf = (id: string): number => checkWhole('step', open.indexOf(id), 0, steps.length);
  switch (request.act) {
    case 'show':
      return show(services, open, request.step);
    case 'edit': {
      const index = indexOf(request.step);
      if (isView(steps[index]) && !steps[index].off) return show(services, open, request.step);
      const asStep = (asked: Parameters<OpenWork['changeStep']>[1]): Promise<void> =>
        open.changeStep(request.step, asked);
      return void (await runWithPrompts(services, open.requestAt(index), { start: 'all', asStep }));
    }
    case 'switch': {
      const index = indexOf(request.step);
      return open.change({ steps: steps.with(index, { ...steps[index], off: steps[index].off ? undefined : true }) });
    }
    case 'delete':
      return open.change({ steps: withoutStep(steps, indexOf(request.step)) });
    case 'move':
      return open.change({
        steps: withStepMoved(steps, indexOf(request.step), checkWhole('place', request.place, 0, steps.length)),
      });
    case 'saveTo':
      return askForFile(open, indexOf(request.step));
    case 'type':
      checkWhole('row', request.row);
      if (typeof request.text !== 'string' || typeof request.column !== 'string')
        throw new UsageError('A cell takes text.');
      return typing.type(request);
    case 'prepare':
      return typing.prepare();
    case 'cancel':
      return open.cancel();
    case 'again':
      return open.refresh();
    case 'saveAsRecipe':
    case 'runRecipe':
    case 'runOnAnotherFile':
    case 'openAsText':
      return void (await commands.executeCommand(`quern.${request.act}`, uri));
    default:
      throw new UsageError(`The steps have no act ${quoted(String((request as { act?: unknown }).act))}.`);
  }
}

async function show(services: Services, open: OpenWork, id: string | undefined): Promise<void> {
  const { steps, isPinned } = open.work;
  const index = id === undefined ? -1 : open.indexOf(id);
  if (id === SOURCE && !isPinned) turnToSheetOf(services, open.requestAt(0));
  if (index < 0 || !isView(steps[index]) || steps[index].off) return open.select(id);
  await open.idle();
  if (open.run?.failure) throw new UsageError(`${stepTitle(steps[index])} waits for the step that stopped.`);
  const step = { id: steps[index].id, work: open.key };
  const panel = [...services.panels].find(
    ({ request }) => request.step?.work === step.work && request.step.id === step.id,
  );
  if (panel) panel.reveal();
  else await services.run({ ...open.requestAt(open.indexOf(id)), step });
}

async function askForFile(open: OpenWork, index: number): Promise<void> {
  const step = open.work.steps[index];
  const typed = await window.showInputBox({
    title: `Save To: ${stepTitle(step)}`,
    prompt:
      "The file that a run writes, below the recipe's folder. {name} is the source's name. Leave it empty for none.",
    value: step.save ?? open.usualSave(step.id),
    ignoreFocusOut: true,
    validateInput: (text) => (/\{(?!name\})[^}]*\}/.test(text) ? 'Only {name} can stand in braces.' : undefined),
  });
  if (typed === undefined) return;
  const steps = open.work.steps.map((own) => (own.id === step.id ? { ...own, save: typed.trim() || undefined } : own));
  await open.change({ steps });
}
