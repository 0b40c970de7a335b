/** The part of a VS Code Memento that a stored map needs. */
export interface Store {
  get(key: string): unknown;
  update(key: string, value: unknown): unknown;
}

type Entries<Entry> = [key: string, entry: Entry][];

const MOST_ENTRIES = 500;

/**
 * A map that outlives the window. The oldest entries fall off. To change the form of an entry, add a migration:
 * the first takes an entry of format version 1 to version 2, and so on.
 */
export class StoredMap<Entry> {
  private readonly version: number;

  constructor(
    private readonly store: Store,
    private readonly name: string,
    private readonly migrations: ((entry: never) => unknown)[] = [],
  ) {
    this.version = migrations.length + 1;
  }

  get(key: string): Entry | undefined {
    return this.read()?.find(([candidate]) => candidate === key)?.[1];
  }

  /** The least recently set first. */
  values(): Entry[] {
    return this.read()?.map(([, entry]) => entry) ?? [];
  }

  keysWhere(isWanted: (entry: Entry) => boolean): string[] {
    return this.read()?.flatMap(([key, entry]) => (isWanted(entry) ? [key] : [])) ?? [];
  }

  set(key: string, entry: Entry | undefined): void {
    const others = this.read()?.filter(([candidate]) => candidate !== key);
    if (others) this.write(entry === undefined ? others : [...others, [key, entry]]);
  }

  /** Changes every entry, and keeps their order. */
  updateAll(change: (entry: Entry) => Entry): void {
    const entries = this.read() ?? [];
    const changed: Entries<Entry> = entries.map(([key, entry]) => [key, change(entry)]);
    if (JSON.stringify(changed) !== JSON.stringify(entries)) this.write(changed);
  }

  /** Gives entries the keys that `rename` has for them, in place of any that had those keys. */
  renameKeys(rename: (key: string) => string, into: StoredMap<Entry> = this): void {
    for (const [key, entry] of this.read() ?? []) {
      if (rename(key) === key) continue;
      this.set(key, undefined);
      into.set(rename(key), entry);
    }
  }

  /** Undefined for what a later release stored, which is left as it is. */
  private read(): Entries<Entry> | undefined {
    const stored = this.store.get(this.name) as { version: number; entries: Entries<Entry> } | undefined;
    if (stored === undefined) return [];
    if (stored.version >= this.version) return stored.version === this.version ? stored.entries : undefined;
    const migrated = (entry: unknown): Entry =>
      this.migrations.slice(stored.version - 1).reduce((old, migrate) => migrate(old as never), entry) as Entry;
    const entries: Entries<Entry> = stored.entries.map(([key, entry]) => [key, migrated(entry)]);
    this.write(entries);
    return entries;
  }

  private write(entries: Entries<Entry>): void {
    this.store.update(this.name, { version: this.version, entries: entries.slice(-MOST_ENTRIES) });
  }
}
