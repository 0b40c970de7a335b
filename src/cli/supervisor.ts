// One large allocation past a limit makes V8 end the whole process with a dump, and the system ends it without a word.
// Where that is likely the job runs in a second process, and this one tidies up and says what happened.
import { readFileSync, rmSync, statSync } from 'node:fs';
import { OUT_OF_MEMORY } from '../jobs/failure';
import { machineMemory } from '../jobs/node/memory';

/** From the job's process. Its own stderr is left to V8. */
type Message = { text: string } | { partials: string[] };

const MARK = 'QUERN_SUPERVISED';
const LARGE_INPUT = 200_000_000;
/** A job seldom takes more than this many times its input. */
const MOST_GROWTH = 30;
const DUMP = /out of memory|\bOOM\b|bad_alloc|Allocation failed|Fatal JavaScript invalid size/i;
/** Without it each WebAssembly memory reserves 10 GB of addresses. */
const NO_GUARD_PAGES = '--disable-wasm-trap-handler';
/** Ctrl+C, a request to end, and a closed terminal. */
const INTERRUPTS = ['SIGINT', 'SIGTERM', 'SIGHUP'];

const isSupervised = process.env[MARK] !== undefined && process.send !== undefined;
/** The width of the supervisor's stderr, if that is a terminal. */
export const supervisorColumns = isSupervised && process.env[MARK] !== 'log' ? Number(process.env[MARK]) : undefined;

export function tellSupervisor(message: Message): void {
  // With a callback, a supervisor that has gone raises no error.
  if (isSupervised) process.send?.(message, () => undefined);
}

/** Calls back on an interrupt, and when the supervisor has gone. */
export function onInterrupt(cancel: () => void): void {
  // Under a supervisor Ctrl+C comes twice. Otherwise the second ends the process at once.
  for (const signal of INTERRUPTS) process[isSupervised ? 'on' : 'once'](signal, cancel);
  if (isSupervised) process.once('disconnect', cancel).channel?.unref();
}

/** Prints on stderr. */
export function say(text: string): void {
  if (isSupervised) tellSupervisor({ text });
  else process.stderr.write(text);
}

function orElse<Value>(read: () => Value, otherwise: Value): Value {
  try {
    return read();
  } catch {
    return otherwise;
  }
}

/** Set by `ulimit -v` or `-d`, as on many shared machines. */
const hasUlimit = (): boolean =>
  /^Max (address space|data size) +\d/m.test(orElse(() => readFileSync('/proc/self/limits', 'utf8'), ''));

export function needsSupervisor(): boolean {
  const words = process.argv.slice(2);
  // A second process would not have these descriptors.
  if (isSupervised || words.some((word) => /\/(fd\/\d+|dev\/stderr)$/.test(word))) return false;
  const flags = [...process.execArgv, process.env.NODE_OPTIONS].join(' ');
  const size = words.reduce((sum, word) => sum + orElse(() => statSync(word).size, 0), 0);
  const isLarge = size > Math.min(LARGE_INPUT, machineMemory() / MOST_GROWTH);
  return isLarge || /--max[-_](old[-_]space|heap)[-_]size/.test(flags) || hasUlimit();
}

export async function supervise(): Promise<void> {
  const { fork } = await import('node:child_process');
  const savesAddresses = hasUlimit() && process.allowedNodeEnvironmentFlags.has(NO_GUARD_PAGES);
  const child = fork(__filename, process.argv.slice(2), {
    execArgv: [...process.execArgv, ...(savesAddresses ? [NO_GUARD_PAGES] : [])],
    env: { ...process.env, [MARK]: process.stderr.isTTY ? String(process.stderr.columns) : 'log' },
    stdio: ['inherit', 'inherit', 'pipe', 'ipc'],
  });
  let [partials, dump] = [[] as string[], ''];
  process.stderr.on('error', () => {});
  child.stderr?.setEncoding('utf8').on('data', (text: string) => (dump += text));
  child.on('message', (message: Message) => ('text' in message ? say(message.text) : (partials = message.partials)));
  // Windows has no signals to pass on, and gives Ctrl+C to both processes.
  for (const signal of INTERRUPTS) process.on(signal, () => process.platform === 'win32' || child.kill('SIGTERM'));

  child.on('close', (code, signal) => {
    const hasCrashed = code === null || (code > 2 && code !== 130);
    const isInterrupted = INTERRUPTS.includes(signal ?? '');
    if (!hasCrashed || isInterrupted) say(dump);
    else if (signal === 'SIGKILL')
      say('quern: The system ended the job, as it does when memory runs out. Try a part of the file.\n');
    else say(DUMP.test(dump) ? `quern: ${OUT_OF_MEMORY}\n` : `${dump}quern: The job crashed (${signal ?? code}).\n`);
    if (hasCrashed) for (const path of partials) rmSync(path, { force: true });
    process.exitCode = isInterrupted ? 130 : hasCrashed ? 1 : code;
  });
}
