import { UsageError } from '../core/base/errors';
import type { Data } from '../core/formats/data';
import { recognize } from '../core/formats/registry';
import type { Source } from '../core/io/source';
import type { Warn } from '../core/table/origin';
import type { Operation } from '../operations/operation';
import type { Input, Job } from './job';
import type { KeptSources } from './kept-sources';
import type { Files } from './platform';
import { openSource } from './sources';

export interface OpenedInput {
  /** As it lies in its file. */
  raw: Source;
  /** Unpacked, and with the reader of its format. */
  source: Source;
  data: Data;
}

/** A job's inputs, with a folder's files in its place, and the input behind each option of type `file`. */
export async function openInputs(
  files: Files,
  operation: Operation,
  { inputs, attachments, options }: Job,
  { warn, kept }: { warn: Warn; kept?: KeptSources },
): Promise<{ inputs: OpenedInput[]; attachments: [name: string, OpenedInput][] }> {
  if (operation.input !== 'text' && inputs.length !== 1)
    throw new UsageError(`${operation.id} reads one file, not ${inputs.length}.`);
  const rawOf = (role: string, input: Input): Source =>
    (role !== '' || inputs.length === 1 ? kept?.open(role, input) : undefined) ?? openSource(files, input);
  const open = async (role: string, input: Input, raw = rawOf(role, input)): Promise<OpenedInput> => {
    raw.warnings?.forEach(warn);
    const source = await recognize({ ...raw, warn });
    if (input.kind === 'path' || !input.table) return { raw, source, data: source };
    const { restoreTable } = await import('./table-state');
    return { raw, source, data: restoreTable(source, input.table, role === '' ? options : {}) };
  };
  const folderAt = (input: Input): Source[] | undefined =>
    operation.input === 'text' && input.kind === 'path' ? files.openFolder(input.path) : undefined;
  const found = inputs.flatMap((input) => (folderAt(input) ?? [rawOf('', input)]).map((raw) => ({ input, raw })));
  return {
    inputs: await Promise.all(found.map(({ input, raw }) => open('', input, raw))),
    attachments: await Promise.all(
      Object.entries(attachments).map(async ([name, input]) => [name, await open(name, input)]),
    ),
  };
}
