import { existsSync } from 'node:fs';
import { delimiter, isAbsolute, join, relative } from 'node:path';
import { env, Uri, workspace } from 'vscode';
import type { Values } from '../../core/base/option-values';
import { cliArguments } from '../../operations/command-line';
import { canCarry, shellAt, shellLine } from '../../operations/shell-line';
import { chosenEncodingOf, openDocumentAt } from '../inputs';
import { notify } from '../messages';
import { nameOf, type Request } from '../request';
import { givenOrActive } from '../results/active-result';
import type { Services } from '../services';
import { restoreRequest } from '../stored-request';
import { lastRequest } from './run-again';

const IS_WINDOWS = process.platform === 'win32';

/** Resolves to the command that it copied. */
export async function copyCliCommand(services: Services, given: unknown): Promise<string | undefined> {
  const found = activeRequest(services, given) ?? lastRequest(services);
  if (!found) return undefined;
  const savedAs = (uri: Uri): Uri => (services.results.find(uri)?.saved ? services.results.homeOf(uri) : uri);
  const request = { ...found, target: { ...found.target, uris: found.target.uris.map(savedAs) } };
  const { operation, target } = request;
  const words = [...program(services), ...cliArguments(operation, target.uris.map(pathOf), await optionsOf(request))];
  if (operation.isViewOnly) words.push('-o', `${operation.id}.html`);
  const shell = shellAt(env.shell, IS_WINDOWS);
  if (!canCarry(words, shell)) {
    notify('warning', 'Command Prompt cannot take a value with a line break. Choose another default terminal.');
    return undefined;
  }
  const line = shellLine(words, shell);
  await env.clipboard.writeText(line);
  const caveat = caveatFor(request);
  notify(caveat ? 'warning' : 'information', caveat ? `${caveat} Copied: ${line}` : `Copied: ${line}`);
  return line;
}

function activeRequest({ results, activePanel }: Services, given: unknown): Request | undefined {
  const uri = givenOrActive(given);
  const result = uri && results.find(uri);
  return result ? restoreRequest(result.request) : activePanel?.request;
}

/** The extension ships the CLI too, for those who have not installed it. */
function program({ extension }: Services): string[] {
  const isInstalled = (process.env.PATH ?? '').split(delimiter).some((folder) => existsSync(join(folder, 'quern')));
  // On Windows npm installs a batch file, which would read the quotes a second time.
  return isInstalled && !IS_WINDOWS ? ['quern'] : ['node', extension.asAbsolutePath(join('dist', 'cli.js'))];
}

/** From the folder in which a new terminal starts, if the file is inside it. */
function pathOf(uri: Uri): string {
  if (uri.scheme !== 'file') return nameOf(uri);
  const folders = workspace.workspaceFolders ?? [];
  const path = folders.length === 1 ? relative(folders[0].uri.fsPath, uri.fsPath) || '.' : uri.fsPath;
  return path.startsWith('..') || isAbsolute(path) ? uri.fsPath : path;
}

async function optionsOf({ operation: { parameters }, target, options }: Request): Promise<Values> {
  const given = Object.entries(options).map(
    ([name, value]) => [name, parameters[name].type === 'file' ? pathOf(Uri.parse(String(value))) : value] as const,
  );
  const encoding = options.encoding ?? (await chosenEncodingOf(target.uris[0]));
  return { ...Object.fromEntries(given), ...('encoding' in parameters && { encoding }) };
}

function caveatFor({ target: { uris, selection } }: Request): string | undefined {
  if (selection) return 'The command reads the whole file, not the selection.';
  const elsewhere = uris.find((uri) => uri.scheme !== 'file');
  if (elsewhere) return `Save ${nameOf(elsewhere)} to the disk before you run the command.`;
  const unsaved = uris.find((uri) => openDocumentAt(uri)?.isDirty);
  return unsaved && `Save ${nameOf(unsaved)} before you run the command.`;
}
