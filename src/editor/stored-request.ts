import { Range, Uri } from 'vscode';
import { findOperation } from '../operations';
import { stillValid } from './memory';
import type { Request, StoredRequest } from './request';

export function storeRequest({ operation, target: { uris, selection }, options }: Request): StoredRequest {
  return {
    operation: operation.id,
    uris: uris.map(String),
    selection: selection && [
      selection.start.line,
      selection.start.character,
      selection.end.line,
      selection.end.character,
    ],
    options,
  };
}

export function restoreRequest(stored: StoredRequest): Request {
  const operation = findOperation(stored.operation);
  const target = {
    uris: stored.uris.map((uri) => Uri.parse(uri)),
    selection: stored.selection && new Range(...stored.selection),
  };
  return { operation, target, options: stillValid(operation, stored.options) };
}
