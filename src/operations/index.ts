import { UsageError } from '../core/base/errors';
import { quoted } from '../core/base/wording';
import { check } from './check';
import { clean } from './clean';
import { estimate } from './estimate';
import { compare, impute } from './impute';
import { inspect } from './inspect';
import { join } from './join';
import { miningOperations } from './mining';
import type { Operation } from './operation';
import { plot } from './plot';
import { readTable, writeTable } from './read-write';
import { summarize } from './summarize';
import { textOperations } from './text';

/** Every operation, by family, in menu order. */
export const families: Record<string, readonly Operation[]> = {
  Tables: [inspect, check, clean, impute, compare, estimate, summarize, join],
  Mining: miningOperations,
  Text: textOperations,
  Plots: [plot],
};

export const operations: readonly Operation[] = Object.values(families).flat();

/** What a job can run. */
export function findStep(id: string): Operation {
  return ([readTable, writeTable] as Operation[]).find((end) => end.id === id) ?? findOperation(id);
}

export function findOperation(id: string): Operation {
  const operation = operations.find((candidate) => candidate.id === id);
  if (!operation) throw new UsageError(`There is no operation ${quoted(id)}.`);
  return operation;
}
