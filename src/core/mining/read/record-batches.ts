import { InputError } from '../../base/errors';
import { option } from '../../base/option-names';
import type { Dialect } from '../../formats/delimited/scan/dialect-type';
import { Fields } from '../../formats/delimited/scan/fields';
import { scanRecords } from '../../formats/delimited/scan/scanner';
import type { Encoding } from '../../io/encoding';
import { utf8Chunks } from '../../io/read-text';
import type { Source } from '../../io/source';
import { UTF8 } from './sample';

const LONGEST_RECORD = 1 << 26;
/** Small enough that a batch's bytes and offsets stay in the processor's cache. */
const SLICE_SIZE = 1 << 15;

/** A file as UTF-8 from the offset `start` on, a small piece at a time. */
export function* slicesOf(
  source: Source,
  encoding: Encoding,
  start: number,
  onProgress?: (share: number) => void,
): Generator<Buffer> {
  let offset = 0;
  for (const chunk of utf8Chunks(source, encoding)) {
    onProgress?.(Math.min(1, offset / source.size));
    for (let at = Math.max(0, start - offset); at < chunk.length; at += SLICE_SIZE) {
      yield chunk.subarray(at, at + SLICE_SIZE);
    }
    offset += chunk.length;
  }
}

/** The records of slices that start at `line`: scanned fields, and how many of their records are complete. */
export function* recordBatches(
  slices: Iterable<Buffer>,
  line: number,
  dialect: Dialect,
  name: string,
): Generator<[fields: Fields, count: number]> {
  let pending: Buffer = Buffer.alloc(0);
  const waiting: Buffer[] = [];
  let [bytesRead, nextScan] = [0, 1];

  const scan = (isLast: boolean): [Fields, number] => {
    pending = Buffer.concat([pending, ...waiting.splice(0)]);
    const records = scanRecords(pending, dialect, { line });
    const count = isLast ? records.count : records.count - 1;
    const isEndless = count === 0 && pending.length > LONGEST_RECORD;
    const fault = records.faults.find(({ kind, record }) => kind === 'unclosed' && (record < count || isEndless));
    if (fault) {
      throw new InputError(
        `The quote (${dialect.quote}) that opens on line ${fault.line} of ${name} is not closed. Close it, or set ${option('quote')} to none.`,
        { line: fault.line, remedy: { label: 'Ignore Quotes', options: { quote: 'none' } } },
      );
    }
    if (isEndless) throw new InputError(`Line ${line} of ${name} is over 64 MB, too long for a basket.`, { line });
    return [new Fields(pending, UTF8, dialect, records), count];
  };

  for (const chunk of slices) {
    bytesRead += chunk.length;
    waiting.push(chunk);
    if (bytesRead < nextScan) continue;
    const [fields, count] = scan(false);
    yield [fields, count];
    // The last record may go on in the next chunk. Waiting until it has doubled keeps a very long one linear.
    pending = pending.subarray(fields.bound(count, 0));
    [line, nextScan] = [fields.line(count), bytesRead + pending.length];
  }
  yield scan(true);
}
