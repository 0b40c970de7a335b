// npm run check-install -- [vsix] [tarball] [git]
// Installs Quern outside the checkout in each of the three ways, and runs a job of each family from there.
import { exec, execFileSync, execSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { name, version } from '../package.json';
import { buildVsix, DEVELOPMENT_VSIX } from './build/vsix';
import { ensureCodeServer } from './host/install';
import { runSuite } from './host/run-suite';
import { inProject, runScript } from './project';

const LARGEST_VSIX = 5e6;
const RUNS =
  /^(dist\/(vendor\/)?[\w.-]+\.(js|json|css|txt|br)|media\/.*|package\.json|(readme|changelog)\.md|license\.txt|\.vsixmanifest)$/i;
/** Together these also load the WebAssembly kernels, the vendor files, the tagger's model and the webview. */
const JOBS: [args: string, expected: RegExp][] = [
  ['impute harvest.csv', /^(([^,\n]+,){10}[^,\n]+\n){181}$/],
  ['rules baskets.csv', /^antecedent,consequent,count,.*\n.+/],
  ['ngrams story.txt', /^hand quern,2,6$/m],
  ['tag story.txt', /^The\tDT$/m],
  ['plot harvest.csv', /^<!doctype html>/],
];

const PROGRAM = `import { impute, readTable, writeTable } from '${name}';
const { table } = await impute(await readTable('harvest.csv'), { method: 'knn' });
await writeTable(table, 'filled.csv');`;

function runJobs(program: string, folder: string): void {
  for (const [args, expected] of JOBS) {
    const result = execSync(`${program} ${args} --quiet`, { cwd: folder, encoding: 'utf8' });
    if (!expected.test(result)) throw new Error(`"${args}" gave an unexpected result:\n${result.slice(0, 300)}`);
  }
  execSync(`${program} plot harvest.csv -o plot.png --quiet`, { cwd: folder });
  if (readFileSync(join(folder, 'plot.png')).toString('latin1', 1, 4) !== 'PNG') throw new Error('plot.png is no PNG.');
}

async function checkVsix(folder: string): Promise<void> {
  await buildVsix(DEVELOPMENT_VSIX);
  const { size } = statSync(DEVELOPMENT_VSIX);
  if (size >= LARGEST_VSIX) throw new Error(`The .vsix has ${size} bytes; it must stay under ${LARGEST_VSIX}.`);

  const [program, ...start] = ensureCodeServer();
  const extensions = join(folder, 'extensions');
  const env = { ...process.env, XDG_DATA_HOME: folder, XDG_CONFIG_HOME: folder, VSCODE_IPC_HOOK_CLI: undefined };
  execFileSync(program, [...start, '--extensions-dir', extensions, '--install-extension', DEVELOPMENT_VSIX], { env });
  const installed = join(extensions, `quern.${name}-${version}`);
  const strays = readdirSync(installed, { recursive: true, encoding: 'utf8' }).filter(
    (path) => statSync(join(installed, path)).isFile() && !RUNS.test(path.replaceAll('\\', '/')),
  );
  if (strays.length > 0) throw new Error(`The .vsix holds files that do not run: ${strays.join(', ')}.`);
  if (!readFileSync(join(installed, 'readme.md'), 'utf8').includes('](data:image/')) {
    throw new Error("The .vsix holds the README as it is, not the extension's page.");
  }

  runJobs(`"${process.execPath}" "${join(installed, 'dist', 'cli.js')}"`, folder);
  await runSuite(inProject('test', 'editor', 'suites', 'main-job.ts'), folder, installed);
}

async function checkNpmPackage(folder: string, address: string): Promise<void> {
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  await promisify(exec)(`npm install "${address}" --prefer-offline --no-audit --no-fund`, { cwd: folder });
  runJobs(join('node_modules', '.bin', name), folder);
  useLibrary(folder);
}

/** The program is checked against the installed types, and must write what the CLI does. */
function useLibrary(folder: string): void {
  const node = (...args: string[]): string => execFileSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });
  writeFileSync(join(folder, 'use.mts'), PROGRAM);
  const tsc = inProject('node_modules', 'typescript', 'bin', 'tsc');
  node(tsc, '--strict', '--module', 'nodenext', '--target', 'es2022', 'use.mts');
  node('use.mjs');
  const expected = node(join('node_modules', name, 'dist', 'cli.js'), 'impute', 'harvest.csv', '--method', 'knn', '-q');
  if (readFileSync(join(folder, 'filled.csv'), 'utf8') !== expected)
    throw new Error('The library and the CLI disagree.');
}

function checkTarball(folder: string): Promise<void> {
  execSync(`npm pack --pack-destination "${folder}" --loglevel=error`, { cwd: inProject() });
  return checkNpmPackage(folder, `./${name}-${version}.tgz`);
}

/** This installs the last commit, not the working tree. */
function checkRepository(folder: string): Promise<void> {
  return checkNpmPackage(folder, `git+${pathToFileURL(inProject()).href}`);
}

const WAYS = new Map([
  ['vsix', checkVsix],
  ['tarball', checkTarball],
  ['git', checkRepository],
]);

runScript(async () => {
  const root = mkdtempSync(join(tmpdir(), 'quern-install-'));
  try {
    for (const way of process.argv.length > 2 ? process.argv.slice(2) : WAYS.keys()) {
      const check = WAYS.get(way);
      if (!check) throw new Error(`The ways to install are ${[...WAYS.keys()].join(', ')}; not "${way}".`);
      cpSync(inProject('media', 'samples'), join(root, way), { recursive: true });
      await check(join(root, way));
      console.log(`ok: installed from ${way}`);
    }
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
});
