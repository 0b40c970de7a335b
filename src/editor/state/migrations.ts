// From format version 1, in which each request held a copy of how its file was read.
import type { Values } from '../../core/base/option-values';
import { findOperation } from '../../operations';
import { readingIn } from '../options';
import type { StoredRequest } from '../request';
import type { Result } from '../results/result';
import type { LineRange } from '../sources/selection';
import type { Readings } from './readings';

type RequestVersion1 = Omit<StoredRequest, 'selections'> & { selection?: LineRange };
type ResultVersion1 = Omit<Result, 'request' | 'source' | 'readWith'> & { request: RequestVersion1 };

/** Where the file has an option too, the file's is the newer. One that it lacks may have come from a program. */
export function migrateRequest({ selection, ...request }: RequestVersion1, readings: Readings): StoredRequest {
  const { uris, options } = request;
  const ofFile: Values = uris.length === 1 ? readings.correctionsOf(uris[0], options.sheet) : {};
  return {
    ...request,
    selections: selection && [selection],
    options: Object.fromEntries(Object.entries(options).filter(([name]) => !(name in ofFile))),
  };
}

export function migrateResult({ request, ...result }: ResultVersion1, readings: Readings): Result {
  const reading = readingIn(findOperation(request.operation), request.options);
  return { ...result, request: migrateRequest(request, readings), source: { reading }, readWith: reading };
}
