import { CR, LF } from '../../formats/delimited/scan/scanner';
import { Kernel } from '../../wasm/kernel';
import type { BatchVisitor } from '../batches';
import wasm from './number-lines.as.ts?wasm';
import type { Place } from './sample';

interface Exports {
  reserve(bytes: number): number;
  scan(bytes: number, length: number, firstLine: number, batch: number): number;
  linesRead(): number;
  emptyLinesRead(): number;
  numbersWritten(): number;
}

/** A line that does not fit is left to the general reader. */
const CAPACITY = 1 << 19;

/**
 * Reads the lines that hold only small numbers and spaces, as in the FIMI format, many times faster than the general
 * reader. The chunks start at `top`. `rest` is the place of the first other line, if there is one.
 */
export function readNumberLines(
  chunks: Iterable<Uint8Array>,
  top: Place,
  itemFor: (number: number) => number,
  visit: BatchVisitor,
): { emptyLines: number; rest?: Place } {
  const kernel = new Kernel<Exports>(wasm, { 'number-lines.as': { itemFor } });
  const { exports } = kernel;
  const bytesAddress = exports.reserve(CAPACITY + 1);
  // The shortest basket takes two bytes, and three numbers.
  const batchAddress = exports.reserve(8 * CAPACITY);
  const bytes = kernel.bytes(bytesAddress, CAPACITY + 1);
  const place = { ...top };
  let [held, emptyLines] = [0, 0];

  /** False if a line before `end` is of another kind. */
  const scanUpTo = (end: number): boolean => {
    const reached = exports.scan(bytesAddress, end, place.line, batchAddress);
    visit(kernel.ints(batchAddress, exports.numbersWritten()));
    place.start += reached;
    place.line += exports.linesRead();
    emptyLines += exports.emptyLinesRead();
    bytes.copyWithin(0, end, held);
    held -= end;
    return reached === end;
  };
  for (const chunk of chunks) {
    if (held + chunk.length > CAPACITY) return { emptyLines, rest: place };
    bytes.set(chunk, held);
    held += chunk.length;
    // A CR at the very end may be half of a line break.
    let end = held - Number(bytes[held - 1] === CR);
    while (end > 0 && bytes[end - 1] !== LF && bytes[end - 1] !== CR) end--;
    if (!scanUpTo(end)) return { emptyLines, rest: place };
  }
  if (held > 0) bytes[held++] = LF;
  const isWhole = scanUpTo(held);
  return { emptyLines, rest: isWhole ? undefined : place };
}
