import { isBinaryName } from '../core/formats/export-formats';
import { ByteWriter, type Sink } from '../core/io/byte-writer';
import { decode } from '../core/io/encoding';
import type { Annotations, OutputFormat, ResultTable } from '../operations/operation';
import type { Destination, ResultDocument } from './job';
import type { Files } from './platform';

/** Carries what an operation writes to its destination. */
export class ResultOutput {
  private opened?: { format: OutputFormat; writer: ByteWriter };
  private sink?: Sink;
  /** What is meant for an editor, until it outgrows one. */
  private held: Buffer[] = [];
  private heldSize = 0;

  constructor(
    private readonly files: Files,
    private readonly destination: Destination,
    private readonly partialSuffix: string,
    private readonly sourceName: string,
  ) {
    // Opened before the work starts, so that a folder that cannot be written to costs no waiting.
    if (destination.kind === 'file') this.sink = files.create(destination.path, partialSuffix);
  }

  open(format: OutputFormat): ByteWriter {
    if (this.destination.kind === 'stdout') this.sink = this.files.stdout(format);
    this.opened = { format, writer: new ByteWriter((bytes) => this.write(bytes)) };
    return this.opened.writer;
  }

  finish(
    annotations: Annotations | undefined,
    declared: ResultTable | undefined,
  ): { document?: ResultDocument; annotations?: Annotations } {
    if (!this.opened || this.destination.kind === 'panel') return {};
    const { format, writer } = this.opened;
    writer.flush();
    const stem = this.sourceName.replace(/(?<=.)\.[^.]*(\.gz)?$/i, '');
    const isDeclared = declared && (format.extension === 'csv' || declared.asCsv);
    const document: ResultDocument = {
      name: `${stem}.${format.suffix}.${format.extension}`,
      size: writer.position,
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
