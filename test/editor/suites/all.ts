import * as vscode from 'vscode';
import { cases as commands } from './commands';
import { cases as panels, cleanUp } from './panels';

export async function run() {
  // Unlike the system's file dialogs, these can be answered by commands.
  await vscode.workspace.getConfiguration('files').update('simpleDialog.enable', true, true);
  for (const [name, check] of Object.entries({ ...commands, ...panels })) {
    await check();
    console.log(`ok: ${name}`);
  }
  cleanUp();
}
