import type { Source } from '../core/io/source';
import type { Input } from './job';
import type { Files } from './platform';
import { openSource } from './sources';

const sameContent = (one?: Uint8Array | string, other?: Uint8Array | string): boolean =>
  one instanceof Uint8Array && other instanceof Uint8Array ? Buffer.compare(one, other) === 0 : one === other;

function isSame(one: Input, other: Input): boolean {
  if (one.encoding !== other.encoding) return false;
  if (one.kind === 'path' || other.kind === 'path') return JSON.stringify(one) === JSON.stringify(other);
  const isSamePlace = one.location === other.location && JSON.stringify(one.origin) === JSON.stringify(other.origin);
  return isSamePlace && sameContent(one.content, other.content) && sameContent(one.saved, other.saved);
}

/** The sources of a worker that serves one view. Each stays, with the table read from it, until its input changes. */
export class KeptSources {
  private readonly byRole = new Map<string, { input: Input; source: Source }>();

  constructor(private readonly files: Files) {}

  /** `role` is the option that names the file, or empty for the input itself. */
  open(role: string, input: Input): Source {
    const kept = this.byRole.get(role);
    if (kept && isSame(kept.input, input) && !kept.source.hasChanged?.()) return kept.source;
    this.byRole.delete(role);
    const source = { ...openSource(this.files, input), cacheKey: {} };
    this.byRole.set(role, { input, source });
    return source;
  }
}
