// Runs inside the extension host, and calls the commands as another extension would.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import * as vscode from 'vscode';
import { memoryFileSystem } from './memory-file-system';

const { executeCommand } = vscode.commands;
const at = (name) => vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, name);
const textAt = async (uri) => (await vscode.workspace.openTextDocument(uri)).getText();
const [HOLEY, FILLED] = ['a,b\n1,2\n,4\n3,\n', 'a,b\n1,2\n2,4\n3,3\n'];

function written(name, content) {
  writeFileSync(at(name).fsPath, content);
  return at(name);
}

export const cases = {
  async 'a command with options asks nothing, and resolves to its result'() {
    const { uri, count, summary } = await executeCommand('quern.impute', written('holes.csv', HOLEY), {
      method: 'mean',
    });
    assert.deepEqual(
      [uri.scheme, uri.path.split('/').at(-1), count, summary],
      ['quern-result', 'holes.filled.csv', 2, 'Filled 2 missing values by mean.'],
    );
    assert.equal(await textAt(uri), FILLED);
  },

  async 'a result has its right text and its exact bytes, in any encoding'() {
    const table = (town) => `town,n\r\n${town},1\r\n${town},\r\nBern,3\r\n`;
    const strayed = (text) => Buffer.concat([Buffer.from(text), Buffer.from('K\xf6ln,2\r\n', 'latin1')]);
    for (const [name, town, encode, tail = ''] of [
      ['western', 'Köln', (text) => Buffer.from(text, 'latin1')],
      ['wide', 'Łódź', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
      ['strayed', 'Łódź', strayed, 'Köln,2\r\n'],
    ]) {
      const filled = table(town).replace(',\r', ',2\r');
      const { uri } = await executeCommand('quern.impute', written(`${name}.csv`, encode(table(town))), {
        method: 'mean',
      });
      assert.equal(await textAt(uri), filled + tail);
      assert.deepEqual(readFileSync((await executeCommand('quern.saveResult', uri)).fsPath), encode(filled));
    }
  },

  async 'an unsaved edit of a file that the editor decoded wrongly keeps its letters, or warns'() {
    const fillEdited = async (name, content) => {
      const source = written(name, Buffer.from(content, 'latin1'));
      const editor = await vscode.window.showTextDocument(source);
      await editor.edit((edit) => edit.insert(editor.document.lineAt(1).range.end, '0'));
      assert.match(editor.document.getText(), /K\ufffdln/);
      const { uri, warnings } = await executeCommand('quern.impute', source, { method: 'mean' });
      return [await textAt(uri), warnings.filter((warning) => /lost letters/.test(warning)).length];
    };
    assert.deepEqual(await fillEdited('edit.csv', 'town,n\nKöln,1\nZürich,\nBern,20\n'), [
      'town,n\nKöln,10\nZürich,15\nBern,20\n',
      0,
    ]);
    assert.equal((await fillEdited('twins.csv', 'town,n\nKöln,1\nKäln,\nBern,20\n'))[1], 1);
  },

  async 'every command in package.json exists'() {
    const { commands } = vscode.extensions.getExtension('quern.quern').packageJSON.contributes;
    const registered = await vscode.commands.getCommands();
    assert.deepEqual(
      commands.filter(({ command }) => !registered.includes(command)),
      [],
    );
  },

  async 'two jobs at once get two editors'() {
    const source = written('twice.csv', HOLEY);
    const results = await Promise.all(
      ['mean', 'previous'].map((method) => executeCommand('quern.impute', source, { method })),
    );
    assert.deepEqual(await Promise.all(results.map(({ uri }) => textAt(uri))), [FILLED, 'a,b\n1,2\n1,4\n3,4\n']);
  },

  async 'an untitled document is the input while it is active'() {
    await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ content: HOLEY }));
    assert.equal(await textAt((await executeCommand('quern.impute', { method: 'mean' })).uri), FILLED);
  },

  async 'output saves the result, but never over the source'() {
    const source = written('данные 1.CSV', HOLEY);
    await executeCommand('quern.impute', source, { method: 'mean', output: at('out.csv') });
    assert.equal(readFileSync(at('out.csv').fsPath, 'utf8'), FILLED);
    await assert.rejects(executeCommand('quern.impute', source, { output: source }), /is the input/);
    assert.equal(readFileSync(source.fsPath, 'utf8'), HOLEY);
  },

  async 'a result too large for an unsaved editor is a file'() {
    const { uri } = await executeCommand(
      'quern.impute',
      written('long.csv', `a,b\n${'1000.5,\n2000.5,7\n'.repeat(150_000)}`),
      { method: 'mode' },
    );
    assert.deepEqual([uri.scheme, readFileSync(uri.fsPath, 'utf8').includes(',\n')], ['file', false]);
    await vscode.workspace.fs.delete(vscode.Uri.joinPath(uri, '..'), { recursive: true });
  },

  async 'a file option takes a Uri'() {
    const fitOn = written('train.csv', 'a,b\n10,20\n30,40\n');
    const { uri } = await executeCommand('quern.impute', written('test.csv', HOLEY), { method: 'mean', fitOn });
    assert.equal(await textAt(uri), 'a,b\n1,2\n20,4\n3,30\n');
  },

  async 'a virtual file system is read and written, and a failed write leaves nothing'() {
    const disk = memoryFileSystem('memory', { '/in.csv': HOLEY, '/a.txt': 'Rye bread.', '/b.txt': 'Rye flour.' });
    const inMemory = (path) => vscode.Uri.from({ scheme: 'memory', path });
    const fill = (output) => executeCommand('quern.impute', inMemory('/in.csv'), { method: 'mean', output });
    assert.equal(await textAt((await fill()).uri), FILLED);
    assert.match(await textAt((await executeCommand('quern.words', inMemory('/'), {})).uri), /^rye,2,2$/m);
    await assert.rejects(fill(inMemory('/in.csv')), /is the input/);
    disk.isFull = true;
    await assert.rejects(fill(inMemory('/out.csv')), /Cannot write out.csv: .*disk is full/);
    assert.deepEqual([...disk.files.keys()], ['/in.csv', '/a.txt', '/b.txt']);
    disk.isFull = false;
    await fill(inMemory('/out.csv'));
    assert.deepEqual([disk.files.get('/in.csv'), disk.files.get('/out.csv')].map(String), [HOLEY, FILLED]);
    await fill(inMemory('/out.jsonl'));
    assert.match(String(disk.files.get('/out.jsonl')), /^\{"a":1,"b":2\}\n/);
  },

  async 'a drive letter is a path, not a scheme'() {
    const options = { method: 'mean', fitOn: String.raw`C:\data\train.csv` };
    const cause = process.platform === 'win32' ? /no such file/ : /fitOn must be a Uri or an absolute path/;
    await assert.rejects(executeCommand('quern.impute', at('holes.csv'), options), cause);
  },

  async 'wrong arguments and bad input reject with the cause'() {
    await assert.rejects(executeCommand('quern.impute', at('holes.csv'), { k: 'many' }), /k must be a whole number/);
    await assert.rejects(executeCommand('quern.impute', at('holes.csv'), { K: 3 }), /impute has no option "K"/);
    await assert.rejects(executeCommand('quern.impute', at('holes.csv'), 'knn'), /options of impute must be an object/);
    await assert.rejects(executeCommand('quern.openSample', '../icon.png'), /sample must be one of/);
    await assert.rejects(executeCommand('quern.impute', 42, {}), /first argument must be a Uri/);
    await assert.rejects(executeCommand('quern.impute', at('absent.csv'), {}), /no such file/);
  },
};
