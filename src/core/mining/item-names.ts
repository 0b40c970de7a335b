/** The one spelling of an item: trimmed, in Unicode NFC, and without the differences that cannot be seen. */
export function itemName(text: string): string {
  if (/^[ -~]*$/.test(text)) return text.trim();
  // eslint-disable-next-line no-control-regex -- NUL from fixed-width exports, the end mark of DOS, and DEL
  const visible = text.replace(/[\0\x1a\x7f\u200b\ufeff]/g, '');
  return visible
    .replace(/[\u00a0\u202f]/g, ' ')
    .trim()
    .normalize();
}

/** Numbers the items as they come. */
export class ItemNames {
  readonly names: string[] = [];
  private readonly ids = new Map<string, number>();

  idOf(text: string): number {
    const name = itemName(text);
    let id = this.ids.get(name);
    if (id === undefined) this.ids.set(name, (id = this.names.push(name) - 1));
    return id;
  }
}

const WHOLE_NUMBER = /^\d+$/;

/** Sorts items by name: whole numbers first and by value, then the rest regardless of case, in any locale alike. */
export function sortByName(items: number[], names: readonly string[]): number[] {
  const keyOf = (name: string): string =>
    WHOLE_NUMBER.test(name) ? `\0${String.fromCharCode(name.length)}${name}` : `${name.toLowerCase()}\0${name}`;
  return items
    .map((item) => ({ item, key: keyOf(names[item]) }))
    .sort((a, b) => (a.key < b.key ? -1 : 1))
    .map(({ item }) => item);
}

export const LIST_SEPARATOR = ', ';

/**
 * An item as it stands in a list within a cell. The list is itself a line of CSV, so it can be split again.
 * The same quotes keep a spreadsheet from running a name that starts as a formula does.
 */
export function listEntry(name: string): string {
  return /[",\r\n]|^[=+\-@]/.test(name) ? `"${name.replaceAll('"', '""')}"` : name;
}

/** The same, for a cell that is written between double quotes. */
export function quotedListEntry(name: string): string {
  return listEntry(name).replaceAll('"', '""');
}
