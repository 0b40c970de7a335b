import { InputError, UsageError } from '../base/errors';
import { option } from '../base/option-names';
import { quoted } from '../base/wording';
import type { Column, Table } from '../table/types';
import { parseNumber } from '../values/numbers';

/** The constants of `--value`: COLUMN=VALUE for one column, or a bare VALUE for the others. */
export class Constants {
  /** By index. */
  private readonly byColumn = new Map<number, string>();
  private readonly general?: string;

  constructor(table: Table, entries: readonly string[] = []) {
    for (const entry of entries) {
      const column = table.columns.find(({ name }) => entry.startsWith(`${name}=`));
      if (column) this.byColumn.set(column.index, entry.slice(column.name.length + 1));
      else if (/^[^=<>]+=/.test(entry))
        throw new InputError(`${option('value')} ${quoted(entry)} names no column of ${table.name}.`);
      else if (this.general === undefined) this.general = entry;
      else
        throw new UsageError(
          `${option('value')} takes one value without a column. Put a value that has a comma in double quotes.`,
        );
    }
    for (const [index, text] of this.byColumn) {
      const column = table.columns[index];
      if (!suits(column, text))
        throw new InputError(
          `${option('value')} ${quoted(text)} is no number, but ${quoted(column.name)} holds numbers.`,
        );
    }
  }

  get isEmpty(): boolean {
    return this.general === undefined && this.byColumn.size === 0;
  }

  /** The column's own constant; or, if `takesGeneral`, the bare one where it suits. */
  of(column: Column, takesGeneral: boolean): string | undefined {
    const isGeneral = takesGeneral && this.general !== undefined && suits(column, this.general);
    return this.byColumn.get(column.index) ?? (isGeneral ? this.general : undefined);
  }
}

/** Read with a point first, as it would be typed in a command. */
export function constantNumber(text: string): number | undefined {
  return (parseNumber(text.trim(), '.') ?? parseNumber(text.trim(), ','))?.value;
}

function suits(column: Column, text: string): boolean {
  return column.type !== 'number' || Number.isFinite(constantNumber(text));
}
