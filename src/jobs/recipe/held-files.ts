import { InputError } from '../../core/base/errors';
import type { Sink } from '../../core/io/byte-writer';
import type { Input } from '../job';
import type { Files } from '../platform';
import { openSource } from '../sources';

export function collecting(parts: Buffer[]): Sink {
  return (bytes) => void parts.push(Buffer.from(bytes));
}

/** Files that are read from `contents` and written to `written`, by their URIs. */
export function heldFiles(base: Files, contents: Map<string, Input[]>, written: Map<string, Buffer[]>): Files {
  const nameOf = (uri: string): string => decodeURIComponent(uri.replace(/[?#].*/, '').replace(/^.*\//, ''));
  const openFolder = (uri: string): ReturnType<Files['open']>[] => {
    const inputs = contents.get(uri);
    if (!inputs) throw new InputError(`Cannot read ${nameOf(uri)}: there is no such file.`);
    return inputs.map((input) => openSource(base, input));
  };
  return {
    ...base,
    nameOf,
    openFolder,
    open: (uri) => openFolder(uri)[0],
    identityOf: (uri) => (contents.has(String(uri)) ? String(uri) : undefined),
    create: (uri) => collecting(written.set(uri, []).get(uri) as Buffer[]),
  };
}
