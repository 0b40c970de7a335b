import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { buildAll } from './build/bundles';
import { EXAMPLES, GALLERY_SIZE } from './gallery/examples';
import { inProject, runScript } from './project';

const INTRODUCTION = `# Gallery

Each kind of [plot](plots.md), on the made-up files in \`media/samples\`. \`npm run gallery\` makes this page and its pictures by running these commands at ${GALLERY_SIZE.width} × ${GALLERY_SIZE.height} pixels. The tests draw them again, and compare.`;

const inShell = (argument: string): string => (/^[\w.,-]+$/.test(argument) ? argument : `'${argument}'`);

runScript(async () => {
  await buildAll();
  const folder = inProject('docs', 'gallery');
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  const size = Object.entries(GALLERY_SIZE).map(([name, pixels]) => `--${name}=${pixels}`);
  const sections = Object.entries(EXAMPLES).flatMap(([name, args]) => {
    const path = inProject('docs', 'gallery', `${name}.svg`);
    const cli = [inProject('dist', 'cli.js'), 'plot', ...args, ...size, '--quiet', '-o', path];
    execFileSync(process.execPath, cli, { cwd: inProject('media', 'samples') });
    const description = /<title>(.*)<\/title>/.exec(readFileSync(path, 'utf8'))?.[1];
    const command = `quern plot ${args.map(inShell).join(' ')} -o plot.svg`;
    return [`## ${name}`, `\`\`\`sh\n${command}\n\`\`\``, `![${description}](gallery/${name}.svg)`];
  });
  writeFileSync(inProject('docs', 'gallery.md'), `${[INTRODUCTION, ...sections].join('\n\n')}\n`);
});
