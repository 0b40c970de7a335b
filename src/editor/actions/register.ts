import { commands, type Disposable } from 'vscode';
import type { ActionId } from '../../operations/actions';
import type { Services } from '../services';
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

const HANDLERS: Record<ActionId, Handler> = {
  openAsTable: openTable,
  openAsText,
  saveResult,
  showReport,
  compareWithSource,
  changeOptions,
  rerunResult,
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
