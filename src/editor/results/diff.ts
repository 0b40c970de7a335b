import { commands, type Uri } from 'vscode';
import { nameOf } from '../request';

export async function showDiff(source: Uri, result: Uri): Promise<void> {
  await commands.executeCommand('vscode.diff', source, result, `${nameOf(source)} ↔ ${nameOf(result)}`);
}
