import { writeFileSync } from 'node:fs';
import { generatedFiles } from './generate/files';
import { runScript } from './project';

runScript(async () => {
  for (const [path, content] of await generatedFiles()) writeFileSync(path, content);
});
