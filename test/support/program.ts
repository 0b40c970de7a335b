import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inProject } from '../../scripts/project';

/** Lets the programs in a folder import the checkout's build by the package's name. */
export function linkPackage(folder) {
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(inProject(), join(folder, 'node_modules', 'quern'), 'junction');
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
}
