import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { createVSIX } from '@vscode/vsce';
import { inProject } from '../project';
import { buildAll } from './bundles';

/** Where `npm start` and the editor tests keep the package that they install. */
export const DEVELOPMENT_VSIX = inProject('.cache', 'quern.vsix');

export async function buildVsix(packagePath: string): Promise<void> {
  await buildAll();
  mkdirSync(dirname(packagePath), { recursive: true });
  await createVSIX({
    cwd: inProject(),
    packagePath,
    dependencies: false,
    // The project has no public address yet, to which the README's links could be made absolute.
    allowMissingRepository: true,
    rewriteRelativeLinks: false,
  });
}
