import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe } from 'vitest';
import { inProject } from '../../scripts/project';

const folder = process.env.QUERN_REFERENCE_DATA ?? inProject('..', 'shared', 'data');

export const hasSharedData = existsSync(folder);
if (!hasSharedData && process.env.QUERN_REQUIRE_REFERENCE_DATA) {
  throw new Error(`The reference data is required but is not in ${folder}.`);
}

export const sharedPath = (...parts) => join(folder, ...parts);

/** Reported as skipped without the data. Read files inside the tests, or guard with `hasSharedData`. */
export const describeShared = describe.skipIf(!hasSharedData);
