// The problems that the user has called no problems. They lie in the file's entry, and every run looks them up.
import { Uri } from 'vscode';
import { listOf } from '../../operations/column-entries';
import type { Request } from '../request';
import type { Services } from '../services';

type Source = Pick<Request, 'target' | 'options'>;

/** As selectors. A cleaned or filled copy goes by its source's, until it is given its own. */
export function ignoredIn({ memory, results }: Services, { target, options: { sheet } }: Source): string[] {
  const seen = new Set<string>();
  for (let file = target.uris.join(); !seen.has(file);) {
    seen.add(file);
    const own = memory.readings.ignoredIn(file, sheet);
    const result = own ? undefined : results.find(Uri.parse(file));
    if (result?.table !== 'copy') return own ?? [];
    [file, sheet] = [result.request.uris[0], result.request.options.sheet];
  }
  return [];
}

/** The option `ignore` of a run: the file's, and any that the request has itself. */
export function ignoredFor(services: Services, request: Request): string[] | undefined {
  if (!Object.hasOwn(request.operation.parameters, 'ignore')) return undefined;
  const all = new Set([...(request.isPinned ? [] : ignoredIn(services, request)), ...listOf(request.options.ignore)]);
  return all.size > 0 ? [...all] : undefined;
}

export function setIgnored({ memory, sources }: Services, { target, options }: Source, selectors: string[]): void {
  memory.readings.ignore(target.uris.join(), options.sheet, [...new Set(selectors)]);
  // A new entry needs the stamp by which its file is known under another name.
  void sources.recognize(target.uris[0]);
}
