// The task type `quern`, which replays a recipe in a terminal of VS Code's and needs no CLI.
import { CustomExecution, EventEmitter, Task, tasks, TaskScope, workspace } from 'vscode';
import type { Disposable, Pseudoterminal, TaskDefinition, Uri, WorkspaceFolder } from 'vscode';
import { UsageError } from '../../core/base/errors';
import { withFlags } from '../../core/base/option-names';
import { EXIT_CODES } from '../../jobs/exit-codes';
import { failureOf } from '../../jobs/failure';
import type { JobEvent } from '../../jobs/job';
import type { Services } from '../services';
import { resolved } from './recipe-files';
import { printedText, replay, type Replay } from './replay';

const TYPE = 'quern';

export function registerRecipeTasks(services: Services): Disposable {
  const taskFor = (definition: TaskDefinition, name: string, folder?: WorkspaceFolder): Task => {
    // By the time that it starts, VS Code has put in variables such as ${file}.
    const execution = new CustomExecution(async (filled) => terminalFor(services, () => replayOf(filled, folder)));
    return new Task(definition, folder ?? TaskScope.Workspace, name, TYPE, execution, []);
  };
  return tasks.registerTaskProvider(TYPE, {
    async provideTasks() {
      const recipes = await workspace.findFiles('**/*.quern.json', '**/node_modules/**');
      return recipes.map((uri) => {
        const recipe = workspace.asRelativePath(uri, false);
        return taskFor({ type: TYPE, recipe }, recipe, workspace.getWorkspaceFolder(uri));
      });
    },
    resolveTask: ({ definition, name, scope }) =>
      taskFor(definition, name, typeof scope === 'object' ? scope : workspace.workspaceFolders?.[0]),
  });
}

function replayOf({ recipe, files = [], output, report, strict }: TaskDefinition, folder?: WorkspaceFolder): Replay {
  const uriOf = (name: string, path: unknown): Uri => {
    if (typeof path !== 'string' || path === '' || !folder)
      throw new UsageError(`"${name}" must be a path, from the workspace's folder.`);
    return resolved(folder.uri, path);
  };
  return {
    recipe: uriOf('recipe', recipe),
    files: [files as unknown].flat().map((path) => uriOf('files', path)),
    output: output === undefined ? undefined : uriOf('output', output),
    report: report === undefined ? undefined : uriOf('report', report),
    isStrict: strict === true,
  };
}

function terminalFor(services: Services, asked: () => Replay): Pseudoterminal {
  const [writes, ends, cancel] = [new EventEmitter<string>(), new EventEmitter<number>(), new AbortController()];
  // A cell must not steer the terminal.
  const print = (text: string): void =>
    writes.fire(
      `${text
        .replace(/\r?\n$/, '')
        .split(/\r?\n/)
        .map((line) => line.replace(/[^\P{Cc}\t]/gu, '\ufffd'))
        .join('\r\n')}\r\n`,
    );
  const onEvent = (event: JobEvent): void => {
    if (event.type !== 'progress') print(`${event.type === 'warning' ? 'Warning: ' : ''}${withFlags(event.text)}`);
  };
  const run = async (): Promise<number> => {
    const { summary, printed = [] } = await replay(services, asked(), { onEvent, signal: cancel.signal });
    for (const table of printed)
      print((await printedText(table)) ?? 'Warning: The last table has no "save", and is no text.');
    print(summary);
    return 0;
  };
  const fail = (error: unknown): number => {
    const { message, kind } = failureOf(error);
    print(`Error: ${withFlags(message)}`);
    return EXIT_CODES[kind];
  };
  return {
    onDidWrite: writes.event,
    onDidClose: ends.event,
    open: () =>
      void run()
        .catch(fail)
        .then((code) => ends.fire(code)),
    close: () => cancel.abort(),
  };
}
