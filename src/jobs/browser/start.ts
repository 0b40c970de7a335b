import type { Role } from '../job';

/** The first message to a worker. A blob is handed over without a copy, and read only if a job asks for it. */
export interface Start {
  role: Exclude<Role, 'helper'>;
  /** By their paths in the package. */
  assets: Record<string, Blob>;
}
