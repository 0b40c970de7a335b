// The kinds of plot to which an option applies.
import type { KindName } from '../../core/plot/catalogue';
import { KIND_NAMES } from './kinds';

export const only = (...kind: KindName[]): { kind: KindName[] } => ({ kind });
export const except = (...kinds: KindName[]): { kind: KindName[] } => ({
  kind: KIND_NAMES.filter((kind) => !kinds.includes(kind)),
});

export const LINES = ['line', 'staircase'] as const;
export const SIDE_BY_SIDE = ['bar', 'box', 'violin'] as const;
export const CURVES = ['density', 'ecdf'] as const;
export const FIELDS = ['heatmap', 'hexmap', 'contour', 'surface'] as const;
