import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { describeShared, sharedPath } from '../support/shared-data';
import { findings } from '../support/structure';

describeShared('the structure that the sources of these tables describe', () => {
  test.each([
    ['impute-real/series_co2.holes.csv', ['Monthly, 1959 to 1997, with a yearly cycle (by "date").']],
    ['impute-real/series_seoul_hourly.holes.csv', [expect.stringMatching(/^Hourly, .* with a daily/)]],
    [
      'impute-real/panel_population.holes.csv',
      ['Yearly, 1986 to 2015 (by "year").', '70 series, one for each "country".'],
    ],
    [
      'impute-real/panel_chicks.holes.csv',
      ['In steps of 2, 0 to 21 (by "Time").', '50 series, one for each "Chick".', 'Each "Chick" has one "Diet".'],
    ],
    ['impute-real/lookup_schools.holes.csv', ['Each "school" has one "meanses" and "sector".']],
    [
      'impute-real/identity_counties.holes.csv',
      [
        'poptotal = popwhite + popblack + popamerindian + popasian + popother.',
        'percwhite = 100 × popwhite / poptotal.',
        'percblack = 100 × popblack / poptotal.',
      ],
    ],
    ['impute-real/mar_diamonds.holes.csv', ['In every row, z ≤ y.']],
    ['tables/real/world-bank-population.csv', ['Years across the header, 1960 to 2016: each row is a series.']],
    ['impute/breast_cancer.truth.csv', [expect.stringMatching(/^In every row, .*mean_radius ≤ worst_radius/)]],
    ['impute/crabs.truth.csv', ['In every row, RW ≤ FL and CL ≤ CW.']],
    ...['wine', 'vehicle'].map((name) => [`impute/${name}.truth.csv`, []]),
  ])('%s', (path, expected) => {
    const found = findings(readFileSync(sharedPath(path)));
    expect(found.filter((text) => !text.includes('has an order'))).toEqual(expected);
  });
});
