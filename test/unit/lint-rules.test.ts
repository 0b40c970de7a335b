import { ESLint } from 'eslint';
import ts from 'typescript-eslint';
import { expect, test } from 'vitest';

// These rules need no types, which take seconds to load.
const eslint = new ESLint({
  overrideConfig: ts.configs.disableTypeChecked,
  ruleFilter: ({ ruleId }) => /^(quern\/|no-restricted-)/.test(ruleId),
});
const [CYCLE, IMPORT, FLAG] = ['quern/no-import-cycles', 'no-restricted-imports', 'no-restricted-syntax'];

test.each([
  ['src/operations/parameter.ts', "import type { Operation } from './operation';", [CYCLE]],
  ['src/operations/plot/kinds.ts', "void import('.');", [CYCLE]],
  ['src/core/base/option-names.ts', "export { readTable } from '../formats/delimited/read-table';", [CYCLE]],
  ['src/operations/new.ts', "import type { Operation } from './operation';", []],
  ['src/core/plot/kinds/new.ts', "import '../../impute/methods';", [IMPORT]],
  ['src/core/plot/new.ts', "import './kinds/text';", []],
  ['src/operations/text/new.ts', "import '../mining';", [IMPORT]],
  ['src/operations/text/new.ts', "import '../../core/plot/rows';", [IMPORT]],
  ['src/core/view/new.ts', "import '../mining/baskets';", [IMPORT]],
  ['src/core/structure/new.ts', "import '../formats/delimited/splice';", [IMPORT]],
  ['src/core/values/new.ts', "import type { Table } from '../table/types';", [IMPORT]],
  ['src/core/text/new.ts', "import '../../jobs/job';", [IMPORT]],
  ['src/jobs/new.ts', "import 'node:fs';", [IMPORT]],
  ['src/jobs/node/new.ts', "import 'node:fs';", []],
  ['src/editor/new.ts', "import '../jobs/node/host';", [IMPORT]],
  ['src/core/text/new.ts', "throw new Error('Set --min-count.');", [FLAG]],
  ['src/operations/new.ts', 'throw new Error(`Set --top to ${1}.`);', [FLAG]],
  ['src/operations/new.ts', "export default { result: 'With `--json`, JSON.' };", []],
])('%s with %s', { timeout: 30_000 }, async (filePath, code, rules) => {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(rules);
});
