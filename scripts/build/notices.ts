import { readdirSync, readFileSync } from 'node:fs';
import type { Metafile } from 'esbuild';
import { inProject } from '../project';
import { FONT_PACKAGE } from './picture-assets';

interface Manifest {
  name: string;
  version: string;
  license?: string;
  author?: string | { name: string };
}

/** The licence of each package that has code in the bundles, and the notice of the tagger's model. */
export function noticesFor(metafiles: Metafile[]): string {
  const inputs = metafiles.flatMap(({ outputs }) =>
    Object.values(outputs).flatMap((output) => Object.entries(output.inputs)),
  );
  const folders = inputs
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .flatMap(([path]) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);
  const sections = [...new Set(folders)].sort().map((folder) => {
    const { name, version, license, author } = JSON.parse(
      readFileSync(inProject(folder, 'package.json'), 'utf8'),
    ) as Manifest;
    const files = readdirSync(inProject(folder)).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
    if (files.length === 0 && license === undefined) throw new Error(`${name} is bundled, but states no licence.`);
    const texts = files.map((file) => readFileSync(inProject(folder, file), 'utf8').trim());
    const holder = typeof author === 'object' ? author.name : (author ?? 'its authors');
    return [
      `${name} ${version} (${license})`,
      ...(texts.length > 0 ? texts : [`Copyright ${holder}. The package has no licence file of its own.`]),
    ].join('\n\n');
  });
  const model = readFileSync(inProject('media', 'tagger', 'NOTICE.md'), 'utf8');
  const font = `The font Arimo (OFL-1.1)\n\n${readFileSync(inProject(FONT_PACKAGE, 'LICENSE_FONT'), 'utf8').trim()}`;
  const renderer =
    'dist/resvg.wasm.br is @resvg/resvg-wasm, unchanged, under the Mozilla Public License 2.0 ' +
    '(https://mozilla.org/MPL/2.0/). Its source is at https://github.com/yisibl/resvg-js.';
  return ['Quern includes the following work of others.', ...sections, renderer, font, model].join(
    `\n\n${'='.repeat(80)}\n\n`,
  );
}
