import { commands, Range, ViewColumn, window, type Uri } from 'vscode';
import { flagOf, spellOptions, withFlags } from '../core/base/option-names';
import type { Values } from '../core/base/option-values';
import { isBinaryName } from '../core/formats/export-formats';
import { failureOf } from '../jobs/failure';
import type { OptionSet } from '../operations/operation';
import type { Request } from './request';
import { columnOfTab } from './results/placement';
import type { Services } from './services';

/** A notification makes a live link of [text](command:...), and users' text must not become one. */
export function inert(text: string): string {
  return text.replaceAll('](', ']\u200b(');
}

/** Spells a message's options by the labels that the editor shows. */
export function withLabels(message: string, { parameters }: OptionSet): string {
  return spellOptions(message, (name) => (name in parameters ? `“${parameters[name].label}”` : flagOf(name)));
}

/** "Reading, 40%". */
export function withShare(step: string, share?: number): string {
  return share ? `${step}, ${Math.floor(100 * share)}%` : step;
}

/** Shows a notification, and runs the action of the button that is pressed. Callers need not wait for that. */
export function notify(
  level: 'information' | 'warning' | 'error',
  message: string,
  actions: Record<string, () => unknown> = {},
): void {
  const show = {
    information: window.showInformationMessage,
    warning: window.showWarningMessage,
    error: window.showErrorMessage,
  }[level];
  Promise.resolve(show(inert(withFlags(message)), ...Object.keys(actions)))
    // This fails once the window has closed, and so would each message about that, without end.
    .catch(() => undefined)
    .then((pressed) => pressed && actions[pressed]())
    .catch((error: unknown) => notify('error', failureOf(error).message));
}

export async function revealLine(
  uri: Uri,
  line: number,
  viewColumn = columnOfTab(uri) ?? ViewColumn.One,
): Promise<void> {
  if (isBinaryName(uri.path))
    return void window.setStatusBarMessage(`Quern: that is row ${line} of a file with no text to open`, 5000);
  const selection = new Range(line - 1, 0, line - 1, Number.MAX_SAFE_INTEGER);
  // Unlike showTextDocument, this also opens files that are too large for extensions to see.
  await commands.executeCommand('vscode.open', uri, { selection, viewColumn });
}

/** Ways to try again after a failure. */
export interface Retry {
  with(changes: Values): unknown;
  afterAsking(): unknown;
}

/** One message for a failure, with a button for each way on. */
export function showFailure(services: Services, error: unknown, request: Request, retry: Retry): void {
  const { kind, message, line, remedy, stack } = failureOf(error);
  if (kind === 'cancelled') return void window.setStatusBarMessage('Quern: cancelled', 3000);
  services.log.error(withFlags(stack ?? message));
  const labelled = withLabels(message, request.operation);
  const actions: Record<string, () => unknown> = {};
  const [file] = request.target.uris;
  if (line !== undefined && !isBinaryName(file.path)) actions[`Go to Line ${line}`] = () => revealLine(file, line);
  if (remedy) actions[remedy.label] = () => retry.with(remedy.options);
  // A remembered option can be the cause, and the prompts may never be reached to change it.
  if (labelled !== message || Object.keys(request.options).length > 0) actions['Change Options'] = retry.afterAsking;
  if (kind === 'bug') actions['Show Log'] = () => services.log.show();
  notify('error', labelled, actions);
}
