import type { Remedy } from '../../../base/errors';
import { listed, quoted } from '../../../base/wording';
import type { ReadOptions } from '../../../table/read-options';
import type { Doubt } from '../../../table/reading';
import type { ForcedType } from '../overrides';

type Wording = (names: string, columns: string[]) => Omit<Doubt, 'columns'>;

/** Gathers the uncertain readings of a table's columns. Those of one kind become one doubt, however wide the table. */
export class ColumnDoubts {
  private readonly kinds = new Map<unknown, { columns: string[]; wording: Wording }>();

  constructor(private readonly options: ReadOptions) {}

  add(name: string, text: string, remedy?: Remedy): void {
    this.share(Symbol(), name, () => ({ text, remedy }));
  }

  /** The first column's `wording` speaks for all of its kind, and is given their names as a phrase and as a list. */
  share(kind: unknown, name: string, wording: Wording): void {
    if (!this.kinds.has(kind)) this.kinds.set(kind, { columns: [], wording });
    this.kinds.get(kind)?.columns.push(name);
  }

  withdraw(kind: unknown): void {
    this.kinds.delete(kind);
  }

  list(): Doubt[] {
    return [...this.kinds.values()].map(({ columns, wording }) => ({
      ...wording(listed(columns.map(quoted), 3), columns),
      columns,
    }));
  }

  asMissing(markers: string[]): Remedy {
    const shown = markers.map((marker) => (/^-?[\d.]{1,20}$/.test(marker) ? marker : quoted(marker)));
    return {
      label: `Treat ${listed(shown, 3)} as missing`,
      options: { missing: [...(this.options.missing ?? []), ...markers] },
    };
  }

  asType(columns: string[], type: ForcedType, noun: string): Remedy {
    const kept = (this.options.types ?? []).filter(
      (entry) => !columns.includes(entry.slice(0, entry.lastIndexOf('=')).trim()),
    );
    return { label: `Read as ${noun}`, options: { types: [...kept, ...columns.map((name) => `${name}=${type}`)] } };
  }
}
