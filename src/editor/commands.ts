import { commands, type Disposable } from 'vscode';
import { withFlags } from '../core/base/option-names';
import type { Values } from '../core/base/option-values';
import { operations } from '../operations';
import { changeOptions } from '../operations/check-options';
import type { Operation } from '../operations/operation';
import { readArguments } from './command-arguments';
import { findTarget } from './find-target';
import { runRequest, runWithPrompts, type Summary } from './run-request';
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
  const target = await findTarget(operation, uris, !isFromExplorer && !(scripted && uris.length > 0));
  if (!target) return undefined;
  await services.sources.recognize(target.uris[0]);
  if (!scripted) {
    if (operation.id === 'check') services.tables.unfoldProblems(target.uris[0]);
    const options = changeOptions(operation, services.memory.lastOptions(operation, target.uris[0]), preset);
    return runWithPrompts(services, newRequest(services, operation, target, options));
  }
  const request = newRequest(services, operation, target, { ...preset, ...scripted.options });
  return runRequest(services, request, { isScripted: true, output: scripted.output }).catch((error: unknown) => {
    if (error instanceof Error) error.message = withFlags(error.message);
    throw error;
  });
}
