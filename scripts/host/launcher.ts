// Takes the place of the VS Code executable for @vscode/test-electron, and runs the suite in code-server.
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { runScript } from '../project';
import { launchBrowser } from './browser';
import { startServer } from './server';

const TIMEOUT_MS = 300_000;
const WORKBENCH_CHATTER =
  /^(Resolv\w+ connection|Creating a socket|Ignoring fetching|Updating additional|\[Service Worker\]|ChatSessionStore|Creation of workbench)/;

runScript(async () => {
  const { values, positionals } = parseArgs({ strict: false, allowPositionals: true });
  const server = await startServer({ settings: { 'workbench.editorLargeFileConfirmation': 1024 } });
  const browser = await launchBrowser();
  const page = await browser.newPage();
  const remote = (path: unknown): string =>
    `vscode-remote://${new URL(server.origin).host}${encodeURI(resolve(String(path)))}`;
  const payload = [
    ['extensionDevelopmentPath', remote(values.extensionDevelopmentPath)],
    ['extensionTestsPath', remote(values.extensionTestsPath)],
    ['skipWelcome', 'true'],
  ];

  const exitCode = await new Promise<number>((finish, fail) => {
    setTimeout(() => fail(new Error('The suite timed out.')), TIMEOUT_MS);
    page.on('crash', () => fail(new Error('The workbench crashed.')));
    // The workbench calls these two, if they exist, while it runs extension tests.
    const log = (_level: string, parts: unknown[]): void => {
      if (!WORKBENCH_CHATTER.test(String(parts[0]))) console.log(...parts);
    };
    Promise.all([page.exposeFunction('codeAutomationLog', log), page.exposeFunction('codeAutomationExit', finish)])
      .then(() =>
        page.goto(
          `${server.origin}/?${new URLSearchParams({ folder: resolve(positionals[0]), payload: JSON.stringify(payload) })}`,
        ),
      )
      .catch(fail);
  });
  await browser.close();
  process.exit(exitCode);
});
