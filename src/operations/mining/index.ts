import type { Operation } from '../operation';

export const miningOperations: readonly Operation[] = [];
