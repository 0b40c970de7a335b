import { commands, window, type Disposable } from 'vscode';
import { withFlags } from '../../core/base/option-names';
import { failureOf } from '../../jobs/failure';
import type { ActionId } from '../../operations/actions';
import { isProgramOptions } from '../command-arguments';
import { notify } from '../messages';
import type { Services } from '../services';
import { runOnAnotherFile, runRecipe } from '../steps/run-recipe';
import { saveAsRecipe } from '../steps/save-recipe';
import { copyCliCommand } from './copy-cli-command';
import {
  changeOptions,
  compareWithSource,
  openAsText,
  reopenResult,
  rerunResult,
  saveResult,
  showReport,
} from './on-results';
import { openSample } from './open-sample';
import { openTable } from './open-table';
import { runAgain } from './run-again';

type Handler = (services: Services, first: unknown, second: unknown) => Promise<unknown>;

/** A program, which passes options, gets the error itself. */
function showingFailure(handle: Handler): Handler {
  return (services, first, second) =>
    handle(services, first, second).catch((error: unknown) => {
      const { kind, message, stack } = failureOf(error);
      if (isProgramOptions(second)) throw new Error(withFlags(message));
      if (kind === 'cancelled') return void window.setStatusBarMessage('Quern: cancelled', 3000);
      services.log.error(withFlags(stack ?? message));
      return notify('error', message);
    });
}

const HANDLERS: Record<ActionId, Handler> = {
  openAsTable: openTable,
  openAsText,
  saveResult,
  showReport,
  compareWithSource,
  changeOptions,
  rerunResult,
  saveAsRecipe: showingFailure(saveAsRecipe),
  runRecipe: showingFailure(runRecipe),
  runOnAnotherFile: showingFailure(runOnAnotherFile),
  reopenResult,
  runAgain,
  copyCliCommand,
  openSample,
};

export function registerActions(services: Services): Disposable[] {
  return Object.entries(HANDLERS).map(([id, handle]) =>
    commands.registerCommand(`quern.${id}`, (first: unknown, second: unknown) => handle(services, first, second)),
  );
}
