import type { PlainRows } from '../jobs/job';
import type { Host, Thread } from '../jobs/platform';
import { rowsOf } from './held-table';
import { InputError } from './input-error';
import type { PreparedCall } from './prepare-call';
import { runCall } from './run-call';
import type { Notes, Row, RowStream } from './types';

/** The work starts with the first row that is asked for, and ends with the loop. */
export function rowStream(host: Host, prepare: () => Promise<PreparedCall>): RowStream {
  const heard: Notes = { notes: [], warnings: [] };
  const rows = streamRows(host, prepare, heard);
  return { ...heard, [Symbol.asyncIterator]: () => rows };
}

async function* streamRows(host: Host, prepare: () => Promise<PreparedCall>, heard: Notes): AsyncGenerator<Row> {
  const call = await prepare();
  const { count, format } = call.job.options;
  if (count || (call.job.operation === 'itemsets' && format !== undefined && format !== 'csv'))
    throw new InputError(`With ${count ? 'count' : `format ${String(format)}`} the result is a text, and has no rows.`);
  // Without shared memory, as in most browsers, the worker cannot be made to wait.
  const taken = typeof SharedArrayBuffer === 'undefined' ? undefined : new Int32Array(new SharedArrayBuffer(4));
  const [parts, leaving] = [[] as PlainRows[], new AbortController()];
  let [wake, isOver] = [(): void => {}, false];
  let thread: Thread | undefined;
  const running = runCall(host, call, { kind: 'caller', parts: { taken } }, heard, {
    signal: leaving.signal,
    onStart: (started) => (thread = started),
    onPart: (rows) => (parts.push(rows), wake()),
  });
  const settled = running
    .then(
      ({ returned }) => returned?.table && parts.push(returned.table.rows),
      () => parts.splice(0),
    )
    .then(() => ((isOver = true), wake()));
  try {
    while (parts.length > 0 || !isOver) {
      const part = parts.shift();
      if (!part) {
        thread?.ref?.();
        await new Promise<void>((resume) => (wake = resume));
        continue;
      }
      // A stream that is dropped half read must not keep the process alive.
      thread?.unref?.();
      if (taken) {
        Atomics.add(taken, 0, 1);
        Atomics.notify(taken, 0);
      }
      for (const row of rowsOf(part)) {
        call.signal?.throwIfAborted();
        yield row;
      }
    }
    await running;
  } finally {
    thread?.ref?.();
    leaving.abort();
    await settled;
  }
}
