import { chmodSync, writeFileSync } from 'node:fs';
import { build, type BuildOptions, type Metafile, type Plugin } from 'esbuild';
import { inProject } from '../project';
import { assemblyScriptForEsbuild } from './assemblyscript';
import { libraryTypes } from './library-types';
import { noticesFor } from './notices';
import { writePictureAssets } from './picture-assets';
import {
  CODE_PAGE_TABLES,
  CODE_PAGES,
  jsonAsModules,
  PARQUET_LIBRARIES,
  SNOWBALL_STEMMERS,
  tablesApart,
  VENDOR_PACKAGES,
  vendorApart,
  wordsAsList,
} from './vendor';
import { knowing, WEB_WORKER, webExtension } from './web-bundles';
import { IN_PARTS, writeParts } from './worker-parts';

/** Operations reach their algorithms through import(), which only a worker ever calls. */
const withoutAlgorithms: Plugin = {
  name: 'without-algorithms',
  setup(bundler) {
    bundler.onResolve({ filter: /^\./ }, ({ kind, importer, path }) =>
      kind === 'dynamic-import' && /[\\/]src[\\/](operations|core)[\\/]/.test(importer)
        ? { path, external: true }
        : undefined,
    );
  },
};

const forNode: BuildOptions = { platform: 'node', target: 'node20', format: 'cjs', mainFields: ['module', 'main'] };
const forPages: BuildOptions = {
  platform: 'browser',
  target: 'es2022',
  format: 'iife',
  minify: true,
  sourcemap: false,
  loader: { '.svg': 'text' },
};

export const BUNDLES = {
  extension: { ...forNode, entryPoints: ['src/extension.ts'], external: ['vscode'], plugins: [withoutAlgorithms] },
  cli: {
    ...forNode,
    entryPoints: ['src/cli/main.ts'],
    banner: { js: '#!/usr/bin/env node' },
    plugins: [withoutAlgorithms],
  },
  library: { ...forNode, entryPoints: ['src/library.ts'], plugins: [withoutAlgorithms] },
  worker: {
    ...forNode,
    ...IN_PARTS,
    entryPoints: ['src/jobs/node/worker.ts'],
    minifySyntax: true,
    plugins: [assemblyScriptForEsbuild, vendorApart],
  },
  vendor: {
    ...forNode,
    entryPoints: [...VENDOR_PACKAGES, SNOWBALL_STEMMERS, PARQUET_LIBRARIES, CODE_PAGES, CODE_PAGE_TABLES],
    outfile: undefined,
    outdir: 'dist/vendor',
    entryNames: '[name]',
    plugins: [jsonAsModules, tablesApart, wordsAsList],
    minifyIdentifiers: true,
    sourcemap: false,
  },
  'web-extension': webExtension([withoutAlgorithms]),
  'web-worker': WEB_WORKER,
  drawing: { ...forPages, format: 'cjs', entryPoints: ['webview/picture/main.ts'] },
  webview: { ...forPages, entryPoints: ['webview/main.ts'] },
  table: { ...forPages, entryPoints: ['webview/table/main.ts'] },
} satisfies Record<string, BuildOptions>;

/** Builds dist/<name>.js and tells what went into it. */
export async function buildBundle(name: keyof typeof BUNDLES, overrides: BuildOptions = {}): Promise<Metafile> {
  const { metafile, outputFiles } = await build({
    absWorkingDir: inProject(),
    outfile: `dist/${name}.js`,
    bundle: true,
    minifyWhitespace: true,
    sourcemap: true,
    logLevel: 'warning',
    ...BUNDLES[name],
    ...overrides,
    metafile: true,
  });
  if (name === 'worker' && overrides.write !== false) await writeParts(outputFiles ?? []);
  return metafile;
}

export async function buildAll(): Promise<void> {
  const [vendor, assets] = [buildBundle('vendor'), writePictureAssets()];
  const metafiles = await Promise.all(
    (Object.keys(BUNDLES) as (keyof typeof BUNDLES)[]).map(async (name) =>
      name === 'vendor' ? vendor : buildBundle(name, name === 'web-extension' ? knowing(await vendor) : {}),
    ),
  );
  await assets;
  writeFileSync(inProject('dist', 'NOTICES.txt'), noticesFor(metafiles));
  writeFileSync(inProject('dist', 'library.d.ts'), libraryTypes());
  chmodSync(inProject('dist', 'cli.js'), 0o755);
}
