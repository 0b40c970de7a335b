import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { inProject } from '../../../scripts/project';

/** The page that the built CLI writes for these arguments. Relative paths start among the samples. */
export async function plotPage(args) {
  const command = [inProject('dist', 'cli.js'), 'plot', ...args];
  const { stdout } = await promisify(execFile)(process.execPath, command, {
    cwd: inProject('media', 'samples'),
    maxBuffer: 2 ** 29,
  });
  return stdout;
}

/** The same as a PNG. */
export async function plotPicture(args, width, height) {
  const folder = mkdtempSync(join(tmpdir(), 'quern-picture-'));
  try {
    await plotPage([...args, '--width', String(width), '--height', String(height), '-o', join(folder, 'plot.png')]);
    return readFileSync(join(folder, 'plot.png'));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export async function showPage(page, html) {
  // A fresh document, since a page keeps its content security policy and its custom elements.
  await page.goto('about:blank');
  await page.setContent(html);
  await page.locator('canvas[data-drawn]').waitFor();
}

/** Saves a picture by the page's own buttons. */
export async function savedPicture(page, width, height, format = 'PNG') {
  if (await page.locator('.export').isHidden()) await page.getByRole('button', { name: 'Export' }).click();
  for (const [name, size] of Object.entries({ width, height }))
    await page.locator(`[data-export="${name}"] input`).fill(String(size));
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: `Save ${format}` }).click(),
  ]);
  return readFileSync(await download.path());
}
