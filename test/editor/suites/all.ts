import * as vscode from 'vscode';
import { cases as commands } from './commands';
import { cases as panels, cleanUp } from './panels';
import { cases as steps } from './steps';

export async function run() {
  // Unlike the system's file dialogs, these can be answered by commands.
  await vscode.workspace.getConfiguration('files').update('simpleDialog.enable', true, true);
  const failed = [];
  for (const [name, check] of Object.entries({ ...commands, ...panels, ...steps })) {
    try {
      await check();
      console.log(`ok: ${name}`);
    } catch (error) {
      failed.push(name);
      console.log(`not ok: ${name}\n${error.stack}`);
    }
  }
  cleanUp();
  if (failed.length > 0) throw new Error(`These failed: ${failed.join('; ')}.`);
}
