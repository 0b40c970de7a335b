import type { Source } from '../io/source';
import type { OpenedFile } from './opened-file';

interface Format {
  id: string;
  /** `head` is the file's start as Latin-1, without a byte-order mark. Content decides, since names lie. */
  matches(head: string, name: string): boolean;
  /** Its bytes are also text, which a text operation may read as such. */
  isText: boolean;
  load(): Promise<(source: Source) => OpenedFile | Promise<OpenedFile>>;
}

const HEAD_SIZE = 1 << 16;

/** All but delimited text, which is what remains. */
const FORMATS: Format[] = [
  {
    id: 'xlsx',
    matches: (head, name) =>
      head.startsWith('PK\x03\x04') && (/\.xls[xm]$/i.test(name) || /xl\/(work|_rels|styles|theme)/.test(head)),
    isText: false,
    load: async () => (await import('./xlsx/read-workbook')).openWorkbook,
  },
  {
    id: 'parquet',
    // eslint-disable-next-line no-control-regex -- a page header follows the signature
    matches: (head) => /^PAR[1E][\x00-\x08\x15-\x1f]/.test(head),
    isText: false,
    load: async () => (await import('./parquet/read-parquet')).openParquet,
  },
  {
    id: 'json',
    matches: (head, name) =>
      /^\s*(\[\s*)?\{\s*"[^"\n]*"\s*:/.test(head) ||
      (/\.(json|jsonl|ndjson)$/i.test(name) && /^\s*([[{]|\/\/|```)/.test(head)),
    isText: true,
    load: async () => (await import('./json/read-json')).openJson,
  },
  {
    id: 'arff',
    matches: (head, name) => /^@relation\s/i.test(/^[ \t]*([^%\s].*)/m.exec(head)?.[1] ?? '') || /\.arff$/i.test(name),
    isText: true,
    load: async () => (await import('./arff/read-arff')).openArff,
  },
];

interface OpenedSource extends Source {
  opened: OpenedFile;
}

/** By `Source.cacheKey`. */
const kept = new WeakMap<object, Source>();

/** Unpacks a source, and loads the reader of its format. Every input passes here before an operation sees it. */
export async function recognize(source: Source): Promise<Source> {
  const { cacheKey = {}, warn } = source;
  const known = kept.get(cacheKey) ?? (await withReader(await unpacked(source)));
  kept.set(cacheKey, known);
  return { ...known, warn };
}

async function unpacked(source: Source): Promise<Source> {
  const [first, second] = source.read(0, 2);
  return first === 0x1f && second === 0x8b ? (await import('./gzip/gunzip')).gunzipSource(source) : source;
}

async function withReader(source: Source): Promise<Source | OpenedSource> {
  if (source.origin) return source;
  const head = source
    .read(0, HEAD_SIZE)
    .toString('latin1')
    .replace(/^\xef\xbb\xbf/, '');
  const format = FORMATS.find(({ matches }) => matches(head, source.name));
  if (!format) return source;
  const open = await format.load();
  return { ...source, format: { id: format.id, isText: format.isText }, opened: await open(source) };
}

/** Undefined for delimited text. */
export function openedFileOf(source: Source): OpenedFile | undefined {
  return (source as Partial<OpenedSource>).opened;
}

/** The sheets of a workbook that has several. */
export function sheetsOf(source: Source): string[] | undefined {
  const sheets = openedFileOf(source)?.sheets?.();
  return sheets && sheets.length > 1 ? sheets : undefined;
}
