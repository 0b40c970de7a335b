import { problemParameters } from '../check/parameters';
import type { Parameters } from '../parameter';

export const cleanParameters = {
  fix: {
    type: 'list',
    label: 'Problems to fix',
    help: 'Which problems to mend: sure, all, none, or some as KIND, KIND:COLUMN or KIND:COLUMN=VALUE.',
    default: ['sure'],
  },
  ...problemParameters,
  recode: {
    type: 'list',
    label: 'Recode',
    help: 'Values to replace, as COLUMN:OLD=NEW. With an empty NEW they become missing.',
  },
  valid: {
    type: 'list',
    label: 'Valid values',
    help: 'What a column may hold, as COLUMN=LOW..HIGH or COLUMN=a|b|c. Other values become missing.',
  },
  set: {
    type: 'list',
    label: 'Set cells',
    help: 'Single cells, as ROW:COLUMN=VALUE. The first data row is 1. With ROW@FINGERPRINT, as recipes have it, the row must be unchanged.',
    isOneOff: true,
  },
  dropDuplicates: {
    type: 'boolean',
    label: 'Drop repeated rows',
    help: 'Drop each row that repeats an earlier one.',
    default: false,
  },
  addMissingTimes: {
    type: 'boolean',
    label: 'Add absent times',
    help: 'Add a row for each time that an evenly spaced series lacks.',
    default: false,
  },
  dropColumns: { type: 'columns', label: 'Columns to drop', help: 'The columns to leave out.' },
  rename: { type: 'list', label: 'Rename', help: 'New names for columns, as OLD=NEW.' },
} as const satisfies Parameters;
