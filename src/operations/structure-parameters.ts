import { ROLES } from '../core/structure/roles/role';
import type { Parameters } from './parameter';

const roleNames = Object.keys(ROLES).filter((role) => role !== 'empty');

/** What single columns mean. */
export const meaningParameters = {
  roles: {
    type: 'list',
    label: 'Column roles',
    help: `Roles to set, as COLUMN=ROLE: ${roleNames.join(', ')}. "none" goes by the types alone.`,
    isReading: true,
  },
  labelOrder: {
    type: 'list',
    label: 'Order of labels',
    help: 'Orders to set, as COLUMN=low<medium<high. COLUMN=none or none switches the found ones off.',
    isReading: true,
  },
} as const satisfies Parameters;

/** And how the columns hang together. */
export const structureParameters = {
  ...meaningParameters,
  time: {
    type: 'list',
    label: 'Time axis',
    help: 'The column that says when, or several such as a date and an hour, or rows for their order alone, or none; detected unless given.',
    isReading: true,
  },
  units: {
    type: 'list',
    label: 'One series for each',
    help: 'The columns that tell the series apart, such as a country, or none; detected unless given.',
    isReading: true,
  },
  periods: {
    type: 'list',
    label: 'Cycles',
    help: 'The cycles of a series: day, week, year, a number of steps, or none; detected unless given.',
    isReading: true,
  },
  lookups: {
    type: 'list',
    label: 'Dependencies',
    help: 'Functional dependencies: columns that a key determines, as COLUMN=KEY. COLUMN=none or none switches the found ones off.',
    isReading: true,
  },
  identities: {
    type: 'list',
    label: 'Formulas',
    help: 'Sums and products that hold, as total=a+b. COLUMN=none or none switches the found ones off.',
    isReading: true,
  },
  conditions: {
    type: 'list',
    label: 'Does not apply',
    help: 'Columns that apply only for some values of another, as COLUMN=OTHER. COLUMN=none or none switches the found ones off.',
    isReading: true,
  },
  blanks: {
    type: 'list',
    label: 'Blanks',
    help: 'What to do with the blanks of a column, as COLUMN=missing, leave, zero or above. With none, every blank of every row is missing.',
    isReading: true,
  },
  inequalities: {
    type: 'list',
    label: 'Inequalities',
    help: 'Orders between columns that fills keep, as low<=high or start<end. none switches the found ones off.',
    isReading: true,
  },
  circular: {
    type: 'list',
    label: 'Circular columns',
    help: 'Columns that come round again, as COLUMN=360 or COLUMN=24. COLUMN=none or none switches the found ones off.',
    isReading: true,
  },
} as const satisfies Parameters;

/** Those that a plot goes by. */
export const plotStructureParameters = {
  ...meaningParameters,
  time: structureParameters.time,
  units: structureParameters.units,
} as const satisfies Parameters;
