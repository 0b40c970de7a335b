/** Wilson and Hilferty's standard normal deviate for a chi-square statistic. */
export function chiSquareDeviate(statistic: number, freedom: number): number {
  const variance = 2 / (9 * freedom);
  return (Math.cbrt(statistic / freedom) - 1 + variance) / Math.sqrt(variance);
}

/** The deviate that the best of so many tests passes by luck with no more than this chance: a bound on the normal tail. */
export function deviateNeeded(tests: number, chance: number): number {
  return Math.sqrt(2 * Math.log(Math.max(1, tests) / chance)) - 0.5;
}
