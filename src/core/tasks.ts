import type { Task } from './threads';

/** Every task by its name, so that a helper thread can find the function that it is asked to run. */
export const tasks: Record<string, () => Promise<Task<never, unknown>>> = {
  forest: async () => (await import('./learn/forest')).forestTask,
  mixture: async () => (await import('./learn/mixture')).mixtureTask,
  neighbours: async () => (await import('./impute/nearest/search')).neighboursTask,
};
