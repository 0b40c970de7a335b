import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { inProject } from '../../../scripts/project';

const SAMPLES = inProject('media', 'samples');

/** A new folder in `parent`, with the samples, copies of the paths in `copies`, and `files` by name. */
export class TestFolder {
  /** By name: how to write the file, and when it last changed. */
  #given = new Map();

  constructor(parent, copies, files) {
    this.path = join(mkdtempSync(join(parent, 'window-')), 'samples');
    const samples = readdirSync(SAMPLES).map((name) => join(SAMPLES, name));
    for (const source of [...samples, ...copies])
      this.#put(basename(source), (path) => cpSync(source, path, { recursive: true }));
    for (const [name, content] of Object.entries(files)) this.#put(name, (path) => writeFileSync(path, content));
  }

  /** Undoes what a test did to the files. Gives the names at the top that went, and those that came back. */
  restore() {
    const names = [...this.#given.keys()];
    const before = readdirSync(this.path);
    const isGiven = (name) => names.some((given) => `${given}/`.startsWith(`${name}/`) || name.startsWith(`${given}/`));
    for (const name of readdirSync(this.path, { recursive: true }))
      if (!isGiven(name)) rmSync(join(this.path, name), { recursive: true, force: true });
    for (const [name, { write, changed }] of this.#given) if (this.#changeOf(name) !== changed) this.#put(name, write);
    const after = readdirSync(this.path);
    return {
      removed: before.filter((name) => !after.includes(name)),
      returned: after.filter((name) => !before.includes(name)),
    };
  }

  remove() {
    rmSync(dirname(this.path), { recursive: true, force: true });
  }

  #put(name, write) {
    const path = join(this.path, name);
    mkdirSync(dirname(path), { recursive: true });
    rmSync(path, { recursive: true, force: true });
    write(path);
    this.#given.set(name, { write, changed: this.#changeOf(name) });
  }

  #changeOf(name) {
    return statSync(join(this.path, name), { throwIfNoEntry: false })?.ctimeMs;
  }
}
