// Runs inside the extension host, for editor.ts.
import { readFileSync, writeFileSync } from 'node:fs';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import * as vscode from 'vscode';

const { executeCommand } = vscode.commands;
const at = (name) => vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, name).fsPath;
/** Long enough for VS Code to finish starting, or to show a result. */
const SETTLE_MS = 3000;

async function longestBlock(work) {
  const delays = monitorEventLoopDelay({ resolution: 2 });
  delays.enable();
  await work();
  await sleep(SETTLE_MS);
  delays.disable();
  return Math.round(delays.max / 1e6);
}

export async function run() {
  await sleep(2 * SETTLE_MS);
  const extension = vscode.extensions.getExtension('quern.quern');
  if (extension.isActive) throw new Error('Quern was active before any command.');
  const start = performance.now();
  await extension.activate();
  const lines = [`Activation, with loading the code: ${Math.round(performance.now() - start)} ms`, ''];

  lines.push('| Job | Longest block of the extension host, ms |', '| --- | --- |');
  for (const [name, [id, path, options]] of Object.entries(JSON.parse(readFileSync(at('jobs.json'), 'utf8')))) {
    let uri;
    const block = await longestBlock(async () => ({ uri } = await executeCommand(`quern.${id}`, path, options)));
    lines.push(`| ${name} | ${block} |`);
    await executeCommand('workbench.action.revertAndCloseActiveEditor');
    if (uri?.scheme === 'file') await vscode.workspace.fs.delete(vscode.Uri.joinPath(uri, '..'), { recursive: true });
  }
  writeFileSync(at('table.md'), lines.join('\n'));
}
