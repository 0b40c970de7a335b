import { expect, test } from 'vitest';
import { migrateRequest } from '../../../src/editor/state/migrations';
import { Readings } from '../../../src/editor/state/readings';
import { StoredMap } from '../../../src/editor/state/stored-map';

function storeOf(content = {}) {
  return { content, get: (key) => content[key], update: (key, value) => (content[key] = structuredClone(value)) };
}
const readingsOf = (...entries) => new Readings(storeOf(), storeOf({ readings: { version: 1, entries } }), () => {});

test("entries go through each migration that they lack, once, and a later release's are left alone", () => {
  const later = { version: 4, things: [] };
  const store = storeOf({ one: { version: 1, entries: [['a', 1]] }, two: { version: 2, entries: [['a', 1]] }, later });
  const map = (name) => new StoredMap(store, name, [(n) => n + 1, (n) => 10 * n]);
  expect([map('one').get('a'), map('one').get('a'), map('two').get('a')]).toEqual([20, 20, 10]);
  map('later').set('a', 1);
  map('later').updateAll(() => 2);
  expect([map('later').values(), store.content.later]).toEqual([[], { version: 4, things: [] }]);
});

test('corrections of version 1 go to the sheet that they were made on, named or not', () => {
  const readings = readingsOf(['named', { sheet: 'Crops', roles: ['a=code'] }], ['first', { skip: 2 }]);
  for (const file of ['named', 'first']) readings.noteSheets(file, ['Farms', 'Crops']);
  const bySheet = (file) => [undefined, 'Farms', 'crops'].map((sheet) => readings.correctionsOf(file, sheet));
  expect([readings.chosenSheet('named'), ...bySheet('named')]).toEqual(['Crops', {}, {}, { roles: ['a=code'] }]);
  expect([readings.chosenSheet('first'), ...bySheet('first')]).toEqual([undefined, { skip: 2 }, { skip: 2 }, {}]);
});

test('corrections stay with their sheet when sheets are moved, and follow a first sheet that is renamed', () => {
  const readings = readingsOf(['book', { skip: 2 }]);
  const after = (...sheets) => {
    readings.noteSheets('book', sheets);
    return sheets.filter((sheet) => readings.correctionsOf('book', sheet).skip);
  };
  expect([after('A', 'B'), after('C', 'B'), after('B', 'C'), after('D', 'C')]).toEqual([['A'], ['C'], ['C'], ['C']]);
});

test("a request of version 1 gives up its copy of the file's corrections, and keeps what only it has", () => {
  const stored = { operation: 'impute', uris: ['a'], options: { missing: ['1'], skip: 2, method: 'mean' } };
  expect(migrateRequest(stored, readingsOf(['a', { missing: ['1', '2'] }])).options).toEqual({
    skip: 2,
    method: 'mean',
  });
});

test('what is ignored joins an entry of an earlier release, sheet by sheet, and moves with it', () => {
  const readings = readingsOf(['book', { skip: 2 }]);
  expect(readings.ignoredIn('book')).toBeUndefined();
  readings.ignore('book', undefined, ['spike']);
  readings.noteSheets('book', ['A', 'B']);
  readings.move(() => 'moved');
  expect(['A', 'B'].map((sheet) => readings.ignoredIn('moved', sheet))).toEqual([['spike'], undefined]);
  expect(readings.correctionsOf('moved', 'A')).toEqual({ skip: 2 });
});
