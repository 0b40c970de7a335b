import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { transform, type BuildOptions, type OutputFile } from 'esbuild';

const PART = /^worker-\w+\.js(\.map)?$/;

/**
 * Each import() of the worker starts a part of its own, so that a job parses only the code that it runs.
 * esbuild splits nothing but ES modules.
 */
export const IN_PARTS: BuildOptions = {
  format: 'esm',
  splitting: true,
  outfile: undefined,
  outdir: 'dist',
  chunkNames: 'worker-[hash]',
  sourcemap: 'inline',
  write: false,
};

/** Writes the parts as CommonJS, which Node loads faster, and removes those of earlier builds. */
export async function writeParts(parts: OutputFile[]): Promise<void> {
  const folder = dirname(parts[0].path);
  mkdirSync(folder, { recursive: true });
  await Promise.all(parts.map(writeAsCommonJs));
  const current = new Set(parts.map(({ path }) => basename(path)));
  for (const name of readdirSync(folder)) {
    if (PART.test(name) && !current.has(name.replace(/\.map$/, ''))) rmSync(join(folder, name));
  }
}

async function writeAsCommonJs({ path, text }: OutputFile): Promise<void> {
  const { code, map } = await transform(text, {
    format: 'cjs',
    target: 'node20',
    supported: { 'dynamic-import': false },
    minifyWhitespace: true,
    minifyIdentifiers: true,
    sourcemap: true,
    // Exports would be getters, which slow a hot loop. No module changes what it exports.
    footer: 'module.exports={...module.exports};',
  });
  writeFileSync(path, `${code}//# sourceMappingURL=${basename(path)}.map\n`);
  writeFileSync(`${path}.map`, map);
}
