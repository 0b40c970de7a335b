import { readFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { inProject } from '../project';
import { contributions } from './contributions';
import { RECIPE_SCHEMA, recipeSchema } from './recipe-schema';
import { referencePage } from './reference';

/** What the files that derive from the declarations should hold, by path. */
export async function generatedFiles(): Promise<Map<string, string>> {
  const [manifestPath, referencePath] = [inProject('package.json'), inProject('docs', 'reference.md')];
  const manifest = { ...(JSON.parse(readFileSync(manifestPath, 'utf8')) as object), contributes: contributions() };
  return new Map([
    [manifestPath, `${JSON.stringify(manifest, undefined, 2)}\n`],
    [
      inProject(RECIPE_SCHEMA),
      await format(JSON.stringify(recipeSchema()), { ...(await resolveConfig(manifestPath)), parser: 'json' }),
    ],
    [referencePath, await format(referencePage(), { ...(await resolveConfig(referencePath)), parser: 'markdown' })],
  ]);
}
