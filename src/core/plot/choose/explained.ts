// How much of one column's variation another explains, on one scale for every pair of types.
import { correlation } from '../../math/correlation';
import type { Grouping } from '../../structure/grouping';
import { beyondChance, groupFit, lineFit, type Fit } from './association';
import type { Variable } from './variable';

export interface Explained {
  /** From 0 to 1, less what so many groups would explain by chance. */
  share: number;
  /** Spearman's correlation, if a steady rise or fall explains most of the share. */
  trend?: number;
}

/** A curve must explain so much more than a trend to be called one. */
const CURVED = 1.3;

/** A measure is taken in ranges, unless it has few values. */
export function groupsOf(variable: Variable): Grouping {
  return variable.isGroup && !(variable.isTime && variable.count > variable.ranges.count) ? variable : variable.ranges;
}

export const isAmount = ({ isMeasure, isTime }: Variable): boolean => isMeasure || isTime;

/** For an amount: Spearman's ρ², or the correlation ratio η² of its ranks. Undefined if it is within chance for so many tests. */
export function explainedAmount(target: Variable, by: Variable, tests: number): Explained | undefined {
  const ofGroups = adjusted(groupFit(target.ranks, groupsOf(by)), tests);
  const ofLine = isAmount(by) ? adjusted(lineFit(target.ranks, by.ranks), tests) : 0;
  const share = Math.max(ofGroups, ofLine);
  if (share === 0) return undefined;
  return { share, trend: CURVED * ofLine >= share ? correlation(target.ranks, by.ranks) : undefined };
}

/** For classes: Goodman and Kruskal's τ, which for two classes is η². */
export function explainedClasses(target: Grouping, by: Variable, tests: number): Explained | undefined {
  const { cells, ofClasses, ofGroups, rows } = crossCounts(target, groupsOf(by));
  let within = 0;
  for (const [cell, count] of cells) within += count ** 2 / ofGroups[Math.floor(cell / target.count)];
  const overall = ofClasses.reduce((total, count) => total + count ** 2 / rows, 0);
  const [classes, groups] = [ofClasses, ofGroups].map((counts) => counts.filter((count) => count > 0).length - 1);
  const fit = { share: (within - overall) / (rows - overall), rows, freedom: groups };
  // Light and Margolin's test: each class but one adds as many rows and degrees of freedom.
  const share = classes < 1 ? 0 : adjusted(fit, tests, { ...fit, rows: rows * classes, freedom: groups * classes });
  return share > 0 ? { share } : undefined;
}

/** `cells` is by group times the count of classes, plus class. */
export function crossCounts(
  classes: Grouping,
  groups: Grouping,
): { cells: Map<number, number>; ofClasses: Float64Array; ofGroups: Float64Array; rows: number } {
  const counts = {
    cells: new Map<number, number>(),
    ofClasses: new Float64Array(classes.count),
    ofGroups: new Float64Array(groups.count),
    rows: 0,
  };
  classes.codes.forEach((own, at) => {
    const group = groups.codes[at];
    if (own < 0 || group < 0) return;
    const cell = group * classes.count + own;
    counts.cells.set(cell, 1 + (counts.cells.get(cell) ?? 0));
    counts.ofClasses[own]++;
    counts.ofGroups[group]++;
    counts.rows++;
  });
  return counts;
}

/** As adjusted R² is, and 0 unless `tested` is significant. */
function adjusted({ share, rows, freedom }: Fit, tests: number, tested: Fit = { share, rows, freedom }): number {
  if (beyondChance(tested, tests) === 0 || rows < freedom + 3) return 0;
  return Math.max(0, 1 - ((1 - share) * (rows - 1)) / (rows - 1 - freedom));
}
