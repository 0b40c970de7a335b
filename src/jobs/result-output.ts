import { isBinaryName, type TableFormat } from '../core/formats/export-formats';
import type { gzipTo } from '../core/formats/gzip/gzip';
import { ByteWriter, type Sink } from '../core/io/byte-writer';
import { decode } from '../core/io/encoding';
import type { Source } from '../core/io/source';
import type { Warn } from '../core/table/origin';
import type { Table } from '../core/table/types';
import type { Annotations, OutputFormat, ResultTable } from '../operations/operation';
import { ownFormatOf, resultName, targetOf } from '../operations/output-name';
import type { StepResult } from '../operations/step';
import { Annotator } from './annotator';
import type { Destination, ResultDocument } from './job';
import type { Files } from './platform';

type Saved = Pick<StepResult, 'table' | 'suffix' | 'explanations' | 'annotations'>;

/** Carries a step's result to its destination, in the format that the file's name says. */
export class ResultOutput {
  private opened?: { format: OutputFormat; end(): number };
  private sink?: Sink;
  /** What is meant for an editor, until it outgrows one. */
  private held: Buffer[] = [];
  private heldSize = 0;
  private isWrittenAnew?: boolean;

  private constructor(
    private readonly files: Files,
    private readonly destination: Destination,
    private readonly partialSuffix: string,
    private readonly sourceName: string,
    /** The file's, if the user chose one. */
    private readonly name: string | undefined,
    private readonly gzip: typeof gzipTo | undefined,
  ) {
    // Opened before the work starts, so that a folder that cannot be written to costs no waiting.
    if (destination.kind === 'file') this.sink = files.create(destination.path, partialSuffix);
  }

  /** For an editor, the copy of a compressed source is compressed too. */
  static async create(
    files: Files,
    destination: Destination,
    partialSuffix: string,
    source: Pick<Source, 'name' | 'isGzipped'>,
  ): Promise<ResultOutput> {
    const name = destination.kind === 'file' ? files.nameOf(destination.path) : undefined;
    const isPacked = name === undefined ? destination.kind === 'editor' && source.isGzipped : /\.gz$/i.test(name);
    const gzip = isPacked ? (await import('../core/formats/gzip/gzip')).gzipTo : undefined;
    return new ResultOutput(files, destination, partialSuffix, source.name, name, gzip);
  }

  /** Undefined if the name asks for another format, which takes a whole table. */
  stream(format: OutputFormat): ByteWriter | undefined {
    return this.targetFor(format) ? undefined : this.open(format);
  }

  /** Writes the result's table, unless it was streamed. */
  async finish(
    result: Saved,
    declared: ResultTable | undefined,
    warn: Warn,
  ): Promise<{ document?: ResultDocument; annotations?: Annotations }> {
    if (this.destination.kind === 'panel') return {};
    const annotations = result.table ? await this.save(result.table, result, declared, warn) : result.annotations;
    if (!this.opened) return {};
    const { format, end } = this.opened;
    const size = end();
    const isDeclared = declared && (format.extension === 'csv' || declared.asCsv);
    const document: ResultDocument = {
      name: resultName(this.sourceName, format),
      size,
      isWrittenAnew: this.isWrittenAnew,
      table: format.copyOf ? 'copy' : isDeclared ? 'declared' : format.extension === 'csv' ? 'guessed' : undefined,
      encoding: format.copyOf?.encoding.name ?? 'utf-8',
    };
    // No editor shows so large a text, but the table editor still marks its cells.
    const cellsOnly = annotations?.cells && { ...annotations, spans: new Int32Array() };
    if (this.sink) return { document, annotations: this.destination.kind === 'editor' ? cellsOnly : undefined };

    const bytes = Buffer.concat(this.held);
    if (isBinaryName(document.name))
      return { document: { ...document, bytes }, annotations: cellsOnly && { ...cellsOnly, isEditedSource: false } };
    const { copyOf } = format;
    const textOf = (part: Buffer): string =>
      copyOf ? decode(part, copyOf.encoding).replace(/^\ufeff/, '') : part.toString();
    return {
      document: { ...document, bytes, text: textOf(bytes) },
      annotations: annotations && { ...annotations, spans: characterOffsets(annotations.spans, bytes, textOf) },
    };
  }

  private async save(
    table: Table,
    { suffix, explanations }: Saved,
    declared: ResultTable | undefined,
    warn: Warn,
  ): Promise<Annotations | undefined> {
    const own: OutputFormat = declared ? { suffix, extension: 'csv' } : { suffix, ...ownFormatOf(table) };
    const target = this.targetFor(own);
    const annotator =
      this.destination.kind === 'editor' && explanations ? new Annotator(explanations, table) : undefined;
    const { saveTable } = await import('../core/formats/save-table');
    const output = this.open(target ? { suffix, extension: target } : own);
    const onWrittenAnew = (): void => void (this.isWrittenAnew = true);
    await saveTable(table, target, output, { warn, title: suffix, onWrittenAnew, onWritten: annotator?.onWritten });
    return annotator?.finish();
  }

  private targetFor(format: OutputFormat): TableFormat | undefined {
    return this.name === undefined ? undefined : targetOf(this.name, format);
  }

  private open(given: OutputFormat): ByteWriter {
    const gzip = this.name !== undefined || given.copyOf ? this.gzip : undefined;
    const format = gzip ? { ...given, extension: `${given.extension}.gz` } : given;
    if (this.destination.kind === 'stdout') this.sink = this.files.stdout(format);
    let size = 0;
    const write: Sink = (bytes) => ((size += bytes.length), this.write(bytes));
    const packer = gzip?.(write);
    const writer = new ByteWriter(packer?.write ?? write);
    this.opened = { format, end: () => (writer.flush(), packer?.end(), size) };
    return writer;
  }

  private write(bytes: Uint8Array): void {
    if (this.sink) return this.sink(bytes);
    if (this.destination.kind !== 'editor') return;
    this.held.push(Buffer.from(bytes));
    this.heldSize += bytes.length;
    if (this.heldSize <= this.destination.limit) return;
    this.sink = this.files.create(this.destination.overflowPath, this.partialSuffix);
    for (const part of this.held.splice(0)) this.sink(part);
  }
}

function characterOffsets(byteOffsets: Int32Array, bytes: Buffer, textOf: (part: Buffer) => string): Int32Array {
  let previous = 0;
  let characters = 0;
  return byteOffsets.map((offset) => {
    characters += textOf(bytes.subarray(previous, offset)).length;
    previous = offset;
    return characters;
  });
}
