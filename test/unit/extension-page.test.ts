import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { extensionPage } from '../../scripts/build/extension-page';
import { inProject } from '../../scripts/project';
import { scratch } from '../support/cli';

test("the extension's page holds its picture, and links only to the web", () => {
  const page = extensionPage(readFileSync(inProject('README.md'), 'utf8'), inProject());
  const targets = [...page.matchAll(/(?:\]\(|^\[.*\]: *|(?:href|src)=["']?)([^\s)"'>]+)/gm)].map((match) => match[1]);
  expect(targets.filter((target) => !/^(https:\/\/|data:image\/)/.test(target))).toEqual([]);
  const picture = `data:image/png;base64,${readFileSync(inProject('docs', 'images', 'quern.png'), 'base64')}`;
  expect(targets.includes(picture)).toBe(true);
});

test('a link to a file becomes its name, and one to the web stays', () => {
  const readme = 'A [guide](a.md) ([method](a.md#how)), by [us](https://example.com/a.md).\n';
  expect(extensionPage(readme, scratch({ 'a.md': '' })()).split('\n')[0]).toBe(
    'A guide (`a.md`) (method: `a.md`), by [us](https://example.com/a.md).',
  );
});

test.each([
  ['[gone](gone.md)', 'links to gone.md, which does not exist'],
  ['![icon](icon.svg)', 'cannot show'],
])('%s stops the packaging', (readme, message) => {
  expect(() => extensionPage(readme, scratch({ 'icon.svg': '' })())).toThrow(message);
});
