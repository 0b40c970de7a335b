import { plainColumns } from '../core/formats/json/plain-cells';
import { saveTable } from '../core/formats/save-table';
import { ByteWriter, MemoryWriter } from '../core/io/byte-writer';
import { memorySource, type Source } from '../core/io/source';
import type { Table } from '../core/table/types';
import type { Operation, OutputFormat } from '../operations/operation';
import { readTable } from '../operations/read-write';
import { readResult } from '../operations/result-table';
import type { StepResult } from '../operations/step';
import type { Destination, Job, PlainRows, Returned } from './job';
import { stateOf } from './table-state';

const PART_SIZE = 1 << 19;
const MOST_WAITING_PARTS = 2;
const [QUOTE, LINE_FEED] = [0x22, 0x0a];

const plainRows = (table: Table): PlainRows => ({ rowCount: table.rowCount, columns: plainColumns(table) });

/** Carries a step's result to the program that called it. */
export class CallerOutput {
  private writer?: ByteWriter;
  private header?: Buffer;
  private unsent: Buffer[] = [];
  private unsentSize = 0;
  private sentCount = 0;

  constructor(
    private readonly operation: Operation,
    private readonly parts: Extract<Destination, { kind: 'caller' }>['parts'],
    private readonly onPart: (rows: PlainRows) => void,
  ) {}

  /** Undefined if the result is to be held. */
  stream({ extension }: OutputFormat): ByteWriter | undefined {
    if (!this.parts || extension !== 'csv') return undefined;
    return (this.writer = new ByteWriter((bytes) => {
      this.unsent.push(Buffer.from(bytes));
      if ((this.unsentSize += bytes.length) >= PART_SIZE) this.sendWholeRows();
    }));
  }

  /** `source` is the first input, as it lies in its file. */
  async finish({ table, text, chosen, suffix, log }: StepResult, job: Job, source: Source): Promise<Returned> {
    if (this.writer) {
      this.writer.flush();
      this.sendWholeRows();
    }
    if (!table) return { chosen, text };
    const [rows, [first], { id }] = [plainRows(table), job.inputs, this.operation];
    if (!table.revised && id !== readTable.id) {
      const output = new MemoryWriter();
      await saveTable(table, undefined, output, { warn() {} });
      const file = { name: table.name, content: output.take() };
      return { chosen, table: { file, state: { options: {}, madeBy: id, suffix }, rows } };
    }
    const state = stateOf(table, first.kind === 'content' ? first.table : undefined, job.options);
    const file = first.kind === 'path' ? { name: source.name, content: source.read() } : undefined;
    const held = { file, state: { ...state, suffix: id === readTable.id ? undefined : suffix }, rows };
    return { chosen, table: held, log: log && plainRows(log()) };
  }

  /** Each part is read as the whole would be, under the same header. */
  private sendWholeRows(): void {
    const bytes = Buffer.concat(this.unsent);
    let [firstEnd, lastEnd, isQuoted] = [0, 0, false];
    for (let at = 0; at < bytes.length; at++) {
      if (bytes[at] === QUOTE) isQuoted = !isQuoted;
      else if (bytes[at] === LINE_FEED && !isQuoted) [firstEnd, lastEnd] = [firstEnd || at + 1, at + 1];
    }
    [this.unsent, this.unsentSize] = [[bytes.subarray(lastEnd)], 0];
    if (lastEnd === 0) return;
    const start = this.header ? 0 : firstEnd;
    this.header ??= Buffer.from(bytes.subarray(0, firstEnd));
    const csv = Buffer.concat([this.header, bytes.subarray(start, lastEnd)]);
    this.onPart(plainRows(readResult(this.operation, memorySource(this.operation.id, csv))));
    this.sentCount++;
    const taken = this.parts?.taken;
    for (let count; taken && this.sentCount - (count = Atomics.load(taken, 0)) > MOST_WAITING_PARTS;)
      Atomics.wait(taken, 0, count);
  }
}
