import { buildAll } from './build/bundles';
import { runScript } from './project';

runScript(buildAll);
