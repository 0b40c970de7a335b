// Runs inside the extension host, in a folder with the samples: one command of each family, and the library.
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
  const { fromRows, impute } = await vscode.extensions.getExtension('quern.quern').activate();
  const { table } = await impute(fromRows([{ a: 1 }, { a: null }, { a: 3 }]), { method: 'mean' });
  assert.equal(table.toRows()[1].a, 2);
  await call('plot', 'harvest.csv');
  const isPanel = ({ input }) => input instanceof vscode.TabInputWebview;
  while (!vscode.window.tabGroups.all.some(({ tabs }) => tabs.some(isPanel))) {
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
}
