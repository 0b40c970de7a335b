import { commands, TabInputCustom, window, type Disposable } from 'vscode';
import { withFlags } from '../core/base/option-names';
import type { Values } from '../core/base/option-values';
import { operations } from '../operations';
import { changeOptions } from '../operations/check-options';
import type { Operation } from '../operations/operation';
import { readArguments } from './command-arguments';
import { findTarget } from './find-target';
import { runRequest, startWithPrompts, type Summary } from './run-request';
import type { Services } from './services';
import { newRequest } from './sources/reading';

export function registerCommands(services: Services): Disposable[] {
  const register = (id: string, operation: Operation, preset: Values): Disposable =>
    commands.registerCommand(`quern.${id}`, (first: unknown, second: unknown) =>
      runCommand(services, operation, preset, first, second),
    );
  return operations.flatMap((operation) => [
    register(operation.id, operation, {}),
    ...Object.entries(operation.presets ?? {}).map(([key, { options }]) =>
      register(`${operation.id}.${key}`, operation, options),
    ),
  ]);
}

async function runCommand(
  services: Services,
  operation: Operation,
  preset: Values,
  first: unknown,
  second: unknown,
): Promise<Summary | undefined> {
  const { uris, isFromExplorer, scripted } = readArguments(operation, first, second);
  // A program that names a file means all of it.
  const isOnView = !isFromExplorer && !(scripted && uris.length > 0);
  const found = await findTarget(operation, uris, isOnView);
  if (!found) return undefined;
  const isOnTable = isOnView && window.tabGroups.activeTabGroup.activeTab?.input instanceof TabInputCustom;
  const target = isOnTable ? { ...found, uris: found.uris.map((uri) => services.works.shownIn(uri)) } : found;
  await services.sources.recognize(target.uris[0]);
  if (!scripted) {
    if (operation.id === 'check') services.tables.unfoldProblems(target.uris[0]);
    const options = changeOptions(operation, services.memory.lastOptions(operation, target.uris[0]), preset);
    return startWithPrompts(services, newRequest(services, operation, target, options));
  }
  const request = newRequest(services, operation, target, { ...preset, ...scripted.options });
  return runRequest(services, request, { isScripted: true, output: scripted.output }).catch((error: unknown) => {
    if (error instanceof Error) error.message = withFlags(error.message);
    throw error;
  });
}
