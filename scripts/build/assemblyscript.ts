import { createHash, randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import type { Plugin } from 'esbuild';
import { inProject } from '../project';

/** `import wasm from './kernel.as.ts?wasm'` gives the bytes of that AssemblyScript file, compiled. */
const KERNEL = /\.as\.ts\?wasm$/;
const FLAGS = '-O3 --noAssert --runtime stub --enable simd --importMemory --initialMemory 1 --use abort='.split(' ');

/** The text of a file, and of those that it imports. */
function sourcesOf(path: string, found = new Map<string, string>()): Map<string, string> {
  if (found.has(path)) return found;
  const text = readFileSync(path, 'utf8');
  found.set(path, text);
  for (const [, imported] of text.matchAll(/ from '(.+)';$/gm))
    sourcesOf(resolve(dirname(path), `${imported}.ts`), found);
  return found;
}

async function moduleFor(id: string): Promise<string> {
  const path = id.replace(/\?wasm$/, '');
  const hash = createHash('sha256')
    .update([...sourcesOf(path).values(), ...FLAGS].join())
    .digest('hex');
  const cached = inProject('.cache', 'kernels', `${hash}.wasm`);
  if (!existsSync(cached)) {
    const { default: asc } = await import('assemblyscript/asc');
    const { error, stderr } = await asc.main([relative('.', path), '--outFile', 'kernel.wasm', ...FLAGS], {
      writeFile(_, contents) {
        mkdirSync(dirname(cached), { recursive: true });
        // Tests compile side by side, and none may read half a file.
        const partial = `${cached}.${randomUUID()}`;
        writeFileSync(partial, contents);
        renameSync(partial, cached);
      },
    });
    if (error) throw new Error(stderr.toString());
  }
  return `export default Buffer.from('${readFileSync(cached).toString('base64')}', 'base64');`;
}

export const assemblyScriptForEsbuild: Plugin = {
  name: 'assemblyscript',
  setup(build) {
    build.onResolve({ filter: KERNEL }, ({ path, resolveDir }) => ({
      path: relative(inProject(), resolve(resolveDir, path)),
      namespace: 'kernel',
    }));
    build.onLoad({ filter: KERNEL, namespace: 'kernel' }, async ({ path }) => ({
      contents: await moduleFor(inProject(path)),
    }));
  },
};

export const assemblyScriptForVite = {
  name: 'assemblyscript',
  enforce: 'pre',
  load: (id: string) => (KERNEL.test(id) ? moduleFor(id) : undefined),
};
