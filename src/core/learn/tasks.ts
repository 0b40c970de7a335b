import type { Task } from '../base/threads';

/** Every task by its name, so that a helper thread can find the function that it is asked to run. */
export const tasks: Record<string, () => Promise<Task<never, unknown>>> = {
  forest: async () => (await import('./forest')).forestTask,
  mixture: async () => (await import('./mixture')).mixtureTask,
  series: async () => (await import('./series/series-model')).seriesTask,
  neighbours: async () => (await import('./nearest/search')).neighboursTask,
};
