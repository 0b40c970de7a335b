import { name, version } from '../package.json';
import { buildVsix } from './build/vsix';
import { inProject, runScript } from './project';

runScript(() => buildVsix(inProject(`${name}-${version}.vsix`)));
