import { group } from 'd3-array';
import { quoted } from '../../base/wording';
import type { EditedCell, Patch } from '../typed/patches';
import type { JsonNode, JsonParser } from './json-parser';

interface NewValue {
  /** From the node at hand. */
  path: string[];
  json: string;
  cell?: EditedCell;
}

/** Puts each value in place of its null. A key that is absent is added at the end of its object. */
export function recordPatches(parser: JsonParser, starts: number[], valuesOf: (row: number) => NewValue[]): Patch[] {
  const space = /":\s/.test(parser.bytes.toString('latin1', starts[0], starts[0] + 1000)) ? ' ' : '';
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
      insert(
        parser.endOfContent(node),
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

  starts.forEach((start, row) => {
    const values = valuesOf(row);
    if (values.length > 0) put(parser.valueAt(start), values);
  });
  return patches;
}

function below(values: NewValue[]): NewValue[] {
  return values.map((value) => ({ ...value, path: value.path.slice(1) }));
}
