export interface Action {
  title: string;
  description: string;
  /** For its button over a result's text. */
  icon?: string;
  /** What a result must be or have for the command to be offered. */
  needs?: 'result' | 'unsaved' | 'report' | 'diff';
}

/** The editor's commands, `quern.<id>`, that are not operations. */
export const ACTIONS = {
  openAsTable: {
    title: 'Open as Table',
    description: 'Opens a file in the table editor. A program can pass a Uri and `{ where }`, a row filter.',
    icon: '$(table)',
  },
  openAsText: { title: 'Open as Text', description: 'Opens the active table in a text editor.' },
  saveResult: {
    title: 'Save Result',
    description: 'Saves a result beside its source, with the bytes that the CLI writes. Resolves to the file.',
    icon: '$(save)',
    needs: 'unsaved',
  },
  showReport: {
    title: 'Show Report, Chart or Explorer',
    description: 'Opens the view that was made with a result.',
    icon: '$(graph)',
    needs: 'report',
  },
  compareWithSource: {
    title: 'Compare with Source',
    description: 'Opens the diff of a filled table and its source.',
    icon: '$(diff)',
    needs: 'diff',
  },
  changeOptions: {
    title: "Change a Result's Options...",
    description: 'Runs the operation of a result again with other options, into the same tab.',
    needs: 'result',
  },
  rerunResult: {
    title: 'Run a Result Again',
    description: 'Makes a result anew from its source as that is now, into the same tab.',
    needs: 'result',
  },
  saveAsRecipe: {
    title: 'Save as Recipe...',
    description:
      'Writes the steps of the active result or panel as a [recipe](recipes.md), and opens it. A program can pass `{ output }` after the Uri.',
    icon: '$(list-ordered)',
  },
  runRecipe: {
    title: 'Run Recipe',
    description:
      'Runs a recipe as `quern run` does, and writes its files. A program can pass `{ files, output, report, strict }` after the Uri.',
  },
  runOnAnotherFile: {
    title: 'Run on Another File...',
    description:
      "Runs a recipe on the files that you choose, or a result's steps into a new result. A program can pass `{ files }` after the Uri.",
  },
  reopenResult: {
    title: 'Reopen a Result...',
    description: 'Lists the unsaved results of this workspace, with the last 20 that were closed.',
  },
  runAgain: {
    title: 'Run Last Operation Again',
    description:
      'Repeats the last operation with the same options: on the same input, or on the file that is right-clicked.',
  },
  copyCliCommand: {
    title: 'Copy as CLI Command',
    description: 'Copies the terminal command that reproduces the active result or panel, or else the last one.',
    icon: '$(terminal)',
  },
  openSample: { title: 'Open a Sample...', description: 'Opens a copy of one of the made-up sample files.' },
} satisfies Record<string, Action>;

export type ActionId = keyof typeof ACTIONS;
