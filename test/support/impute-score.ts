import { cellsOf } from './table';

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/**
 * Scores a filled table as the reference data's SOURCES.md does: per column of numbers the RMSE on the holes
 * over the population deviation, and for labels the share of wrong fills. `held` is 1 or 0 for each interval that is
 * no mere point, as it holds the true value or not.
 */
export function scoreFills(holesText, truthText, filledText) {
  const [holes, truth, filled] = [holesText, truthText, filledText].map(cellsOf);
  const header = truthText.slice(0, truthText.indexOf('\n')).split(',');
  const filledHeader = filledText.slice(0, filledText.indexOf('\n')).split(',');
  const [rmse, scaled, wrong, held] = [new Map(), [], [], []];
  header.forEach((name, c) => {
    const rows = [...holes.keys()].filter((r) => holes[r][c] === '');
    if (rows.length === 0) return;
    if (Number.isNaN(Number(truth[0][c]))) return wrong.push(...rows.map((r) => Number(filled[r][c] !== truth[r][c])));
    const at = filledHeader.indexOf(`${name}_low`);
    for (const r of at < 0 ? [] : rows) {
      const [low, high] = filled[r].slice(at, at + 2).map(Number);
      if (low < high) held.push(Number(low <= truth[r][c] && truth[r][c] <= high));
    }
    const centre = mean(truth.map((row) => Number(row[c])));
    rmse.set(name, Math.sqrt(mean(rows.map((r) => (filled[r][c] - truth[r][c]) ** 2))));
    scaled.push(rmse.get(name) / Math.sqrt(mean(truth.map((row) => (row[c] - centre) ** 2))));
  });
  return { nrmse: mean(scaled), wrongShare: mean(wrong), rmse, held };
}

/** For each column of numbers, how far Auto's stated error is from the true one, as a share of the true one. */
export function misstatements(notes, rmse) {
  return [...notes.matchAll(/^"(.*)": expected error ±([\d.,e-]+), /gm)].map(
    ([, name, stated]) => stated.replaceAll(',', '') / rmse.get(name) - 1,
  );
}

export { mean };

/** The reference tables, by their folder. */
export const IMPUTE_TABLES = {
  impute: ['wine', 'breast_cancer', 'synthetic_control', 'vehicle', 'crabs', 'survey'],
  'impute-real': [
    'series_co2',
    'series_seoul_hourly',
    'panel_population',
    'panel_chicks',
    'skewed_utilities',
    'lookup_schools',
    'identity_counties',
    'mar_diamonds',
  ],
};
