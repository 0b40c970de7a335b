import type { Positions } from '../../src/protocol';
import type { Projected } from './coordinates';
import type { Mapping } from './mapping';
import type { Space } from './space';

/** How values become pixels. */
export interface Projection {
  /** In 2D, from values to pixels. */
  x: Mapping;
  y: Mapping;
  space?: Space;
  project(positions: Positions): Projected;
}
