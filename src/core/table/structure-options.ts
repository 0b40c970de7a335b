const NAMES = [
  ...['roles', 'labelOrder', 'time', 'periods', 'units', 'lookups', 'identities', 'conditions'],
  ...['blanks', 'inequalities', 'circular'],
] as const;

/** Overrides of what Quern finds. */
export type StructureOptions = { [Name in (typeof NAMES)[number]]?: readonly string[] };

/** Those that are set, among other options. */
export function structureOptionsIn(options: StructureOptions = {}): StructureOptions {
  return Object.fromEntries(NAMES.flatMap((name) => (options[name] ? [[name, options[name]]] : [])));
}

/** The table with these overrides laid over its own; itself, with its findings, if that changes none. */
export function withStructure<Whole extends { structureOptions?: StructureOptions }>(
  table: Whole,
  options: StructureOptions,
): Whole {
  const own = structureOptionsIn(table.structureOptions);
  const structureOptions = structureOptionsIn({ ...own, ...structureOptionsIn(options) });
  return JSON.stringify(structureOptions) === JSON.stringify(own) ? table : { ...table, structureOptions };
}

/** The options once some columns have other names, or with undefined are gone. */
export function followingNames(options: StructureOptions, names: Map<string, string | undefined>): StructureOptions {
  if (names.size === 0) return options;
  const escaped = [...names.keys()]
    .sort((a, b) => b.length - a.length)
    .map((name) => name.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  // A name stands first, last, or between the signs of a formula or an order.
  const sign = String.raw`[=<>+\-*/×÷()"]`;
  const anywhere = new RegExp(String.raw`(?<=(?:^|${sign})\s*)(${escaped.join('|')})(?=\s*(?:$|${sign}))`, 'g');
  const first = new RegExp(`^(${escaped.join('|')})(?==)`, 'g');
  const followed = Object.entries(options).map(([option, entries]) => {
    // In these, what follows the sign is a value and no column.
    const pattern = ['roles', 'labelOrder', 'blanks', 'circular', 'periods'].includes(option) ? first : anywhere;
    const kept = entries
      .filter((entry) => (entry.match(pattern) ?? []).every((name) => names.get(name) !== undefined))
      .map((entry) => entry.replace(pattern, (name) => names.get(name) ?? name));
    return [option, kept.length > 0 ? kept : undefined];
  });
  return structureOptionsIn(Object.fromEntries(followed) as StructureOptions);
}
