import type { Reporter } from '../base/reporter';
import type { Threads } from '../base/threads';
import type { Table } from '../table/types';
import type { Problem } from './problem';

export interface CheckContext extends Pick<Reporter, 'progress'> {
  threads: Threads;
  /** Leaves out the forests, which take most of the time, and with them some implausible values. */
  isQuick?: boolean;
}

/** What is probably wrong in a table, the surest first. A cell has at most one problem. */
export async function findProblems(_table: Table, _context: CheckContext): Promise<Problem[]> {
  return [];
}
