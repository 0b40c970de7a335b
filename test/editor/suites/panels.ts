// Runs inside the extension host. The test plays the webview's part, so that it can send what the real page never would.
import assert from 'node:assert/strict';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import * as vscode from 'vscode';
import { arraysIn, unpack } from '../../../src/core/view/pack';
import { Panel } from '../../../src/editor/panel/panel';
import { restorePanel } from '../../../src/editor/panel/restore';
import { Results } from '../../../src/editor/results/results';
import { runRequest } from '../../../src/editor/run-request';
import { createServices } from '../../../src/editor/services';
import { stepRunner } from '../../../src/editor/steps/run-steps';
import { TableEditor } from '../../../src/editor/table/table-editor';
import { nodeHost } from '../../../src/jobs/node/host';
import { findOperation } from '../../../src/operations';
import { slowTable } from '../../support/slow-table';
import { SAMPLE } from '../../unit/plot/sample';
import STORED_BY_0_1 from './stored-by-0.1.json';

const PNG = Buffer.from('89504e470d0a1a0a00', 'hex').toString('base64');
const [ACCEPT, DISMISS] = ['workbench.action.acceptSelectedQuickOpenItem', 'workbench.action.closeQuickOpen'];
const { extensionUri } = vscode.extensions.getExtension('quern.quern');

// Outside the workspace, whose watcher would report a new file late, and make its panel start again.
const folder = mkdtempSync(join(tmpdir(), 'quern-test-'));
export const cleanUp = () => rmSync(folder, { recursive: true });

const stored = new Map();
const state = { get: (key) => stored.get(key), update: (key, value) => stored.set(key, value) };
const services = createServices(
  {
    subscriptions: [],
    workspaceState: state,
    globalState: state,
    extensionUri,
    storageUri: vscode.Uri.file(folder),
    asAbsolutePath: (path) => join(extensionUri.fsPath, path),
  },
  nodeHost(join(extensionUri.fsPath, 'dist')),
  runRequest,
  stepRunner,
);

function written(content) {
  const path = join(mkdtempSync(join(folder, 'case-')), 'in.csv');
  writeFileSync(path, content);
  return path;
}

function page() {
  const frame = {
    posted: [],
    dispose() {
      frame.isDisposed = true;
      frame.disposed?.();
    },
    onDidDispose: (listener) => (frame.disposed = listener),
    onDidChangeViewState() {},
    webview: {
      asWebviewUri: String,
      postMessage(message) {
        const view = message.view && unpack(message.view, frame.known);
        if (view) frame.known = arraysIn(view);
        frame.posted.push({ ...message, view });
      },
      onDidReceiveMessage(listener) {
        frame.receive = listener;
        queueMicrotask(() => listener({ id: 0, request: { type: 'ready' } }));
        return { dispose() {} };
      },
    },
    shown: () => frame.posted.findLast(({ type }) => type === 'show' || type === 'problem'),
    control: (name) => frame.shown().controls.main.find((control) => control.name === name),
    /** Resolves to the refusal, if any. `command` answers the dialog that the request opens. */
    async ask(request, command) {
      const reply = frame.receive({ id: 1, request }).then(() => true);
      while (command && !(await Promise.race([reply, sleep(500)]))) await vscode.commands.executeCommand(command);
      await reply;
      return frame.posted.at(-1).error;
    },
  };
  return frame;
}

async function open(path, options = {}) {
  const frame = page();
  const request = { operation: findOperation('plot'), target: { uris: [vscode.Uri.file(path)] }, options };
  await new Panel(services, frame, 'key', request).refresh();
  return frame;
}

export const cases = {
  async "a result is found from each of the folders that VS Code lends a workspace's windows"() {
    const resultsIn = (name) => new Results(services.memory, vscode.Uri.file(join(folder, name, 'quern.quern')));
    const result = { id: 'lent', request: { operation: 'impute', uris: [], options: {} } };
    await resultsIn('-4a1-1').put(result, { details: { notes: ['first'] } });
    assert.deepEqual(await resultsIn('-4a1').detailsOf(result), { notes: ['first'] });
    await resultsIn('-4a1').put(result, { details: { notes: ['second'] } });
    assert.deepEqual(await resultsIn('-4a1-1').detailsOf(result), { notes: ['second'] });
    services.memory.results.set('lent', undefined);
  },

  async 'closing a panel mid-job ends its thread, and the next panel works'() {
    let worker, wasRunning;
    process.once('worker', (started) => (worker = started));
    const frame = await open(written(slowTable()), { kind: 'histogram' });
    frame.webview.postMessage = (message) => {
      frame.posted.push(message);
      if (message.step !== 'Plotting') return;
      wasRunning = worker.threadId > 0;
      frame.dispose();
    };
    await frame.ask({ type: 'setOption', name: 'kind', value: 'dendrogram' });
    assert.deepEqual(
      [wasRunning, worker.threadId, frame.posted.at(-1).step, services.memory.panels.get('key')],
      [true, -1, 'Plotting', undefined],
    );
    assert.match((await open(written(SAMPLE))).shown().view.plot.description, /12 points/);
  },

  async 'wrong messages are refused by name, and change nothing'() {
    const frame = await open(written(SAMPLE));
    const { view } = frame.shown();
    const size = { width: 600, height: 600 };
    for (const [request, refusal] of [
      [undefined, /no request "undefined"/],
      [{ type: 'format disk' }, /no request "format disk"/],
      [{ type: 'setOption', name: 'colour', value: 'red' }, /no option "colour"/],
      [{ type: 'setOption', name: '__proto__', value: 'x' }, /no option "__proto__"/],
      [{ type: 'setOption', name: 'bins', value: -3 }, /Bins must be a whole number from 1/],
      [{ type: 'setOption', name: 'kind', value: { pie: 1 } }, /Kind must be one of scatter/],
      [{ type: 'setOption', name: 'x', value: 'a', layer: 0 }, /layer must be the index/],
      [{ type: 'removeLayer', layer: 'all' }, /layer must be the index/],
      [{ type: 'showAlternative', index: 'length' }, /index must be that of one/],
      [{ type: 'applyRemedy', index: 0 }, /index must be that of one of the 0/],
      [{ type: 'showRows', lines: [2, 'x'] }, /lines must list whole numbers/],
      [{ type: 'exportRules', rules: [0] }, /no rules to export/],
      [{ type: 'reveal', line: 0.5 }, /line must be a whole number/],
      [{ type: 'export', format: 'exe', ...size }, /format must be one of png, svg, img, html/],
      [{ type: 'export', format: 'html', width: '1" onload="x', height: 600 }, /width must be a whole number/],
      [{ type: 'export', format: 'png', ...size, png: btoa('#!/bin/sh') }, /png must be a PNG image/],
    ]) {
      assert.match(await frame.ask(request), refusal);
    }
    assert.deepEqual(frame.shown().view, view);
  },

  async 'only the user can choose a file to read'() {
    const [frame, value] = [await open(written(SAMPLE), { kind: 'wireframe' }), written('0,1\n')];
    for (const name of ['edges', 'sampleFile', 'descriptions', 'layerFile']) {
      const refusal = `${name} is a file, which only the user can choose.`;
      assert.equal(await frame.ask({ type: 'setOption', name, value }), refusal);
      assert.equal(await frame.ask({ type: 'run', operation: 'plot', options: { [name]: value } }), refusal);
    }
    assert.match(await frame.ask({ type: 'setOption', name: 'layer', value: `line file=${value}` }), /only the user/);
    assert.match(await frame.ask({ type: 'setOption', layer: 0, name: 'file', value }), /only the user/);
    await frame.ask({ type: 'chooseFile', name: 'edges', value }, DISMISS);
    assert.match(frame.shown().view.plot.description, /0 edges/);
  },

  async "an export goes only where the save dialog says, and keeps users' text as text"() {
    const path = written(SAMPLE.replace('a,', '"</script><img onerror=""x"">",'));
    const at = (name) => join(path, '..', name);
    const frame = await open(path);
    const save = (format, command, png = PNG) =>
      frame.ask({ type: 'export', format, width: 600, height: 400, png, path: at('sneaked.png') }, command);
    await save('png', DISMISS);
    await save('img', ACCEPT, `${PNG}"><script>`);
    await save('html', ACCEPT);
    assert.deepEqual(readdirSync(at('')), ['in.csv', 'in.plot.html', 'in.plot.img.html']);
    assert.match(
      readFileSync(at('in.plot.img.html'), 'utf8'),
      /^<img src="data:image\/png;base64,[\w+/=]+" width="600" height="400" alt="[^"<>]+onerror[^"<>]+">\n$/,
    );
    const html = readFileSync(at('in.plot.html'), 'utf8');
    assert.deepEqual([html.includes('"width":600,"height":400'), html.includes('<img onerror')], [true, false]);
  },

  async 'a new kind keeps the columns that suit it, and drops those that do not'() {
    const frame = await open(written(SAMPLE));
    const set = async (name, value) => {
      await frame.ask({ type: 'setOption', name, value });
      return frame.shown().view?.plot.title ?? frame.shown().message;
    };
    assert.deepEqual(
      [await set('x', 'b'), await set('kind', 'histogram'), await set('kind', 'bar'), await set('x', 'g')],
      ['c against b', 'Distribution of b', 'c by b', 'mean of c by g'],
    );
    assert.equal(await set('kind', 'scatter'), 'c against b');
    assert.match(frame.shown().warnings[0], /^X \("g"\) was cleared/);
    assert.match(await set('kind', 'grid'), /do not look like a mesh.*“Points across”/);
    assert.ok(frame.control('gridColumns'));
  },

  async 'layers are added, changed and removed'() {
    const frame = await open(written(SAMPLE), { colorBy: 'none' });
    const names = () => frame.shown().view.plot.marks.map(({ name }) => name);
    await frame.ask({ type: 'addLayer' });
    await frame.ask({ type: 'setOption', layer: 0, name: 'y', value: 'b' });
    assert.deepEqual(
      [names(), services.memory.panels.get('key').options.layer, frame.shown().controls.layers.each.length],
      [['c', 'b'], ['line y=b'], 1],
    );
    await frame.ask({ type: 'removeLayer', layer: 0 });
    assert.deepEqual(names(), [undefined]);
  },

  async 'a file without columns has no column controls'() {
    const frame = await open(services.extension.asAbsolutePath('media/samples/millstone.obj'));
    const kinds = frame.control('kind').choices.filter(({ isUnsuitable }) => !isUnsuitable);
    assert.deepEqual([frame.control('x'), kinds.map(({ value }) => value)], [undefined, ['wireframe']]);
  },

  async 'panels that release 0.1.0 stored open as they were'() {
    const text = JSON.stringify(STORED_BY_0_1).replaceAll(
      'file:///samples',
      vscode.Uri.joinPath(extensionUri, 'media', 'samples'),
    );
    const { workspaceState, webviewStates } = JSON.parse(text);
    stored.set('panels', workspaceState.panels);
    const shown = [];
    for (const state of webviewStates) {
      const frame = page();
      await restorePanel(services, frame, state);
      shown.push(frame.shown().view);
      frame.dispose();
    }
    const [plot, rules, phrases] = shown;
    assert.deepEqual(
      [
        plot.plot.title,
        plot.plot.x.label,
        plot.plot.marks.map(({ type }) => type),
        Math.min(...rules.measures.count),
        // The sixth lies below the stored selection.
        phrases.plot.marks[0].value[phrases.plot.y.categories.indexOf('hand quern')],
      ],
      // The line has repeated x values, and so a band.
      ['Kept', 'protein_pct', ['points', 'path', 'areas'], 12, 5],
    );
  },

  async 'a panel reads its file once, survives the death of its worker, and reads a changed file again'() {
    const path = written(SAMPLE);
    const workers = [];
    const note = (worker) => workers.push(worker);
    process.on('worker', note);
    const frame = await open(path);
    const retitle = async (value) => {
      await frame.ask({ type: 'setOption', name: 'title', value });
      return [workers.length, frame.shown().view.plot.title, /\d+ points/.exec(frame.shown().view.plot.description)[0]];
    };
    assert.deepEqual(await retitle('One'), [1, 'One', '12 points']);
    await workers[0].terminate();
    assert.deepEqual(await retitle('Two'), [2, 'Two', '12 points']);
    writeFileSync(path, SAMPLE.trimEnd().replace(/\n.*$/, '\n'));
    assert.deepEqual((await retitle('Three')).slice(1), ['Three', '11 points']);
    process.off('worker', note);
    frame.dispose();
  },

  async 'a panel opens the table editor on some lines'() {
    const path = written(SAMPLE);
    const frame = await open(path);
    await frame.ask({ type: 'setOption', name: 'missing', value: '-1' });
    await frame.ask({ type: 'showRows', lines: [7, 3, 4] });
    const uri = String(vscode.Uri.file(path));
    const isIt = ({ input }) => input?.viewType === 'quern.table' && String(input.uri) === uri;
    assert.ok(vscode.window.tabGroups.all.some(({ tabs }) => tabs.some(isIt)));
    // This suite has its own copy of the code, so the extension's editor has left the filter to be taken here.
    const table = page();
    const editor = new TableEditor(services, table, vscode.Uri.file(path), {});
    await editor.refresh();
    await table.ask({ type: 'ready' });
    assert.deepEqual(
      [table.posted.find(({ type }) => type === 'arrange').arrangement, editor.reading],
      [{ where: '@line = 3-4, 7' }, { missing: ['-1'] }],
    );
    const arrangement = { where: '' };
    for (const [request, refusal] of [
      [{ type: 'query', query: { kind: 'export', arrangement } }, /no query "export"/],
      [
        { type: 'query', query: { kind: 'rows', arrangement, positions: [0, 1e6], columns: [0, 1] } },
        /end of the rows/,
      ],
      [{ type: 'command', command: 'openSample' }, /command must be one of/],
      [{ type: 'setOption', name: 'json', value: true }, /does not say how to read/],
      [{ type: 'start', operation: 'plot', arrangement, column: 99 }, /column must be a whole number/],
      [{ type: 'refill', method: 'mean' }, /no filled table/],
    ]) {
      assert.match(await table.ask(request), refusal);
    }
    for (const each of [table, frame]) each.dispose();
  },

  async 'a panel is restored from state of its own version only'() {
    const first = await open(written(SAMPLE), { kind: 'box' });
    await first.ask({ type: 'ready' });
    const { state: key } = first.posted.find(({ type }) => type === 'remember');
    const [same, later] = [page(), page()];
    await restorePanel(services, same, key);
    await restorePanel(services, later, { ...key, version: key.version + 1 });
    assert.deepEqual([same.shown().view.plot.title, same.isDisposed, later.isDisposed], ['a by g', undefined, true]);
  },
};
