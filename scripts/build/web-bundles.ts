import type { BuildOptions, Metafile, Plugin } from 'esbuild';
import { inProject } from '../project';
import { assemblyScriptForEsbuild } from './assemblyscript';
import { vendorApart } from './vendor';

const BUFFER = inProject('src', 'jobs', 'browser', 'buffer.ts');

/** Importing what that file lacks of Node's module then fails the build. */
const ownBuffer: Plugin = {
  name: 'own-buffer',
  setup: (bundler) => bundler.onResolve({ filter: /^buffer$/ }, () => ({ path: BUFFER })),
};

const forWebHost: BuildOptions = {
  platform: 'browser',
  target: 'es2022',
  minify: true,
  inject: [BUFFER],
};

/** The worker of the web extension host. It shares dist/vendor with Node's, through a `require` of its own. */
export const WEB_WORKER: BuildOptions = {
  ...forWebHost,
  entryPoints: ['src/jobs/browser/worker.ts'],
  format: 'iife',
  supported: { 'dynamic-import': false },
  plugins: [assemblyScriptForEsbuild, vendorApart, ownBuffer],
};

/** The `browser` entry. */
export function webExtension(plugins: Plugin[]): BuildOptions {
  return {
    ...forWebHost,
    entryPoints: ['src/web-extension.ts'],
    format: 'cjs',
    external: ['vscode'],
    plugins: [...plugins, ownBuffer],
  };
}

/** Tells the `browser` entry which files the vendor build has made. */
export function knowing(vendor: Metafile): BuildOptions {
  return { define: { VENDOR_FILES: JSON.stringify(Object.keys(vendor.outputs)) } };
}
