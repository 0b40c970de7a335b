const M = 'january february march april may june july august september october november december'.split(' ');
const W = 'monday tuesday wednesday thursday friday saturday sunday'.split(' ');
const find = (l: string[], t: string): number | undefined =>
  (t.length >= 3 && l.findIndex((m) => m.startsWith(t.toLowerCase())) + 1) || undefined;
export const monthOf = (t: string): number | undefined => find(M, t);
export const weekdayOf = (t: string): number | undefined => find(W, t);
