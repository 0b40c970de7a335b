import type { Reporter } from '../base/reporter';
import type { Threads } from '../base/threads';

export interface CheckContext extends Pick<Reporter, 'progress'> {
  threads: Threads;
  /** Leaves out the forests, and with them some implausible values. */
  isQuick?: boolean;
}
