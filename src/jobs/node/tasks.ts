import type { Task } from '../../core/base/threads';

/** Every task by its name, so that a helper thread can find the function that it is asked to run. */
export const tasks: Record<string, () => Promise<Task<never, unknown>>> = {
  forest: async () => (await import('../../core/learn/forest')).forestTask,
  itemsets: async () => (await import('../../core/mining/itemsets/write-together')).itemsetsTask,
  mixture: async () => (await import('../../core/learn/mixture')).mixtureTask,
  neighbours: async () => (await import('../../core/learn/nearest/search')).neighboursTask,
  series: async () => (await import('../../core/learn/series/series-model')).seriesTask,
};
