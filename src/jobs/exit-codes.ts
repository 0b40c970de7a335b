import type { Failure } from './job';

export const EXIT_CODES: Record<Failure['kind'], number> = {
  input: 1,
  system: 1,
  bug: 1,
  usage: 2,
  'failed check': 3,
  cancelled: 130,
  // A reader such as `head` has seen all that it wants.
  'closed pipe': 0,
};
