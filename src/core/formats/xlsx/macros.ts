import { zipSync } from 'fflate/browser';
import type { ByteWriter } from '../../io/byte-writer';
import type { Warn } from '../format';
import { Zip, ZIP_OPTIONS } from './zip';

const MACRO_PART = /vba(Project|Data)/i;

/** An .xlsm as an .xlsx, with all its sheets. Excel refuses a workbook with macros under the name of one without. */
export function writeWithoutMacros(bytes: Buffer, output: ByteWriter, warn: Warn): void {
  const zip = new Zip('The workbook', bytes);
  const kept = zip.paths.filter((path) => !MACRO_PART.test(path));
  const partOf = (path: string): Buffer => {
    if (!/\.rels$|^\[Content_Types\]/i.test(path)) return zip.read(path);
    const xml = zip.read(path).toString();
    return Buffer.from(
      xml
        .replace(/<((?:\w+:)?(?:Relationship|Override|Default))\s[^>]*>(?:\s*<\/\1>)?/g, (entry) =>
          MACRO_PART.test(entry) ? '' : entry,
        )
        .replace('vnd.ms-excel.sheet.macroEnabled.main', 'vnd.openxmlformats-officedocument.spreadsheetml.sheet.main'),
    );
  };
  output.bytes(zipSync(Object.fromEntries(kept.map((path) => [path, partOf(path)])), ZIP_OPTIONS));
  if (kept.length < zip.paths.length)
    warn('The macros were left out, since an .xlsx file cannot hold them. End the name in .xlsm to keep them.');
}
