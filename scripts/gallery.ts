import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { buildAll } from './build/bundles';
import { EXAMPLES } from './gallery/examples';
import { plotPage, savedPicture, showPage } from './gallery/pages';
import { launchBrowser } from './host/browser';
import { inProject, runScript } from './project';

const [WIDTH, HEIGHT] = [600, 420];
const INTRODUCTION = `# Gallery

Each kind of [plot](plots.md), on the made-up files in \`media/samples\`. \`npm run gallery\` makes this page and its pictures by running these commands.`;

const inShell = (argument: string): string => (/^[\w.,-]+$/.test(argument) ? argument : `'${argument}'`);

/** Lossless, and about half the size of the PNG. The script is text because it runs in the page, which has other globals. */
async function asWebp(page: Page, png: Buffer): Promise<Buffer> {
  const url = await page.evaluate<string>(`(async () => {
    const image = Object.assign(new Image(), { src: 'data:image/png;base64,${png.toString('base64')}' });
    await image.decode();
    const canvas = Object.assign(document.createElement('canvas'), { width: image.width, height: image.height });
    canvas.getContext('2d').drawImage(image, 0, 0);
    return canvas.toDataURL('image/webp', 1);
  })()`);
  return Buffer.from(url.slice(url.indexOf(',') + 1), 'base64');
}

runScript(async () => {
  await buildAll();
  const folder = inProject('docs', 'gallery');
  const sections = [INTRODUCTION];
  const pictures = new Map<string, Buffer>();
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    for (const [name, args] of Object.entries(EXAMPLES)) {
      await showPage(page, await plotPage(args));
      const description = await page.locator('canvas').getAttribute('aria-label');
      pictures.set(name, await asWebp(page, await savedPicture(page, WIDTH, HEIGHT)));
      const command = `quern plot ${args.map(inShell).join(' ')} -o plot.html`;
      sections.push(`## ${name}`, `\`\`\`sh\n${command}\n\`\`\``, `![${description}](gallery/${name}.webp)`);
    }
  } finally {
    await browser.close();
  }
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  for (const [name, picture] of pictures) writeFileSync(inProject('docs', 'gallery', `${name}.webp`), picture);
  writeFileSync(inProject('docs', 'gallery.md'), `${sections.join('\n\n')}\n`);
});
