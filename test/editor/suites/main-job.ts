// Runs inside the extension host, in a folder with the samples: one command of each family.
import assert from 'node:assert/strict';
import * as vscode from 'vscode';

const call = (id, name) =>
  vscode.commands.executeCommand(
    `quern.${id}`,
    vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, name),
    {},
  );
const textOf = async ({ uri }) => (await vscode.workspace.openTextDocument(uri)).getText();

export async function run() {
  assert.match(await textOf(await call('impute', 'harvest.csv')), /^(([^,\n]+,){10}[^,\n]+\n){181}$/);
  assert.match(await textOf(await call('rules', 'baskets.csv')), /^antecedent,consequent,count,.*\n.+/);
  assert.match(await textOf(await call('ngrams', 'story.txt')), /^hand quern,2,6$/m);
  await call('plot', 'harvest.csv');
  const isPanel = ({ input }) => input instanceof vscode.TabInputWebview;
  while (!vscode.window.tabGroups.all.some(({ tabs }) => tabs.some(isPanel))) {
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
}
