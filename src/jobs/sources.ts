import { memorySource, type Source } from '../core/io/source';
import { asSaved } from '../core/io/unsaved-text';
import type { Input } from './job';
import type { Files } from './platform';

export function openSource(files: Files, input: Input): Source {
  if (input.kind === 'path') return files.open(input.path, input.encoding);
  const { name, content, location, encoding, origin, saved } = input;
  if (!saved || typeof content !== 'string') return memorySource(name, content, { location, encoding, origin });
  const { content: bytes, ...traits } = asSaved(name, content, saved, encoding);
  return memorySource(name, bytes, { location, origin, ...traits });
}
