// A side of a job is Quern or a peer: the commands that are timed together, and the files that they write.
import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { inProject } from '../../scripts/project';

/** Debian's packages are installed for this interpreter, whatever `python3` is on the PATH. */
export const PYTHON = process.env.QUERN_BENCH_PYTHON ?? '/usr/bin/python3';

export const peerScript = (name) => join(__dirname, 'peers', name);
const succeeds = (program, ...args) => spawnSync(program, args).status === 0;

function side(name, commands, outputs, isInstalled) {
  // Replacing a large file takes time that is no part of the job.
  const clear = () => outputs.forEach((path) => rmSync(path, { force: true }));
  return { name, commands, outputs, output: outputs[0], clear, isInstalled };
}

/** Each call is the CLI's arguments, and gets an output of its own. */
export function quern(folder, ...calls) {
  const outputs = calls.map((_, i) => join(folder, `quern-${i}.out`));
  const commands = calls.map((args, i) => [process.execPath, inProject('dist', 'cli.js'), ...args, '-o', outputs[i]]);
  return side('Quern', commands, outputs, () => true);
}

export const emptyNode = side('An empty Node process', [[process.execPath, '-e', '']], [], () => true);

/** The script gets the arguments and then its output. */
export function python(folder, { name, modules, script }, ...args) {
  const output = join(folder, `${script}.out`);
  const lookUp = `import importlib.util as u, sys; sys.exit(not all(map(u.find_spec, ${JSON.stringify(modules)})))`;
  return side(name, [[PYTHON, peerScript(script), ...args, output]], [output], () => succeeds(PYTHON, '-c', lookUp));
}

/** One process for all the inputs, so that R starts only once. The script gets pairs of an input and its output. */
export function rscript(folder, { name, library, script }, inputs) {
  const outputs = inputs.map((_, i) => join(folder, `${script}-${i}.out`));
  const command = ['Rscript', peerScript(script), ...inputs.flatMap((input, i) => [input, outputs[i]])];
  return side(name, [command], outputs, () => succeeds('Rscript', '-e', `library(${library})`));
}

/** A program on the PATH, which gets the arguments and then its output. */
export function program(folder, name, ...args) {
  const output = join(folder, `${name}.out`);
  return side(name, [[name, ...args, output]], [output], () => !spawnSync(name).error);
}
