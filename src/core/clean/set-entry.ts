/** An entry of `set`: ROW:COLUMN=VALUE, or ROW@FINGERPRINT:COLUMN=VALUE for a row that must still be the same. */
export interface SetEntry {
  /** From 1. */
  row: number;
  fingerprint?: string;
  /** COLUMN=VALUE. Either may hold an equals sign, so only a table can part them. */
  cell: string;
}

export function parseSetEntry(entry: string): SetEntry | undefined {
  const match = /^\s*([1-9]\d*)(?:@([\da-f]{12}))?\s*:(.*=.*)$/s.exec(entry);
  return match ? { row: Number(match[1]), fingerprint: match[2], cell: match[3] } : undefined;
}

export function formatSetEntry({ row, fingerprint, cell }: SetEntry): string {
  return `${row}${fingerprint ? `@${fingerprint}` : ''}:${cell}`;
}
