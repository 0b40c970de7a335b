import type { Uri } from 'vscode';
import type { Values } from '../../core/base/option-values';
import type { GridColumn } from '../../core/view/grid';
import { changeOptions } from '../../operations/check-options';
import type { Operation } from '../../operations/operation';
import { applicable } from '../../operations/parameter';
import { optionsWhere } from '../options';
import type { Result } from '../results/result';
import { runRequest, startWithPrompts } from '../run-request';
import type { Services } from '../services';
import { applyChanges, newRequest } from '../sources/reading';

/** The rows and the column that an operation is started on. */
export interface Start {
  uri: Uri;
  /** The one that is shown, if there are several. */
  sheet?: string;
  where: string;
  column?: GridColumn;
}

/** Goes on as from the menu. The rows shown are an option like any other, so the CLI can repeat the run. */
export async function startOperation(services: Services, operation: Operation, start: Start): Promise<void> {
  const { uri, sheet, where, column } = start;
  const chosen = column ? optionsOn(column, operation) : {};
  const options = changeOptions(operation, services.memory.lastOptions(operation, uri), {
    sheet,
    where: where || undefined,
  });
  const request = newRequest(services, operation, { uris: [uri] }, options);
  await startWithPrompts(services, request, { changes: chosen, settled: Object.keys(chosen) });
}

function optionsOn({ name, type }: GridColumn, { id, input }: Operation): Values {
  if (input === 'text') return { column: name };
  if (input === 'baskets') return { itemColumn: name };
  if (id === 'plot') return { kind: type === 'number' || type === 'date' ? 'histogram' : 'bar', x: name };
  return { columns: [name] };
}

/** Runs a result's request again with other options, into the same tab. */
export async function runInPlace(services: Services, replacing: Result, changes: Values): Promise<void> {
  const before = services.reruns.requestOf(replacing);
  const request = applyChanges(services, before, changes);
  // An option of the earlier method, such as its k, may mean something else to this one.
  const offered = new Set(applicable(request.operation.parameters, request.options).map(([name]) => name));
  const isKept = (name: string): boolean =>
    !('method' in changes) || (offered.has(name) && !(name === 'k' && changes.method !== before.options.method));
  const options = optionsWhere(request.options, (name) => isKept(name) || name === 'methods');
  await runRequest(services, { ...request, options }, { replacing });
}
