// From a program's arguments to a job.
import type { Values } from '../core/base/option-values';
import type { Input, Job } from '../jobs/job';
import { checkOptions } from '../operations/check-options';
import type { Operation } from '../operations/operation';
import { fileOptions } from '../operations/parameter';
import { hasCharts } from '../operations/picture-parameters';
import { laidOverReading } from '../operations/reading-options';
import { HeldTable } from './held-table';
import { InputError } from './input-error';
import type { CallOptions, PictureOptions } from './types';

const MOST_THREADS = 99;

/** How a program's paths and URLs are reached: on a disk, or through an editor. */
export interface Places {
  /** The same from any working folder. */
  resolve(place: string | URL): string;
  /** Unset where a worker can open files itself. */
  access?: { read(place: string): Promise<Uint8Array>; write(place: string, bytes: Uint8Array): Promise<void> };
}

export interface PreparedCall extends CallOptions, PictureOptions {
  job: Omit<Job, 'destination'> & { guarded: string[] };
}

export async function prepareCall(
  places: Places,
  operation: Operation,
  given: unknown,
  allOptions: unknown = {},
): Promise<PreparedCall> {
  if (typeof allOptions !== 'object' || allOptions === null || Array.isArray(allOptions))
    throw new InputError(`The options of ${operation.id} must be an object.`);
  const { signal, onProgress, threads, picture, ...own } = allOptions as CallOptions & PictureOptions;
  if (picture !== undefined && !hasCharts(operation)) throw new InputError(`${operation.id} has no chart to draw.`);
  if (![undefined, 'svg', 'png'].includes(picture)) throw new InputError('picture must be svg or png.');
  if (signal !== undefined && !(signal instanceof AbortSignal)) throw new InputError('signal must be an AbortSignal.');
  if (onProgress !== undefined && typeof onProgress !== 'function')
    throw new InputError('onProgress must be a function.');
  if (threads !== undefined && !(Number.isInteger(threads) && threads >= 1 && threads <= MOST_THREADS))
    throw new InputError(`threads must be a whole number from 1 to ${MOST_THREADS}.`);

  const entries = Object.entries<unknown>(own).filter(([, value]) => value !== undefined && value !== null);
  const files = entries.filter(
    ([name]) => Object.hasOwn(operation.parameters, name) && operation.parameters[name].type === 'file',
  );
  let options = checkOptions(operation, { ...own, ...Object.fromEntries(files.map(([name]) => [name, name])) });

  const inEntries = fileOptions(operation.parameters, options).filter(([name]) => !(name in options));
  const guarded = new Set<string>();
  const inputOf = async (data: unknown, role: string): Promise<Input> => {
    if (data instanceof HeldTable) {
      const { input, sources } = HeldTable.storedOf(data);
      sources.forEach((source) => guarded.add(source));
      return input;
    }
    const { file, name, content } = Object(data) as { file?: unknown; name?: unknown; content?: unknown };
    if (typeof name === 'string' && (typeof content === 'string' || content instanceof Uint8Array))
      return {
        kind: 'content',
        name,
        location: '',
        content: typeof content === 'string' ? content : new Uint8Array(content),
      };
    if (!isPlace(file))
      throw new InputError(`${role} takes a table from readTable or fromRows, { file: path } or { name, content }.`);
    const location = places.resolve(file);
    guarded.add(location);
    if (!places.access) return { kind: 'path', path: typeof file === 'string' ? file : location };
    return { kind: 'content', name: lastPartOf(location), location, content: await places.access.read(location) };
  };

  const list: unknown[] = operation.input === 'text' && Array.isArray(given) ? given : [given];
  if (list.length === 0) throw new InputError(`${operation.id} was given an empty list.`);
  const asText = (content: string, index: number): unknown => ({
    name: list.length > 1 ? `text ${index + 1}` : 'text',
    content,
  });
  const [inputs, attachments] = await Promise.all([
    Promise.all(
      list.map((data, index) =>
        inputOf(operation.input === 'text' && typeof data === 'string' ? asText(data, index) : data, operation.id),
      ),
    ),
    Promise.all(
      [...files, ...inEntries].map(
        async ([name, data]) => [name, await inputOf(isPlace(data) ? { file: data } : data, name)] as const,
      ),
    ),
  ]);
  const [first] = inputs;
  // Lines of baskets also pass for a table, so the miner is to see the file as the CLI would.
  if (
    operation.input === 'baskets' &&
    first.kind === 'content' &&
    first.table &&
    !first.table.revision &&
    !first.table.madeBy
  ) {
    options = { ...options, ...laidOverReading(first.table.options, options) } satisfies Values;
    inputs[0] = { ...first, table: undefined };
  }
  const job = { operation: operation.id, options, inputs, attachments: Object.fromEntries(attachments), threads };
  return { job: { ...job, guarded: [...guarded] }, signal, onProgress, picture };
}

export function isPlace(value: unknown): value is string | URL {
  return (typeof value === 'string' && value !== '') || value instanceof URL;
}

export function lastPartOf(location: string): string {
  return decodeURIComponent(location.slice(location.lastIndexOf('/') + 1));
}
