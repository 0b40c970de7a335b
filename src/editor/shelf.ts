/** The part of a VS Code Memento that a shelf needs. */
export interface Store {
  get(key: string): unknown;
  update(key: string, value: unknown): unknown;
}

interface Stored<Entry> {
  version: typeof VERSION;
  /** The least recently set first. */
  entries: [key: string, entry: Entry][];
}

/** To change the form of an entry, raise this and migrate in `read`: users' stored state must keep working. */
const VERSION = 1;
const MOST_ENTRIES = 500;

/** A stored map with a format version. The oldest entries fall off. */
export class Shelf<Entry> {
  constructor(
    private readonly store: Store,
    private readonly name: string,
  ) {}

  get(key: string): Entry | undefined {
    return this.read()?.find(([candidate]) => candidate === key)?.[1];
  }

  /** The least recently set first. */
  values(): Entry[] {
    return this.read()?.map(([, entry]) => entry) ?? [];
  }

  set(key: string, entry: Entry | undefined): void {
    const entries = this.read()?.filter(([candidate]) => candidate !== key);
    if (!entries) return;
    if (entry !== undefined) entries.push([key, entry]);
    this.store.update(this.name, { version: VERSION, entries: entries.slice(-MOST_ENTRIES) } satisfies Stored<Entry>);
  }

  /** Undefined for what a later release stored, which is left as it is. */
  private read(): Stored<Entry>['entries'] | undefined {
    const stored = this.store.get(this.name) as Stored<Entry> | undefined;
    if (stored === undefined) return [];
    return stored.version === VERSION ? stored.entries : undefined;
  }
}
