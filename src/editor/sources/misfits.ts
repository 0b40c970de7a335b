// Corrections that name columns stop fitting when a column is renamed or retyped. They are kept, but not applied.
import type { Values } from '../../core/base/option-values';
import { failureOf } from '../../jobs/failure';
import { listOf } from '../../operations/column-entries';

/** Entries of a list that stand or fall together. */
interface Correction {
  name: string;
  entries: string[];
}

export interface Misfit extends Correction {
  reason: string;
}

export function withoutCorrections(options: Values, corrections: Correction[]): Values {
  const rest = { ...options };
  for (const { name, entries } of corrections) {
    const kept = listOf(rest[name]).filter((entry) => !entries.includes(entry));
    rest[name] = kept.length > 0 ? kept : undefined;
  }
  return rest;
}

export function isAboutInput(error: unknown): boolean {
  return ['input', 'usage'].includes(failureOf(error).kind);
}

/**
 * The entries of the lists in `suspects` with which `read` fails, found by halving. None if it fails without them too.
 */
export async function findMisfits(
  options: Values,
  suspects: string[],
  read: (options: Values) => Promise<unknown>,
): Promise<Misfit[]> {
  const all = suspects.flatMap((name): Correction[] => {
    const entries = listOf(options[name]);
    // Half of the columns of a time axis are another axis.
    const isOneValue = entries.length > 0 && !entries.some((entry) => /[=<>]/.test(entry));
    return isOneValue ? [{ name, entries }] : entries.map((entry) => ({ name, entries: [entry] }));
  });
  const misfits: Misfit[] = [];
  const failureWithFirst = (count: number): Promise<string | undefined> =>
    read(withoutCorrections(options, [...misfits, ...all.slice(count)])).then(
      () => undefined,
      (error: unknown) => (isAboutInput(error) ? failureOf(error).message : Promise.reject(error)),
    );
  const search = async (start: number, end: number): Promise<void> => {
    const reason = start < end ? await failureWithFirst(end) : undefined;
    if (reason === undefined) return;
    if (end - start === 1) return void misfits.push({ ...all[start], reason });
    const middle = (start + end) >> 1;
    await search(start, middle);
    await search(middle, end);
  };
  if (all.length > 0 && (await failureWithFirst(0)) === undefined) await search(0, all.length);
  return misfits;
}

export function describeMisfit({ entries, reason }: Misfit): string {
  return `The correction ${entries.join(', ')} was not applied: ${reason}`;
}
