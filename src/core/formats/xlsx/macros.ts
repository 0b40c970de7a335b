import type { Warn } from '../../table/origin';

const MACRO_PART = /vba(Project|Data)/i;

/** The parts of an .xlsm as those of an .xlsx. Excel refuses a workbook with macros under the name of one without. */
export function withoutMacros(parts: Record<string, Buffer>, warn: Warn): Record<string, Buffer> {
  const kept = Object.keys(parts).filter((path) => !MACRO_PART.test(path));
  const partOf = (path: string): Buffer => {
    if (!/\.rels$|^\[Content_Types\]/i.test(path)) return parts[path];
    return Buffer.from(
      parts[path]
        .toString()
        .replace(/<((?:\w+:)?(?:Relationship|Override|Default))\s[^>]*>(?:\s*<\/\1>)?/g, (entry) =>
          MACRO_PART.test(entry) ? '' : entry,
        )
        .replace('vnd.ms-excel.sheet.macroEnabled.main', 'vnd.openxmlformats-officedocument.spreadsheetml.sheet.main'),
    );
  };
  if (kept.length < Object.keys(parts).length)
    warn('The macros were left out, since an .xlsx file cannot hold them. End the name in .xlsm to keep them.');
  return Object.fromEntries(kept.map((path) => [path, partOf(path)]));
}
