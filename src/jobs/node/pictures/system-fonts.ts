import { closeSync, openSync, readdirSync, readFileSync, readSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, join } from 'node:path';
import { Font } from './font';

const LARGEST_TABLE = 1 << 24;
/** Upright fonts without serifs go best with Quern's own. */
const FITTING = /sans|gothic|hei|^(msyh|yugoth|meiryo|malgun|pingfang|hiragino|arial|segoeui|nirmala)/i;
const UNFITTING = /bold|italic|oblique|light|thin|black|mono|condensed|narrow|lastresort/i;

function fontFolders(): string[] {
  const { WINDIR = 'C:\\Windows', LOCALAPPDATA = '' } = process.env;
  if (process.platform === 'win32') return [join(WINDIR, 'Fonts'), join(LOCALAPPDATA, 'Microsoft', 'Windows', 'Fonts')];
  if (process.platform === 'darwin')
    return ['/System/Library/Fonts', '/Library/Fonts', join(homedir(), 'Library', 'Fonts')];
  return [
    '/usr/share/fonts',
    '/usr/local/share/fonts',
    join(homedir(), '.local/share/fonts'),
    join(homedir(), '.fonts'),
  ];
}

function fontFiles(folder: string): string[] {
  try {
    const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
    return names.filter((name) => /\.(tt[fc]|otf)$/i.test(name)).map((name) => join(folder, name));
  } catch {
    return [];
  }
}

/** Those of the characters that a font file has; none if it cannot be read. */
function coveredBy(path: string, characters: string[]): string[] {
  let file: number | undefined;
  try {
    const opened = (file = openSync(path, 'r'));
    const font = new Font((offset, length) => {
      const bytes = Buffer.alloc(Math.min(length, LARGEST_TABLE));
      return bytes.subarray(0, readSync(opened, bytes, 0, bytes.length, offset));
    });
    return font.hasOutlines ? characters.filter((character) => font.has(character)) : [];
  } catch {
    return [];
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

/** Installed fonts that have these characters, and the characters that none has. */
export function fontsFor(characters: string[], folders = fontFolders()): { fonts: Buffer[]; lacking: string[] } {
  const fit = (path: string): number =>
    Number(FITTING.test(basename(path))) - 2 * Number(UNFITTING.test(basename(path)));
  const paths = characters.length > 0 ? folders.flatMap(fontFiles).sort() : [];
  const fonts: Buffer[] = [];
  let lacking = characters;
  for (const path of paths.sort((a, b) => fit(b) - fit(a))) {
    const covered = lacking.length > 0 ? coveredBy(path, lacking) : [];
    if (covered.length > 0) fonts.push(readFileSync(path));
    lacking = lacking.filter((character) => !covered.includes(character));
  }
  return { fonts, lacking };
}
