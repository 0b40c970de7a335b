import { InputError } from '../../core/base/errors';
import { option } from '../../core/base/option-names';
import type { Reporter } from '../../core/base/reporter';
import { counted, listed } from '../../core/base/wording';
import { isSelection, isTable, type Data } from '../../core/formats/data';
import { describeEncoding, detectEncoding } from '../../core/io/encoding';
import { readText, refuseLargeText } from '../../core/io/read-text';
import type { Source } from '../../core/io/source';
import { labelsOf } from '../../core/table/labels';
import type { DocumentUnit, Text } from '../../core/text/corpus/documents';
import { withoutWrapping } from '../../core/text/wrapping/wrapping';
import { ifTable, readColumn } from './column-input';
import { KEEP_ALL, type InputOptions } from './parameters';

/** The text of each source without its wrapping, unless all of it is asked for. The kinds of that go into `setAside`. */
export function readTexts(
  sources: readonly Data[],
  options: InputOptions & { documents?: DocumentUnit; keepsInlineCode?: boolean },
  reporter: Reporter & { setAside?: Set<string> },
): Text[] {
  const whole = readWholeTexts(sources, options, reporter);
  if (options.plain) return whole;
  const wrapping = { keepsInlineCode: options.keepsInlineCode, keepsLines: (options.documents ?? 'file') !== 'file' };
  const kinds = new Set<string>();
  const texts = whole.map((text) => {
    if (text.row !== undefined) return text;
    const bare = withoutWrapping(text, wrapping);
    for (const kind of bare.setAside) kinds.add(kind);
    return bare.text;
  });
  if (kinds.size === 0) return texts;
  const told = `Set aside ${[...kinds].join('; ')}. Set ${option('plain')} to keep all.`;
  if (!texts.some(({ content }) => /[^\s\u200b]/.test(content))) {
    throw new InputError(`No text is left of ${nameOf(sources)}. ${told}`, { remedy: KEEP_ALL });
  }
  reporter.note(told);
  for (const kind of kinds) reporter.setAside?.add(kind);
  return texts;
}

/** All the text of each source. Among several, an empty file is an empty text and a binary one is left out. */
export function readWholeTexts(sources: readonly Data[], options: InputOptions, reporter: Reporter): Text[] {
  const names = fileNames(sources);
  const texts = sources.flatMap((source, i) => {
    if (sources.length === 1 || isTable(source)) return readSource(source, names[i], options, reporter);
    reporter.progress('Opening files', i / sources.length);
    if (source.size === 0) return [{ file: names[i], content: '', line: 0 }];
    return isReadable(source, options, reporter) ? readSource(source, names[i], options, reporter) : [];
  });
  if (!texts.some(({ content }) => /\S/.test(content))) throw new InputError(`There is no text in ${nameOf(sources)}.`);
  return texts;
}

export function nameOf(sources: readonly Data[]): string {
  if (sources.length > 1 && sources.every(isSelection)) return `the selections in ${sources[0].name}`;
  if (sources.length > 2) return counted(sources.length, 'file');
  return listed(sources.map((source) => (isSelection(source) ? `the selection in ${source.name}` : source.name)));
}

/** Files of one name in different folders go by their whole location. */
function fileNames(sources: readonly Data[]): string[] {
  const files = sources.map((source, i) => ({
    name: source.name,
    location: isTable(source) ? `${source.name} (${i + 1})` : source.location,
  }));
  const locations = new Map(files.map(({ name, location }) => [name, location]));
  const shared = new Set(
    files.filter(({ name, location }) => locations.get(name) !== location).map(({ name }) => name),
  );
  return files.map(({ name, location }) => (shared.has(name) ? location : name));
}

function isReadable(source: Source, options: InputOptions, reporter: Reporter): boolean {
  if (source.format) return true;
  try {
    detectEncoding(source, options.encoding);
    return true;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    reporter.warn(`A file was left out: ${error.message}`);
    return false;
  }
}

function readSource(source: Data, file: string, options: InputOptions, reporter: Reporter): Text[] {
  if (isTable(source)) return readColumn(source, file, options, reporter) ?? [];
  const cells = ifTable(source, options, reporter, () => readColumn(source, file, options, reporter));
  if (cells) return cells;
  if (options.where)
    throw new InputError(`${source.name} is read as plain text, which has no rows for ${option('where')}.`);
  const { line, character } = source.origin ?? { line: 0, character: 0 };
  return [{ file, content: readPlainText(source, options.encoding, reporter), line, character }];
}

export function readPlainText(source: Source, givenEncoding: string | undefined, reporter: Reporter): string {
  // Finding the encoding would read all of it.
  refuseLargeText(source);
  const encoding = detectEncoding(source, givenEncoding);
  const told = `${source.name} was read as ${describeEncoding(encoding)}.`;
  if (encoding.isGuess) reporter.warn(`${told} If letters look wrong, set ${option('encoding')}.`);
  else if (encoding.name !== 'utf-8' || encoding.hasStrayBytes) reporter.note(told);
  if (!source.isDecoded) reporter.chose?.({ encoding: encoding.name });
  return readText(source, encoding);
}

/** The entries of a file that lists words: separated by line ends, commas or semicolons, with # for comments. */
export function readWordList(source: Data, reporter: Reporter): string[] {
  if (isTable(source)) return labelsOf(source, source.columns[0]).levels;
  const content = readPlainText(source, undefined, { ...reporter, chose: undefined }).replace(/^\s*#.*/gm, '');
  return content.split(/[\s;]+|,(?!\d)/).flatMap((entry) => entry.replace(/^"|"$/g, '') || []);
}
