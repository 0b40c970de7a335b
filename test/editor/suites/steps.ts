// Runs inside the extension host: steps and recipes, as another extension would call them.
import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import * as vscode from 'vscode';
import { workbookOf } from '../../support/formats';
import { monthOfSales } from '../../support/months';
import { memoryFileSystem } from './memory-file-system';

const quern = (command, ...given) => vscode.commands.executeCommand(`quern.${command}`, ...given);
const bytesAt = async (uri) => Buffer.from(await vscode.workspace.fs.readFile(uri));
const [MARCH, APRIL] = [3, 4].map(monthOfSales);
const SHOPS = 'shop,region\nnorth,hills\nsouth,coast\neast,coast\n';

let folders = 0;
async function folderWith(files) {
  // Their names would be taken.
  await vscode.window.tabGroups.close(
    vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs.filter(({ label }) => /^(march|shops)\./.test(label))),
  );
  const folder = vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, `steps-${++folders}`);
  const at = (name = '') => vscode.Uri.joinPath(folder, name);
  mkdirSync(folder.fsPath);
  for (const [name, content] of Object.entries(files)) writeFileSync(at(name).fsPath, content);
  return at;
}

/** Runs each operation on the result of the one before, and gives the last result. */
async function chained(source, ...steps) {
  let uri = source;
  for (const [operation, options] of steps) ({ uri } = await quern(operation, uri, options));
  return uri;
}

async function savedAndRun(at, result) {
  const recipe = await quern('saveAsRecipe', result, { output: at('r.quern.json') });
  const { files, warnings } = await quern('runRecipe', recipe, {});
  assert.deepEqual(await bytesAt(files.at(-1)), await bytesAt(result));
  return { ...JSON.parse(await bytesAt(recipe)), warnings };
}

export const cases = {
  async 'the recipe of a chain of results gives the last one again, in every family'() {
    const story = 'The mill turns. The Mill grinds rye.\n\nThe miller sells rye flour, and the mill rests.\n';
    const [clean, fill] = [
      ['clean', {}],
      ['impute', { method: 'mean' }],
    ];
    const chains = [
      ['march.csv', clean, ['impute', {}]],
      ['march.csv', clean, ['impute', { method: 'median', where: 'shop = north' }], ['summarize', { every: 'week' }]],
      ['march.csv', ['check', {}], ['summarize', { by: ['problem'], stats: ['count'] }]],
      ['march.csv', clean, fill, ['itemsets', { layout: 'table', columns: ['shop', 'sold'], minSupport: '10%' }]],
      ['story.txt', ['normalize', {}], ['words', {}]],
    ];
    for (const [source, ...steps] of chains) {
      const at = await folderWith({ 'march.csv': MARCH, 'story.txt': story });
      const recipe = await savedAndRun(at, await chained(at(source), ...steps));
      assert.deepEqual(
        recipe.steps.map((step) => step.do),
        steps.map(([operation]) => operation),
      );
    }
  },

  async 'a saved result is a step that saves, and a joined table is named from the recipe'() {
    const at = await folderWith({ 'march.csv': MARCH, 'shops.csv': SHOPS });
    const cleaned = await quern('saveResult', await chained(at('march.csv'), ['clean', {}]));
    const { source, steps } = await savedAndRun(at, await chained(cleaned, ['join', { with: at('shops.csv') }]));
    assert.deepEqual(
      [source, steps[0].save, steps[1].with, steps[1].on],
      ['march.csv', '{name}.cleaned.csv', 'shops.csv', ['shop']],
    );
  },

  async "a step on a workbook's result reads that sheet, and another sheet is a source"() {
    const sheets = {
      Cover: [['a'], [1]],
      Crops: [
        ['crop', 'mass'],
        ['rye', 1],
        ['oats', null],
        ['rye', 4],
      ],
    };
    const at = await folderWith({ 'march.xlsx': workbookOf(sheets) });
    const filled = await chained(at('march.xlsx'), ['impute', { method: 'mean', sheet: 'Crops' }]);
    const { read, steps } = await savedAndRun(
      at,
      await chained(filled, ['summarize', { sheet: 'Crops', by: ['crop'] }]),
    );
    assert.deepEqual([read.sheet, steps.map(({ sheet }) => sheet)], ['Crops', [undefined, undefined]]);
    const ofCover = await chained(filled, ['summarize', { sheet: 'Cover', stats: ['count'] }]);
    await assert.rejects(
      quern('saveAsRecipe', ofCover, { output: at('c.quern.json') }),
      /Save march.filled.xlsx first/,
    );
  },

  async 'a saved result that was edited is a source of its own'() {
    const at = await folderWith({ 'march.csv': MARCH });
    const cleaned = await quern('saveResult', await chained(at('march.csv'), ['clean', {}]));
    writeFileSync(cleaned.fsPath, `${readFileSync(cleaned.fsPath)}29/03/2024,north,44\n`);
    const { source, steps } = await savedAndRun(at, await chained(cleaned, ['impute', { method: 'mean' }]));
    assert.deepEqual([source, steps.length], ['march.cleaned.csv', 1]);
  },

  async "a result's steps run on another file, where a cell that was set by hand is left alone"() {
    const at = await folderWith({ 'march.csv': MARCH, 'april.csv': APRIL });
    const fill = ['impute', { method: 'median' }];
    const result = await chained(at('march.csv'), ['clean', {}], fill, ['clean', { fix: 'none', set: ['1:sold=7'] }]);
    const { uri, warnings } = await quern('runOnAnotherFile', result, { files: [at('april.csv')] });
    assert.deepEqual(await bytesAt(uri), await bytesAt(await chained(at('april.csv'), ['clean', {}], fill)));
    assert.match(warnings.join(), /Left out 1 edit/);
    const recipe = await savedAndRun(at, result);
    assert.match(recipe.steps[2].set[0], /^1@[\da-f]{12}:sold=7$/);
    assert.deepEqual(recipe.warnings, []);
  },

  async 'Run Again starts from the first step whose source has changed, also above the limit of an editor'() {
    const long = (value) => `a,b\n${`1000.5,\n2000.5,${value}\n`.repeat(150_000)}`;
    const at = await folderWith({ 'long.csv': 'a,b\n1,\n2,7\n3,7\n' });
    const result = await chained(
      at('long.csv'),
      ['impute', { method: 'mean' }],
      ['summarize', { columns: ['b'], stats: ['sum'] }],
    );
    writeFileSync(at('long.csv').fsPath, long(8));
    const { uri } = await quern('rerunResult', result);
    assert.deepEqual([String(uri), String(await bytesAt(result))], [String(result), 'b_sum\n2400000\n']);
    assert.deepEqual(readdirSync(at().fsPath), ['long.csv']);
  },

  async 'a recipe runs in a virtual file system, and writes nothing if it fails or would leave its folder'() {
    const recipeOf = (...steps) => JSON.stringify({ quern: 1, source: 'march.csv', steps });
    const joined = { do: 'join', with: 'shops.csv', on: ['shop'], save: '{name}.joined.csv' };
    const disk = memoryFileSystem('recipes', {
      '/march.csv': MARCH,
      '/april.csv': APRIL.replaceAll('east', 'west'),
      '/shops.csv': SHOPS,
      '/good.quern.json': recipeOf(joined),
      '/late.quern.json': recipeOf(joined, { do: 'summarize', by: ['town'] }),
      '/over.quern.json': recipeOf({ ...joined, save: 'Shops.csv' }),
    });
    const at = (name) => vscode.Uri.from({ scheme: 'recipes', path: `/${name}` });
    const files = [at('april.csv')];
    await assert.rejects(quern('runRecipe', at('late.quern.json'), {}), /Step 2 \(summarize\).*"town"/);
    await assert.rejects(quern('runRecipe', at('over.quern.json'), {}), /is an input/);
    await assert.rejects(quern('runRecipe', at('good.quern.json'), { files, strict: true }), /new label.*"west"/);
    await assert.rejects(quern('runRecipe', at('good.quern.json'), { file: files }), /not file/);
    assert.equal(disk.files.size, 6);
    assert.match((await quern('runRecipe', at('good.quern.json'), { files })).warnings.join(), /new label.*"west"/);
    assert.match(String(disk.files.get('/april.joined.csv')), /^date,shop,sold,region\n01\/04\/2024,north,\d+,hills\n/);
  },

  async 'an estimate from a filled result is warned of that'() {
    const at = await folderWith({ 'march.csv': MARCH });
    const { warnings } = await quern('estimate', await chained(at('march.csv'), ['impute', { method: 'mean' }]), {
      outcome: 'sold',
    });
    assert.match(warnings.join(), /filled this table once/);
  },

  async 'what is no file cannot be named in a recipe'() {
    const at = await folderWith({ 'march.csv': MARCH, 'shops.csv': SHOPS });
    const output = at('r.quern.json');
    const unsaved = await chained(at('shops.csv'), ['clean', {}]);
    const joined = await chained(at('march.csv'), ['join', { with: unsaved }]);
    await assert.rejects(quern('saveAsRecipe', joined, { output }), /Save shops.cleaned.csv beside the recipe first/);
    await assert.rejects(quern('saveAsRecipe', unsaved, { output: at('shops.csv') }), /name ends in .quern.json/);
    assert.equal(existsSync(output.fsPath), false);
  },
};
