import type { Uri } from 'vscode';
import type { Values } from '../../core/base/option-values';
import type { GridColumn } from '../../core/view/grid';
import { changeOptions } from '../../operations/check-options';
import type { Operation } from '../../operations/operation';
import { applicable } from '../../operations/parameter';
import { stillValid } from '../memory';
import type { Result } from '../results/result';
import { runRequest, runWithPrompts } from '../run-request';
import type { Services } from '../services';
import { restoreRequest } from '../stored-request';

/** The rows and the column that an operation is started on. */
export interface Start {
  uri: Uri;
  reading: Values;
  where: string;
  column?: GridColumn;
}

/** Goes on as from the menu. The rows shown are an option like any other, so the CLI can repeat the run. */
export async function startOperation(services: Services, operation: Operation, start: Start): Promise<void> {
  const { uri, reading, where, column } = start;
  const remembered = Object.entries(services.memory.lastOptions(operation, uri));
  const answers = Object.fromEntries(remembered.filter(([name]) => !operation.parameters[name].isReading));
  const chosen = column ? optionsOn(column, operation) : {};
  const options = changeOptions(operation, answers, {
    ...stillValid(operation, reading),
    ...chosen,
    where: where || undefined,
  });
  await runWithPrompts(services, { operation, target: { uris: [uri] }, options }, 'first', {}, Object.keys(chosen));
}

function optionsOn({ name, type }: GridColumn, { id, input }: Operation): Values {
  if (input === 'text') return { column: name };
  if (input === 'baskets') return { itemColumn: name };
  if (id === 'plot') return { kind: type === 'number' || type === 'date' ? 'histogram' : 'bar', x: name };
  return { columns: [name] };
}

/** Runs a result's request again with other options, into the same tab. */
export async function runInPlace(services: Services, replacing: Result, changes: Values): Promise<void> {
  const { operation, target, options } = restoreRequest(replacing.request);
  const wanted = changeOptions(operation, options, changes);
  // An option of the earlier method, such as its k, may mean something else to this one.
  const offered = new Set(applicable(operation.parameters, wanted).map(([name]) => name));
  const isKept = (name: string): boolean =>
    !('method' in changes) || (offered.has(name) && !(name === 'k' && changes.method !== options.method));
  const kept = Object.fromEntries(Object.entries(wanted).filter(([name]) => isKept(name) || name === 'methods'));
  await runRequest(services, { operation, target, options: kept }, { replacing });
}
