/** The editor's commands, `quern.<id>`, that are not operations. */
export const ACTIONS = {
  runAgain: {
    title: 'Run Last Operation Again',
    description:
      'Repeats the last operation with the same options: on the same input, or on the file that is right-clicked.',
    isInMenu: true,
  },
  copyCliCommand: {
    title: 'Copy as CLI Command',
    description: 'Copies the terminal command that reproduces the active result or panel, or else the last one.',
    isInMenu: false,
  },
  openSample: {
    title: 'Open a Sample...',
    description: 'Opens a copy of one of the made-up sample files.',
    isInMenu: false,
  },
} as const;

export type ActionId = keyof typeof ACTIONS;
