import type { Parameters } from '../parameter';

/** Shared by Check and Clean. */
export const problemParameters = {
  ignore: {
    type: 'list',
    label: 'Problems to ignore',
    help: 'What is not wrong, as KIND, KIND:COLUMN or KIND:COLUMN=VALUE.',
  },
} as const satisfies Parameters;

export const checkParameters = {
  ...problemParameters,
  failOn: {
    type: 'choice',
    label: 'Fail on',
    help: 'End with exit code 3 if there are such problems.',
    choices: { sure: 'Sure problems', any: 'Any problem' },
    isHidden: true,
  },
} as const satisfies Parameters;
