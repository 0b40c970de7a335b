import type { Text } from '../corpus/documents';
import { chatStamps } from './chat';
import { gutenbergLicence } from './gutenberg';
import { markdownCode } from './markdown';
import { subtitleTimings } from './subtitles';
import type { Unwrapper, WrappingOptions } from './unwrapper';

const UNWRAPPERS: [what: string, unwrap: Unwrapper][] = [
  ["Project Gutenberg's header and licence", gutenbergLicence],
  ['the numbers, timings and styles of subtitles', subtitleTimings],
  ["the chat's dates, senders and notices", chatStamps],
  ["Markdown's code and link targets", markdownCode],
];

/** The text with blanks in place of its wrapping, so that every word keeps its position, and what that wrapping was. */
export function withoutWrapping(text: Text, options: WrappingOptions): { text: Text; setAside: string[] } {
  // So that the patterns need not know of line ends that are a bare carriage return.
  let content = text.content.includes('\n') ? text.content : text.content.replaceAll('\r', '\n');
  const setAside: string[] = [];
  for (const [what, unwrap] of UNWRAPPERS) {
    const bare = unwrap(content, text.file, options);
    if (bare === content) continue;
    content = bare;
    setAside.push(what);
  }
  return { text: setAside.length > 0 ? { ...text, content, original: text.content } : text, setAside };
}
