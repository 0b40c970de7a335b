/** The `quern.*` settings, as package.json declares them. */
export const SETTINGS = {
  openResultsAs: {
    type: 'string',
    default: 'table',
    enum: ['table', 'text'],
    description: 'Where a result that is a table opens: "table" for the table editor, or "text".',
  },
  editorLimit: {
    type: 'number',
    default: 2,
    minimum: 0,
    maximum: 20,
    description: 'Results up to this many megabytes open as unsaved editors. Larger ones are saved to a file first.',
  },
  threads: {
    type: 'integer',
    default: 0,
    minimum: 0,
    maximum: 99,
    description: 'How many threads a job may use; 0 is one for each core, up to eight. Results do not depend on it.',
  },
} as const;
