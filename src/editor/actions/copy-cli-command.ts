import { env, Uri, workspace } from 'vscode';
import type { Values } from '../../core/base/option-values';
import { cliArguments } from '../../operations/command-line';
import { withFiles } from '../../operations/parameter';
import { canCarry, shellAt, shellLine } from '../../operations/shell-line';
import { chosenEncodingOf, openDocumentAt } from '../sources/inputs';
import { notify } from '../messages';
import { IS_WINDOWS } from '../places';
import { nameOf, type Request } from '../request';
import { givenOrActive } from '../results/active-result';
import type { Services } from '../services';
import { optionsOf } from '../sources/reading';
import { restoreRequest } from '../state/stored-request';
import { lastRequest } from './run-again';

/** Resolves to the command that it copied. */
export async function copyCliCommand(services: Services, given: unknown): Promise<string | undefined> {
  const request = await requestToCopy(services, given);
  if (!request) return undefined;
  const { operation, target } = request;
  const pathOf = services.host.disk ? pathOnDisk : pathInWorkspace;
  const options = await flagValues(request, pathOf);
  const words = [...program(services), ...cliArguments(operation, target.uris.map(pathOf), options)];
  if (operation.isViewOnly) words.push('-o', `${operation.id}.html`);
  const shell = shellAt(env.shell, IS_WINDOWS);
  if (!canCarry(words, shell)) {
    notify('warning', 'Command Prompt cannot take a value with a line break. Choose another default terminal.');
    return undefined;
  }
  const line = shellLine(words, shell);
  await env.clipboard.writeText(line);
  const caveat = caveatFor(services, request);
  notify(caveat ? 'warning' : 'information', caveat ? `${caveat} Copied: ${line}` : `Copied: ${line}`);
  return line;
}

/** With all its options: for a result, those that it was made with. */
async function requestToCopy(services: Services, given: unknown): Promise<Request | undefined> {
  const uri = givenOrActive(given);
  const result = uri && services.results.find(uri);
  if (result) return restoreRequest({ ...result.request, options: { ...result.request.options, ...result.readWith } });
  const request = services.activePanel?.request ?? lastRequest(services);
  return request && { ...request, options: await optionsOf(services, request) };
}

/** The extension ships the CLI too, for those who have not installed it. */
function program({ extension, host: { disk } }: Services): string[] {
  // On Windows npm installs a batch file, which would read the quotes a second time.
  if (!disk || (disk.hasProgram('quern') && !IS_WINDOWS)) return ['quern'];
  return ['node', Uri.joinPath(extension.extensionUri, 'dist', 'cli.js').fsPath];
}

/** From the folder in which a new terminal starts, if the file is inside it. */
function pathOnDisk(uri: Uri): string {
  if (uri.scheme !== 'file') return nameOf(uri);
  if (workspace.workspaceFolders?.length !== 1 || !workspace.getWorkspaceFolder(uri)) return uri.fsPath;
  return IS_WINDOWS ? pathInWorkspace(uri).replaceAll('/', '\\') : pathInWorkspace(uri);
}

function pathInWorkspace(uri: Uri): string {
  const folder = workspace.getWorkspaceFolder(uri);
  return folder ? uri.path.slice(folder.uri.path.length).replace(/^\//, '') || '.' : nameOf(uri);
}

async function flagValues(
  { operation: { parameters }, target, options }: Request,
  pathOf: (uri: Uri) => string,
): Promise<Values> {
  const given = withFiles(parameters, options, (location) => pathOf(Uri.parse(location)));
  const encoding = options.encoding ?? (await chosenEncodingOf(target.uris[0]));
  return { ...given, ...('encoding' in parameters && { encoding }) };
}

function caveatFor({ host, results }: Services, { target: { uris, selections } }: Request): string | undefined {
  if (selections) return 'The command reads the whole file, not the selection.';
  if (!host.disk) return "Run the command where Quern's CLI is installed, in a copy of this folder.";
  const elsewhere = uris.find((uri) => uri.scheme !== 'file');
  if (elsewhere && results.find(elsewhere))
    return 'The command is only the last step. Save as Recipe repeats them all.';
  if (elsewhere) return `Save ${nameOf(elsewhere)} to the disk before you run the command.`;
  const unsaved = uris.find((uri) => openDocumentAt(uri)?.isDirty);
  return unsaved && `Save ${nameOf(unsaved)} before you run the command.`;
}
