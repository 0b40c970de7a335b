// An object with a member for each column: pandas' default, or a dictionary of lists.
import { refuseManyCells } from '../limits';
import { insertion, keyColumns, newColumn, putCell, replacements, type JsonLayout } from './json-layout';
import type { JsonNode, JsonParser } from './json-parser';

/** `cells` has each member's cells, in the order of the rows. `keys` are those of the rows, if the members are objects. */
export function columnLayout(
  parser: JsonParser,
  name: string,
  whole: JsonNode,
  cells: Map<string, JsonNode[]>,
  keys?: string[],
): JsonLayout {
  const places = Array.from(cells.values(), (nodes) => nodes.map(({ start }) => start));
  const [starts] = places;
  refuseManyCells(name, starts.length, places.length);
  const leading = keys ? keyColumns(keys) : [];
  const own = Array.from(cells, ([key, nodes]) => {
    const column = newColumn(key);
    nodes.forEach((node, row) => putCell(parser, column, row, node));
    return column;
  });
  const end = parser.endOfContent(whole);
  const nodeAt = (row: number, column: number): JsonNode | undefined =>
    column < leading.length ? undefined : parser.valueAt(places[column - leading.length][row]);
  return {
    ...{
      columns: [...leading, ...own],
      starts,
      hasKeys: leading.length > 0,
      isByColumn: true,
      detail: 'a member for each column',
      nodeAt,
    },
    patchesFor: (fills, added) => [
      ...replacements({ nodeAt }, fills),
      ...added.map((column) => {
        const values = starts
          .map((_, row) => (keys ? `${JSON.stringify(keys[row])}:` : '') + (column.textAt(row) || 'null'))
          .join(',');
        return insertion(end, `,${JSON.stringify(column.name)}:${keys ? `{${values}}` : `[${values}]`}`);
      }),
    ],
  };
}
