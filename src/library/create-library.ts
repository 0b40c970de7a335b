// Quern's operations as functions. scripts/build/library-types.ts declares them for TypeScript.
import { overwriteError } from '../jobs/guard-sources';
import type { Input, Returned } from '../jobs/job';
import type { Host } from '../jobs/platform';
import { operations } from '../operations';
import type { Operation } from '../operations/operation';
import { readTable, writeTable } from '../operations/read-write';
import { fromRows } from './from-rows';
import { HeldTable, rowsOf } from './held-table';
import { InputError } from './input-error';
import { isPlace, lastPartOf, prepareCall, type Places, type PreparedCall } from './prepare-call';
import { rowStream } from './row-stream';
import { inProgramTerms, publicError, runCall } from './run-call';
import type { Notes, Result, Table } from './types';

export type Library = Readonly<Record<string, unknown>>;

export function createLibrary(host: Host, places: Places): Library {
  const prepare = (operation: Operation, input: unknown, options: unknown): Promise<PreparedCall> =>
    prepareCall(places, operation, input, options).catch((error: unknown) => Promise.reject(publicError(error)));

  async function call(operation: Operation, input: unknown, options: unknown): Promise<Result<object>> {
    const prepared = await prepare(operation, input, options);
    const heard: Notes = { notes: [], warnings: [] };
    const { outcome, returned } = await runCall(host, prepared, { kind: 'caller', picture: prepared.picture }, heard);
    const { chosen, text, table, picture, log } = returned as Returned;
    const result = { summary: inProgramTerms(outcome?.summary ?? ''), ...heard, chosen, ...(picture && { picture }) };
    if (!table) return { text, ...result };
    return { table: heldTable(table, prepared, heard), ...result, ...(log && { log: [...rowsOf(log)] }) };
  }

  async function write(table: unknown, place: unknown, options: unknown): Promise<Notes> {
    if (!(table instanceof HeldTable)) throw new InputError('writeTable takes a table from Quern, and then a path.');
    if (!isPlace(place)) throw new InputError('writeTable needs the path of the file to write.');
    const [prepared, location] = [await prepare(writeTable, table, options), places.resolve(place)];
    if (prepared.job.guarded.includes(location)) throw publicError(overwriteError(String(place)));
    const heard: Notes = { notes: [], warnings: [] };
    const path = places.access ? lastPartOf(location) : location;
    const { written } = await runCall(host, prepared, { kind: 'file', path }, heard);
    if (written) await places.access?.write(location, written);
    return heard;
  }

  const functions = operations.map((operation) => {
    const run = (input: unknown, options?: unknown): Promise<Result<object>> => call(operation, input, options);
    const iterate = (input: unknown, options?: unknown): unknown =>
      rowStream(host, () => prepare(operation, input, options));
    Object.defineProperty(run, 'name', { value: operation.id });
    return [operation.id, operation.isBulk ? Object.assign(run, { iterate }) : run] as const;
  });
  return Object.freeze({
    InputError,
    fromRows,
    readTable: async (file: unknown, options?: unknown) =>
      (await call(readTable, isPlace(file) ? { file } : file, options)).table,
    writeTable: write,
    ...Object.fromEntries(functions),
  });
}

function heldTable({ file, state, rows }: NonNullable<Returned['table']>, { job }: PreparedCall, heard: Notes): Table {
  const { name, content } = file ?? (job.inputs[0] as Extract<Input, { kind: 'content' }>);
  const input = { kind: 'content', name, location: '', content, table: state } as const;
  return new HeldTable({ input, sources: job.guarded }, rows, heard.warnings);
}
