import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import type { Page } from 'playwright-core';
import { inProject } from '../project';

/** The page that the built CLI writes for these arguments. Relative paths start among the samples. */
export async function plotPage(args: string[]): Promise<string> {
  const command = [inProject('dist', 'cli.js'), 'plot', ...args];
  const { stdout } = await promisify(execFile)(process.execPath, command, {
    cwd: inProject('media', 'samples'),
    maxBuffer: 2 ** 29,
  });
  return stdout;
}

export async function showPage(page: Page, html: string): Promise<void> {
  // A fresh document, since a page keeps its content security policy and its custom elements.
  await page.goto('about:blank');
  await page.setContent(html);
  await page.locator('canvas[data-drawn]').waitFor();
}

/** Saves a picture by the page's own buttons. */
export async function savedPicture(page: Page, width: number, height: number, format = 'PNG'): Promise<Buffer> {
  if (await page.locator('.export').isHidden()) await page.getByRole('button', { name: 'Export' }).click();
  for (const [name, size] of Object.entries({ width, height }))
    await page.locator(`[data-export="${name}"] input`).fill(String(size));
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: `Save ${format}` }).click(),
  ]);
  return readFileSync(await download.path());
}
