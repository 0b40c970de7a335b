export const STATISTICS = ['count', 'sum', 'mean', 'median', 'min', 'max', 'sd'] as const;
export type Statistic = (typeof STATISTICS)[number];
