import type { Operation } from '../operation';

export const textOperations: readonly Operation[] = [];
