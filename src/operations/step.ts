// The one way to run an operation. The editor, the CLI and the library all come through here.
import type { Values } from '../core/base/option-values';
import type { Data } from '../core/formats/data';
import { MemoryWriter, type ByteWriter } from '../core/io/byte-writer';
import { memorySource } from '../core/io/source';
import type { Table } from '../core/table/types';
import { exclusiveGroups } from './check-options';
import type { Context, Operation, OutputFormat, Product, TypedOperation } from './operation';
import { resultName } from './output-name';
import { withDefaults, type OptionsOf, type Parameters } from './parameter';

export interface Note {
  text: string;
  /** It may change what the result means. */
  isWarning: boolean;
}

export interface StepResult extends Product {
  table?: Table;
  /** For a result that is no table, unless it was streamed. */
  text?: string;
  suffix: string;
  /** What was guessed, as options. With these added, the step gives the same result. */
  chosen: Values;
  /** The same with the options that were given, and with those that exclude each other: for controls to show. */
  settled: Values;
  notes: Note[];
  /** The first table that the step read, if all guesses were asked for. */
  read?: Table;
}

export interface StepContext extends Omit<Context, 'stream'> {
  /** `chosen` is to have the guesses about each column too. */
  wantsAllGuesses?: boolean;
  /** Takes a bulk result as it is made. What it does not take is held, and returned as the table or the text. */
  stream?(format: OutputFormat): ByteWriter | undefined;
}

/** `given` has been checked against the declaration. */
export async function step<Declared extends Parameters>(
  typed: TypedOperation<Declared>,
  inputs: readonly Data[],
  given: Partial<OptionsOf<Declared>>,
  context: StepContext,
): Promise<StepResult> {
  const operation = typed as unknown as Operation;
  const notes: Note[] = [];
  const guesses: Values = {};
  const tables: Table[] = [];
  let held: { format: OutputFormat; writer: MemoryWriter } | undefined;
  const options = { ...given, ...withDefaults(operation.parameters, given as Values) } as OptionsOf<Parameters>;
  const product = await operation.run(operation.input === 'text' ? inputs : inputs[0], options, {
    ...context,
    note: (text) => (notes.push({ text, isWarning: false }), context.note(text)),
    warn: (text) => (notes.push({ text, isWarning: true }), context.warn(text)),
    onRead: (table) => tables.push(table),
    isGiven: (name) => (given as Values)[name] !== undefined,
    chose(values) {
      // One option cannot say two things of two inputs.
      for (const [name, value] of Object.entries(values))
        guesses[name] = name in guesses && String(guesses[name]) !== String(value) ? undefined : value;
    },
    stream: (format) => context.stream?.(format) ?? (held = { format, writer: new MemoryWriter() }).writer,
  });

  const settled = { ...guesses, ...product.chosen };
  const ofColumns =
    context.wantsAllGuesses && tables.length === 1 ? (await import('./chosen-columns')).chosenColumns(tables[0]) : {};
  const chosen = guessed(operation, given, { ...ofColumns, ...settled });
  const suffix = held?.format.suffix ?? product.suffix ?? operation.id;
  const result = {
    ...product,
    table: undefined,
    suffix,
    notes,
    settled,
    chosen,
    read: context.wantsAllGuesses ? tables.at(0) : undefined,
  };
  const { table } = product;
  if (table && 'columns' in table) return { ...result, table };
  const name = resultName(inputs[0].name, { suffix, extension: 'csv' });
  if (table) return { ...result, table: (await import('./result-table')).madeTable(operation, name, table) };
  if (!held) return result;
  const bytes = held.writer.take();
  if (held.format.extension !== 'csv') return { ...result, text: bytes.toString() };
  return { ...result, table: (await import('./result-table')).readResult(operation, memorySource(name, bytes)) };
}

function guessed(operation: Operation, given: Record<string, unknown>, settled: Values): Values {
  const chosen: Values = {};
  const isSet = (name: string): boolean => name in chosen || (given[name] !== undefined && given[name] !== 'auto');
  for (const [name, value] of Object.entries(settled)) {
    const rivals = [name, ...exclusiveGroups(operation).flatMap((group) => (group.includes(name) ? group : []))];
    if (value !== undefined && Object.hasOwn(operation.parameters, name) && !rivals.some(isSet)) chosen[name] = value;
  }
  return chosen;
}
