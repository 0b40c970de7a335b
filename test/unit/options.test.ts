import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findOperation } from '../../src/operations';
import { changeOptions, checkOptions, formatValue, parseValue } from '../../src/operations/check-options';
import { checkPanelOptions } from '../../src/operations/check-panel-options';

const [impute, rules] = ['impute', 'rules'].map(findOperation);

test.each([
  [{ metod: 'knn' }, 'impute has no option "metod"'],
  [{ constructor: 1 }, 'impute has no option "constructor"'],
  [{ method: 'toString' }, 'method must be one of'],
  [{ k: 2.5 }, 'k must be a whole number'],
  [{ mark: 'yes' }, 'mark must be true or false'],
  [{ columns: [{}] }, 'columns must be a list of column names'],
  ['knn', 'must be an object'],
])('%j is refused by name', (options, message) => {
  expect(() => checkOptions(impute, options)).toThrow(message);
});

test('options that exclude each other are refused together, and replace each other in a change', () => {
  expect(() => checkOptions(rules, { minSupport: '1%', minCount: 3 })).toThrow(
    'Give only one of minSupport and minCount',
  );
  expect(changeOptions(rules, { minSupport: '1%', minLift: 2 }, { minCount: 3 })).toEqual({ minLift: 2, minCount: 3 });
});

test('a panel can clear a file option but not set one', () => {
  expect(checkPanelOptions(impute, { fitOn: undefined })).toStrictEqual({ fitOn: undefined });
  expect(() => checkPanelOptions(impute, { fitOn: 'file:///other.csv' })).toThrow('only the user can choose');
});

test('a list reads back as it is shown', () => {
  const entry = fc.string({ unit: fc.constantFrom('a', ',', '"', ' '), minLength: 1 });
  fc.assert(
    fc.property(fc.array(entry, { minLength: 1 }), (list) => {
      expect(parseValue({ type: 'list' }, formatValue({ type: 'list' }, list))).toEqual(list);
    }),
  );
});
