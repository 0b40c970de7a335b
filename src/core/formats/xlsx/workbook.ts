import { InputError } from '../../base/errors';
import { quoted } from '../../base/wording';
import type { NativeZlib } from '../../io/native-zlib';
import type { Source } from '../../io/source';
import { damaged } from '../limits';
import { readNumberFormats, type NumberFormat } from './number-formats';
import { attribute, elements, firstElement, stringOf, unescapeXml } from './xml';
import { Zip } from './zip';

export interface SheetEntry {
  name: string;
  path: string;
  isHidden: boolean;
}

export interface Workbook {
  name: string;
  zip: Zip;
  path: string;
  /** Those with cells, in the order of their tabs. Sheets that are charts are left out. */
  sheets: SheetEntry[];
  strings: string[];
  formats: NumberFormat[];
  is1904: boolean;
  /** By name in lower case, what each defined name stands for on any sheet. */
  definedNames: Map<string, string[]>;
  /** Set if it asks to be calculated on opening, as those do whose writer calculates nothing. */
  asksToCalculate: boolean;
}

/** What all the sheets share. */
export function readWorkbookParts(source: Source, zlib?: NativeZlib): Workbook {
  const { name } = source;
  const zip = new Zip(name, source.read(), zlib);
  const textAt = (path?: string): string => (path === undefined ? '' : zip.read(path).toString());
  const path = linksOf(zip, '').find(({ type }) => type === 'officeDocument')?.path;
  if (path?.endsWith('.bin'))
    throw new InputError(`${name} is a binary Excel workbook (.xlsb). Save it as .xlsx and open that.`);
  const xml = textAt(path);
  if (path === undefined || !firstElement(xml, 'sheets'))
    throw new InputError(
      `${name} is a ZIP archive, but no Excel workbook. Save its table as .xlsx or CSV and open that.`,
    );
  const links = linksOf(zip, path);
  const partOf = (wanted: string): string => textAt(links.find(({ type }) => type === wanted)?.path);
  const sheets = [...elements(xml, 'sheet')].flatMap(({ attributes }) => {
    const link = links.find(({ id }) => id === attribute(attributes, String.raw`\w+:id`));
    const own = attribute(attributes, 'name') ?? '';
    if (!link) throw damaged(name, `it lacks sheet ${quoted(own)}`);
    const isHidden = (attribute(attributes, 'state') ?? 'visible') !== 'visible';
    return link.type === 'worksheet' ? [{ name: own, path: link.path, isHidden }] : [];
  });
  const definedNames = new Map<string, string[]>();
  for (const { attributes, content } of elements(xml, 'definedName')) {
    const own = attribute(attributes, 'name')?.toLowerCase() ?? '';
    definedNames.set(own, [...(definedNames.get(own) ?? []), unescapeXml(content)]);
  }
  const isSet = (element: string, flag: string): boolean =>
    /^(1|true)$/.test(attribute(firstElement(xml, element)?.attributes ?? '', flag) ?? '');
  return {
    ...{ name, zip, path, sheets, definedNames },
    strings: Array.from(elements(partOf('sharedStrings'), 'si'), ({ content }) => stringOf(content)),
    formats: readNumberFormats(partOf('styles')),
    is1904: isSet('workbookPr', 'date1904'),
    asksToCalculate: isSet('calcPr', 'fullCalcOnLoad'),
  };
}

/** The parts that one part, or with '' the package, refers to. */
export function linksOf(zip: Zip, part: string): { id?: string; type?: string; path: string }[] {
  const folder = part.slice(0, part.lastIndexOf('/') + 1);
  const list = zip.find(`${folder}_rels/${part.slice(folder.length)}.rels`);
  return Array.from(elements(list ? zip.read(list).toString() : '', 'Relationship'), ({ attributes }) => {
    const target = attribute(attributes, 'Target') ?? '';
    const path = (target.startsWith('/') ? target.slice(1) : folder + target).replace(
      /[^/]+\/\.\.\/|(?<=^|\/)\.\//g,
      '',
    );
    return {
      id: attribute(attributes, 'Id'),
      type: attribute(attributes, 'Type')?.split('/').pop(),
      path: zip.find(path) ?? path,
    };
  });
}
