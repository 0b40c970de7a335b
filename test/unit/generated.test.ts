import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { generatedFiles } from '../../scripts/generate/files';

test('package.json, the recipe schema and the reference page follow the declarations (if not: npm run generate)', async () => {
  const files = await generatedFiles();
  expect(files.size).toBe(3);
  for (const [path, content] of files) expect(readFileSync(path, 'utf8')).toBe(content);
});
