import { InputError } from '../base/errors';
import { decode, detectEncoding, encode, type Encoding } from './encoding';
import { memorySource } from './source';

const LOST = '\ufffd';
/** Lines first, since a line tells two damaged words apart that look alike; then the words of edited lines. */
const STRETCHES = [/[^\r\n]+/g, /[^\r\n\t ,;|"]+/g];

export interface UnsavedText {
  /** Text only if the file's encoding lacks one of its letters. */
  content: Uint8Array | string;
  encoding?: string;
  warnings: string[];
}

/**
 * An editor's unsaved text as the bytes that its file would have. An editor that took a legacy file for UTF-8 has
 * lost its accented letters, which are fetched back from the saved bytes.
 */
export function asSaved(name: string, text: string, saved: Uint8Array, givenEncoding?: string): UnsavedText {
  const source = memorySource(name, saved);
  const warnings: string[] = [];
  let encoding: Encoding;
  try {
    encoding = detectEncoding({ ...source, warn: (warning) => warnings.push(warning) }, givenEncoding);
  } catch (error) {
    if (error instanceof InputError) return { content: text, warnings: [] };
    throw error;
  }
  const bytes = source.read(encoding.bomLength);
  const right = text.includes(LOST) ? decode(bytes, encoding) : LOST;
  const mended = right.includes(LOST) ? text : mend(text, bytes.toString(), right);
  if (mended.includes(LOST) && !right.includes(LOST)) {
    const line = mended.slice(0, mended.indexOf(LOST)).split(/\r\n?|\n/).length;
    warnings.push(
      `${name} is ${encoding.name}, but is open as UTF-8, so its unsaved text has lost letters, first on line ${line}. Revert it and choose "Reopen with Encoding".`,
    );
  }
  try {
    const content = encode(encoding.bomLength > 0 ? `\ufeff${mended}` : mended, encoding);
    return { content, encoding: encoding.name, warnings };
  } catch {
    return {
      content: mended,
      warnings: [...warnings, `${name} has letters that ${encoding.name} lacks, and was read as UTF-8.`],
    };
  }
}

/** Replaces each stretch that also stands in `damaged` by its twin in `right`, where there is only one. */
function mend(text: string, damaged: string, right: string): string {
  return STRETCHES.reduce((mended, pattern) => {
    const [wrongs, rights] = [damaged.match(pattern) ?? [], right.match(pattern) ?? []];
    if (wrongs.length !== rights.length || !mended.includes(LOST)) return mended;
    const twins = new Map<string, string>();
    wrongs.forEach((wrong, i) => {
      if (wrong !== rights[i]) twins.set(wrong, (twins.get(wrong) ?? rights[i]) === rights[i] ? rights[i] : wrong);
    });
    return mended.replace(pattern, (stretch) => twins.get(stretch) ?? stretch);
  }, text);
}
