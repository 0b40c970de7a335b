import { existsSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';

const LOCAL_LINK = /(!?)\[([^\]]*)\]\((?!https?:|mailto:|#)([^)#]+)[^)]*\)/g;
const PICTURE_TYPES: Partial<Record<string, string>> = { '.png': 'png', '.webp': 'webp', '.jpg': 'jpeg' };

/**
 * The README as VS Code can show it on the extension's page, which reaches no file, not even in the package.
 * Pictures are embedded, and a link to a file in `folder` becomes that file's name.
 */
export function extensionPage(readme: string, folder: string): string {
  const page = readme.replace(LOCAL_LINK, (link: string, mark: string, text: string, path: string, at: number) => {
    const file = join(folder, path);
    if (!existsSync(file)) throw new Error(`The README links to ${path}, which does not exist.`);
    if (mark) return `![${text}](${embedded(file)})`;
    const isAside = readme[at - 1] === '(' && readme[at + link.length] === ')';
    return isAside ? `${text}: \`${path}\`` : `${text} (\`${path}\`)`;
  });
  return `${page}\nThe pages under \`docs/\` come with Quern's source.\n`;
}

function embedded(file: string): string {
  const type = PICTURE_TYPES[extname(file)];
  if (!type) throw new Error(`The extension's page cannot show ${file}. Use PNG, WebP or JPEG.`);
  return `data:image/${type};base64,${readFileSync(file, 'base64')}`;
}
