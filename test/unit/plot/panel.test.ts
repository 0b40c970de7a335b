// The extension's side of a panel, with real workers and files, and a stand-in for VS Code.
import { copyFileSync, readdirSync, readFileSync, renameSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { inProject } from '../../../scripts/project';
import { Panel } from '../../../src/editor/panel/panel';
import { registerPanelRestorer } from '../../../src/editor/panel/restore';
import { createServices } from '../../../src/editor/services';
import { findOperation } from '../../../src/operations';
import { scratch } from '../../support/cli';
import { slowTable } from '../../support/slow-table';
import { SAMPLE } from './support';

const { vscode, uriOf } = vi.hoisted(() => {
  const uriOf = (path) => ({
    scheme: 'file',
    path,
    fsPath: path,
    with: (parts) => uriOf(parts.path ?? path),
    toString: () => `file://${path}`,
  });
  const disposable = () => ({ dispose() {} });
  const quiet = new Proxy({}, { get: () => () => {} });
  const vscode = {
    Uri: {
      file: uriOf,
      parse: (text) => uriOf(text.replace('file://', '')),
      joinPath: (uri, name) => uriOf(join(uri.path, name)),
    },
    Disposable: Object.assign(function Disposable() {}, { from: disposable }),
    RelativePattern: Object,
    EventEmitter: Object,
    window: {
      createOutputChannel: () => quiet,
      setStatusBarMessage() {},
      showSaveDialog: vi.fn(),
      showOpenDialog: vi.fn(),
      registerWebviewPanelSerializer: vi.fn(),
    },
    workspace: {
      textDocuments: [],
      getConfiguration: () => ({ get: (_, usual) => usual }),
      onDidChangeTextDocument: disposable,
      onDidCloseTextDocument: disposable,
      createFileSystemWatcher: () => quiet,
      fs: {
        stat: async ({ path }) => statSync(path),
        copy: async (from, to) => copyFileSync(from.path, to.path),
        rename: async (from, to) => renameSync(from.path, to.path),
        delete: async ({ path }) => rmSync(path),
      },
    },
  };
  return { vscode, uriOf };
});
vi.mock('vscode', () => vscode);
vi.mock('../../../src/editor/results/open-results', () => ({ OpenResults: Object }));

const PNG = Buffer.from('89504e470d0a1a0a00', 'hex').toString('base64');
let services;

beforeEach(() => {
  vi.resetAllMocks();
  const stored = new Map();
  const state = { get: (key) => stored.get(key), update: (key, value) => stored.set(key, value) };
  services = createServices({
    subscriptions: [],
    workspaceState: state,
    globalState: state,
    extensionUri: uriOf(inProject()),
    asAbsolutePath: inProject,
  });
});

function fakeFrame() {
  const frame = {
    posted: [],
    dispose: vi.fn(),
    onDidDispose: (listener) => frame.dispose.mockImplementation(listener),
  };
  frame.webview = {
    asWebviewUri: String,
    postMessage: (message) => frame.posted.push(message),
    onDidReceiveMessage: (listener) => ((frame.receive = listener), { dispose() {} }),
  };
  frame.shown = () => frame.posted.findLast(({ type }) => type === 'show' || type === 'problem');
  /** Resolves to the refusal, if any. */
  frame.ask = async (request) => {
    await frame.receive({ id: 1, request });
    return frame.posted.at(-1).error;
  };
  return frame;
}

async function open(path, options = {}) {
  const frame = fakeFrame();
  await new Panel(services, frame, 'key', {
    operation: findOperation('plot'),
    target: { uris: [uriOf(path)] },
    options,
  }).refresh();
  return frame;
}

const controlOf = (frame, name) => frame.shown().controls.main.find((control) => control.name === name);

test('closing a panel mid-job ends its thread, and the next panel works', async () => {
  const at = scratch({ 'slow.csv': slowTable(), 'in.csv': SAMPLE });
  const frame = await open(at('slow.csv'), { kind: 'histogram' });
  const workers = [];
  const note = (worker) => workers.push(worker);
  process.on('worker', note);
  onTestFinished(() => process.off('worker', note));
  const post = frame.webview.postMessage;
  let wasRunning;
  frame.webview.postMessage = (message) => {
    post(message);
    if (message.step !== 'Plotting') return;
    wasRunning = workers[0].threadId > 0;
    frame.dispose();
  };
  await frame.ask({ type: 'setOption', name: 'kind', value: 'dendrogram' });
  expect([wasRunning, workers.map(({ threadId }) => threadId), frame.posted.at(-1).step]).toEqual([
    true,
    [-1],
    'Plotting',
  ]);
  expect(services.memory.panels.get('key')).toBeUndefined();
  expect((await open(at('in.csv'))).shown().view.plot.description).toMatch(/12 points/);
});

test('wrong messages are refused by name, and change nothing', async () => {
  const frame = await open(scratch({ 'in.csv': SAMPLE })('in.csv'));
  const shown = frame.shown();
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
    [{ type: 'reveal', line: 0.5 }, /line must be a whole number/],
    [{ type: 'export', format: 'exe', ...size }, /format must be one of png, img, html/],
    [{ type: 'export', format: 'html', width: '1" onload="x', height: 600 }, /width must be a whole number/],
    [{ type: 'export', format: 'png', ...size, png: btoa('#!/bin/sh') }, /png must be a PNG image/],
  ]) {
    expect(await frame.ask(request)).toMatch(refusal);
  }
  expect([frame.shown() === shown, vscode.window.showSaveDialog.mock.calls]).toEqual([true, []]);
});

test('only the user can choose a file to read', async () => {
  const at = scratch({ 'in.csv': SAMPLE, 'edges.csv': '0,1\n' });
  const frame = await open(at('in.csv'), { kind: 'wireframe' });
  for (const name of ['edges', 'sampleFile', 'descriptions', 'layerFile']) {
    expect(await frame.ask({ type: 'setOption', name, value: at('edges.csv') })).toBe(
      `${name} is a file, which only the user can choose.`,
    );
    expect(await frame.ask({ type: 'run', operation: 'plot', options: { [name]: at('edges.csv') } })).toMatch(
      /only the user can choose/,
    );
  }
  await frame.ask({ type: 'chooseFile', name: 'edges', value: at('edges.csv') });
  expect(frame.shown().view.plot.description).toMatch(/0 edges/);
  vscode.window.showOpenDialog.mockResolvedValue([uriOf(at('edges.csv'))]);
  await frame.ask({ type: 'chooseFile', name: 'edges' });
  expect([frame.shown().view.plot.description, controlOf(frame, 'edges').value]).toEqual([
    '3D wireframe of 12 vertices and 1 edge.',
    'edges.csv',
  ]);
});

test("an export goes only where the save dialog says, never over the source, and keeps users' text as text", async () => {
  const source = SAMPLE.replace('a,', '"</script><img onerror=""x"">",');
  const at = scratch({ 'in.csv': source });
  const frame = await open(at('in.csv'));
  const save = (format, name, png = PNG) => {
    vscode.window.showSaveDialog.mockResolvedValue(name && uriOf(at(name)));
    return frame.ask({ type: 'export', format, width: 600, height: 400, png, path: at('sneaked.png') });
  };
  expect([await save('png', undefined), readdirSync(at())]).toEqual([undefined, ['in.csv']]);
  expect(await save('png', 'in.csv')).toMatch(/in.csv is the input/);
  await save('img', 'tag.html', `${PNG}"><script>`);
  await save('html', 'page.html');
  expect([readdirSync(at()), readFileSync(at('in.csv'), 'utf8')]).toEqual([
    ['in.csv', 'page.html', 'tag.html'],
    source,
  ]);
  expect(readFileSync(at('tag.html'), 'utf8')).toMatch(
    /^<img src="data:image\/png;base64,[\w+/=]+" width="600" height="400" alt="[^"<>]+onerror[^"<>]+">\n$/,
  );
  const page = readFileSync(at('page.html'), 'utf8');
  expect([page.includes('"width":600,"height":400'), page.includes('<img onerror')]).toEqual([true, false]);
});

test('a new kind keeps the columns that suit it, and drops those that do not', async () => {
  const frame = await open(scratch({ 'in.csv': SAMPLE })('in.csv'));
  const set = async (name, value) => {
    await frame.ask({ type: 'setOption', name, value });
    return frame.shown().view?.plot.title ?? frame.shown().message;
  };
  expect([await set('x', 'c'), await set('kind', 'histogram'), await set('kind', 'bar'), await set('x', 'g')]).toEqual([
    'a against c',
    'Distribution of c',
    'a by c',
    'Rows by g',
  ]);
  expect(await set('kind', 'scatter')).toBe('b against a');
  expect(await set('kind', 'grid')).toMatch(/do not look like a mesh.*“Points across”/);
  expect(controlOf(frame, 'gridColumns')).toBeDefined();
});

test('layers are added, changed and removed', async () => {
  const frame = await open(scratch({ 'in.csv': SAMPLE })('in.csv'), { colorBy: 'none' });
  const names = () => frame.shown().view.plot.marks.map(({ name }) => name);
  await frame.ask({ type: 'addLayer' });
  await frame.ask({ type: 'setOption', layer: 0, name: 'y', value: 'c' });
  expect([names(), services.memory.panels.get('key').options.layer, frame.shown().controls.layers.each.length]).toEqual(
    [['b', 'c'], ['line y=c'], 1],
  );
  await frame.ask({ type: 'removeLayer', layer: 0 });
  expect(names()).toEqual([undefined]);
});

test('a file without columns has no column controls', async () => {
  const frame = await open(inProject('media', 'samples', 'millstone.obj'));
  expect(frame.shown().controls.main.map(({ name }) => name)).toEqual([
    'kind',
    'color',
    'mark',
    'lineStyle',
    'title',
    'xLabel',
    'yLabel',
    'encoding',
  ]);
  expect(controlOf(frame, 'kind').choices.filter(({ isUnsuitable }) => !isUnsuitable)).toMatchObject([
    { value: 'wireframe' },
  ]);
});

test('a panel is restored from state of its own version only', async () => {
  const first = await open(scratch({ 'in.csv': SAMPLE })('in.csv'), { kind: 'box' });
  await first.ask({ type: 'ready' });
  const { state } = first.posted.find(({ type }) => type === 'remember');
  registerPanelRestorer(services);
  const [[, restorer]] = vscode.window.registerWebviewPanelSerializer.mock.calls;
  const [same, later] = [fakeFrame(), fakeFrame()];
  await restorer.deserializeWebviewPanel(same, state);
  await restorer.deserializeWebviewPanel(later, { ...state, version: state.version + 1 });
  await vi.waitUntil(same.shown, 20_000);
  expect([same.shown().view.plot.title, same.dispose.mock.calls.length, later.dispose.mock.calls.length]).toEqual([
    'a by g',
    0,
    1,
  ]);
});
