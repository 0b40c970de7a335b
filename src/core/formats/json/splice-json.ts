import { group } from 'd3-array';
import { quoted } from '../../base/wording';
import type { ByteWriter } from '../../io/byte-writer';
import type { Changes } from '../../table/changes';
import type { Table } from '../../table/types';
import { editsByRow, writePatched, type EditedCell, type Patch } from '../typed/patches';
import { isPlainNumber, numberOf } from '../typed/plain-values';
import { fileRowOf } from '../typed/typed-table';
import type { JsonNode, JsonParser } from './json-parser';
import type { JsonColumn, JsonRecords } from './json-records';

interface NewValue {
  /** From the node at hand. */
  path: string[];
  json: string;
  cell?: EditedCell;
}

/** The source with each fill in place of its null. A key that is absent is added at the end of its object. */
export function spliceJson(
  parser: JsonParser,
  { columns, starts }: Pick<JsonRecords, 'columns' | 'starts'>,
  table: Table,
  changes: Changes,
  output: ByteWriter,
): void {
  const { bytes } = parser;
  const { added = [] } = changes;
  const nodeOf = (row: number): JsonNode => parser.valueAt(starts[fileRowOf(table, row)]);
  const space = /":\s/.test(bytes.toString('latin1', starts[0], starts[0] + 1000)) ? ' ' : '';
  const patches: Patch[] = [];

  const put = (node: JsonNode, values: NewValue[]): void => {
    const { start, end, members, kind } = node;
    if (values[0].path.length === 0 && values.length === 1 && !members) {
      patches.push({ start, end, content: values[0].json, cell: values[0].cell });
    } else if (values.some(({ path }) => path.length === 0) || (!members && kind !== 'null')) {
      throw parser.fault(
        `a fill for ${quoted(values[0].path.join('.'))} would replace a value of another shape`,
        start,
      );
    } else if (members) {
      const byKey = group(values, ({ path }) => path[0]);
      for (const [key, member] of members) if (byKey.has(key)) put(member, below(byKey.get(key) ?? []));
      let last = end - 1;
      while (bytes[last - 1] <= 0x20) last--;
      insert(
        last,
        values.filter(({ path }) => !members.has(path[0])),
        members.size > 0,
      );
    } else {
      write(start, '{');
      insert(start, values, false);
      patches.push({ start, end, content: '}' });
    }
  };
  const write = (at: number, content: string, cell?: EditedCell): void =>
    void patches.push({ start: at, end: at, content, cell });
  const insert = (at: number, values: NewValue[], follows: boolean): void => {
    for (const [key, own] of group(values, ({ path }) => path[0])) {
      write(at, `${follows ? `,${space}` : ''}${JSON.stringify(key)}:${space}`);
      follows = true;
      const leaf = own.find(({ path }) => path.length === 1);
      if (leaf) write(at, leaf.json, leaf.cell);
      else {
        write(at, '{');
        insert(at, below(own), false);
        write(at, '}');
      }
    }
  };

  const byRow = editsByRow(changes);
  for (let row = 0; row < table.rowCount; row++) {
    const values: NewValue[] = (byRow.get(row) ?? []).map((cell) => {
      const { path, kinds } = columns[cell.edit.column];
      const fill = cell.edit.cellAt(cell.index);
      if (typeof fill === 'string') return { path, json: jsonOf(fill, kinds), cell };
      const copied = path.reduce<JsonNode | undefined>((node, key) => node?.members?.get(key), nodeOf(fill.copyOf));
      return { path, json: copied ? bytes.toString('utf8', copied.start, copied.end) : 'null', cell };
    });
    for (const column of added) values.push({ path: [column.name], json: jsonOf(column.textAt(row), new Set()) });
    if (values.length > 0) put(nodeOf(row), values);
  }
  writePatched(bytes, patches, output, changes.onWritten);
}

function below(values: NewValue[]): NewValue[] {
  return values.map((value) => ({ ...value, path: value.path.slice(1) }));
}

/** A fill is of the kind that its column has. */
function jsonOf(text: string, kinds: JsonColumn['kinds']): string {
  if (text === '') return 'null';
  if (kinds.has('boolean') && /^(true|false)$/i.test(text)) return text.toLowerCase();
  if ((kinds.has('number') || kinds.size === 0) && isPlainNumber(text)) return text;
  return JSON.stringify(kinds.has('number') && Number.isFinite(numberOf(text)) ? numberOf(text) : text);
}
