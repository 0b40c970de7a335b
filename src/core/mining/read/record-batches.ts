import { InputError } from '../../errors';
import type { Encoding } from '../../io/encoding';
import { utf8Chunks } from '../../io/read-text';
import type { Source } from '../../io/source';
import { Fields } from '../../table/fields';
import { scanRecords } from '../../table/scanner';
import { UTF8, type Sample } from './sample';

const LONGEST_RECORD = 1 << 26;
/** Small enough that a batch's bytes and offsets stay in the processor's cache. */
const SLICE_SIZE = 1 << 15;

function* slices(chunks: Iterable<Buffer>): Generator<Buffer> {
  for (const chunk of chunks)
    for (let at = 0; at < chunk.length; at += SLICE_SIZE) yield chunk.subarray(at, at + SLICE_SIZE);
}

/** The records of a file, a piece at a time: scanned fields, and how many of their records are complete. */
export function* recordBatches(
  source: Source,
  encoding: Encoding,
  { dialect, top }: Sample,
  onProgress?: (share: number) => void,
): Generator<[fields: Fields, count: number]> {
  let { start, line } = top;
  let pending: Buffer = Buffer.alloc(0);
  const waiting: Buffer[] = [];
  let [bytesRead, nextScan] = [0, start + 1];

  const scan = (isLast: boolean): [Fields, number] => {
    pending = Buffer.concat([pending, ...waiting.splice(0)]);
    const records = scanRecords(pending, dialect, { start, line });
    const count = isLast ? records.count : records.count - 1;
    const isEndless = count === 0 && pending.length > LONGEST_RECORD;
    const fault = records.faults.find(({ kind, record }) => kind === 'unclosed' && (record < count || isEndless));
    if (fault) {
      throw new InputError(
        `The quote (${dialect.quote}) that opens on line ${fault.line} of ${source.name} is not closed. Close it, or set --quote to none.`,
        { line: fault.line, remedy: { label: 'Ignore Quotes', options: { quote: 'none' } } },
      );
    }
    if (isEndless)
      throw new InputError(`Line ${line} of ${source.name} is over 64 MB, too long for a basket.`, { line });
    return [new Fields(pending, UTF8, dialect, records), count];
  };

  for (const chunk of slices(utf8Chunks(source, encoding))) {
    onProgress?.(Math.min(1, bytesRead / source.size));
    bytesRead += chunk.length;
    waiting.push(chunk);
    if (bytesRead < nextScan) continue;
    const [fields, count] = scan(false);
    yield [fields, count];
    // The last record may go on in the next chunk. Waiting until it has doubled keeps a very long one linear.
    pending = pending.subarray(fields.bound(count, 0));
    [start, line, nextScan] = [0, fields.line(count), bytesRead + pending.length];
  }
  yield scan(true);
}
