import { Uri } from 'vscode';
import { findOperation } from '../../operations';
import { stillValid } from '../options';
import type { Request, StoredRequest } from '../request';

export function storeRequest({ operation, target: { uris, selections }, ...rest }: Request): StoredRequest {
  return { operation: operation.id, uris: uris.map(String), selections, ...rest };
}

export function restoreRequest({ operation: id, uris, selections, options, ...rest }: StoredRequest): Request {
  const operation = findOperation(id);
  const target = { uris: uris.map((uri) => Uri.parse(uri)), selections };
  return { operation, target, options: stillValid(operation, options), ...rest };
}
