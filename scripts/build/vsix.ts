import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { createVSIX } from '@vscode/vsce';
import { inProject } from '../project';
import { buildAll } from './bundles';
import { extensionPage } from './extension-page';

/** Where `npm start` and the editor tests keep the package that they install. */
export const DEVELOPMENT_VSIX = inProject('.cache', 'quern.vsix');
const PAGE = '.cache/extension-page.md';

export async function buildVsix(packagePath: string): Promise<void> {
  await buildAll();
  await packVsix(packagePath);
}

/** Packs `dist` as it is. */
export async function packVsix(packagePath: string): Promise<void> {
  mkdirSync(dirname(packagePath), { recursive: true });
  mkdirSync(dirname(inProject(PAGE)), { recursive: true });
  writeFileSync(inProject(PAGE), extensionPage(readFileSync(inProject('README.md'), 'utf8'), inProject()));
  await createVSIX({
    cwd: inProject(),
    packagePath,
    dependencies: false,
    readmePath: PAGE,
    allowMissingRepository: true,
    // The packager's own check wants pictures on the web, where the project has no address.
    rewriteRelativeLinks: false,
  });
}
