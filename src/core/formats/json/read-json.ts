import { InputError } from '../../base/errors';
import { quoted } from '../../base/wording';
import type { Source } from '../../io/source';
import type { DeclaredType } from '../delimited/columns/candidate';
import type { Origin } from '../format';
import { LARGEST_PARSED, refuseUnpacked } from '../limits';
import type { OpenedFile } from '../opened-file';
import { storeColumns, typedTable } from '../typed/typed-table';
import { JsonParser } from './json-parser';
import { readRecords, type JsonColumn } from './json-records';
import { spliceJson } from './splice-json';

const MOST_COMMENTED = 1 << 14;

export function openJson(source: Source): OpenedFile {
  const { name } = source;
  return {
    read(options, onProgress) {
      refuseUnpacked(name, source.size, LARGEST_PARSED);
      const bytes = source.read();
      try {
        new TextDecoder('utf-8', { fatal: true }).decode(bytes);
      } catch {
        throw new InputError(`${name} is JSON, but not in UTF-8. Save it in UTF-8.`, { line: 1 });
      }
      const parser = new JsonParser(name, bytes);
      const { columns, starts, isLines, key } = readRecords(parser, name, startOf(bytes));
      const lines = starts.map((start) => parser.lineAt(start));
      // Rows that share a line are told apart by their numbers.
      const unit = lines.some((line, row) => line === lines[row - 1]) ? 'row' : 'line';
      const typed = columns.map((column) => ({
        name: column.path.length > 0 ? column.path.join('.') : 'items',
        declared: declaredOf(column),
        textAt: (row: number) => column.texts[row] ?? '',
      }));
      const stored = storeColumns(name, typed, starts.length, (row) => (unit === 'line' ? lines[row] : row + 1));
      for (const column of columns) column.texts = [];
      const origin: Origin = {
        id: isLines ? 'jsonl' : 'json',
        title: isLines ? 'JSON Lines' : key === undefined ? 'JSON' : `JSON, the array ${quoted(key)}`,
        unit,
        isBinary: false,
        write: (table, changes, output) => spliceJson(parser, { columns, starts }, table, changes, output),
      };
      return typedTable({ ...stored, origin }, options, onProgress);
    },
  };
}

/** After a byte-order mark, and the comment lines that some exports put on top. */
function startOf(bytes: Buffer): number {
  return /^(\xef\xbb\xbf)?(\s*\/\/[^\n]*\n)*/.exec(bytes.toString('latin1', 0, MOST_COMMENTED))?.[0].length ?? 0;
}

function declaredOf({ kinds }: JsonColumn): DeclaredType | undefined {
  return kinds.has('array') ? 'text' : kinds.has('string') && kinds.size === 1 ? 'string' : undefined;
}
