import { InputError } from '../../base/errors';
import type { Source } from '../../io/source';
import type { Origin } from '../../table/origin';
import type { DeclaredType } from '../delimited/columns/candidate';
import { givenHeader } from '../delimited/overrides';
import { LARGEST_PARSED, refuseUnpacked } from '../limits';
import type { OpenedFile } from '../opened-file';
import { storeColumns, typedTable } from '../typed/typed-table';
import { findLayout } from './find-layout';
import type { JsonColumn, JsonLayout } from './json-layout';
import { JsonParser } from './json-parser';
import { patchedRecords, spliceJson } from './splice-json';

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
      const header = givenHeader(options.header);
      const layout = findLayout(parser, name, startOf(bytes), header === undefined ? header : header !== false);
      const { columns, starts } = layout;
      const lines = starts.map((start) => parser.lineAt(start));
      // Rows that share a line are told apart by their numbers.
      const unit = lines.some((line, row) => line === lines[row - 1]) ? 'row' : 'line';
      // Statistics services put every cell of their arrays in quotes, which then say nothing of its type.
      const areAllStrings =
        layout.hasArrays && columns.every(({ kinds }) => [...kinds].every((kind) => kind === 'string'));
      const typed = columns.map((column) => ({
        name: column.name,
        declared: areAllStrings ? undefined : declaredOf(column),
        textAt: (row: number) => column.texts[row] ?? '',
      }));
      const stored = storeColumns(name, typed, starts.length, (row) => (unit === 'line' ? lines[row] : row + 1));
      for (const column of columns) column.texts = [];
      const table = typedTable(stored, options, onProgress);
      if (layout.hasKeys) table.reading.rowLabels = [table.columns[0].name];
      return { ...table, origin: originOf(parser, layout, unit) };
    },
  };
}

function originOf(parser: JsonParser, layout: JsonLayout, unit: Origin['unit']): Origin {
  const { columns, isLines, detail, hasKeys, hasRecords } = layout;
  return {
    format: isLines ? 'jsonl' : 'json',
    title: (isLines ? 'JSON Lines' : 'JSON') + (detail ? `, ${detail}` : ''),
    unit,
    refusal: hasKeys ? (_row, column) => (column === 0 ? 'it holds the keys of the rows' : undefined) : undefined,
    storedKind(row, column) {
      const { kinds } = columns[column];
      if (!kinds.has('string') && !kinds.has('array') && !kinds.has('object')) return undefined;
      const kind = layout.nodeAt(row, column)?.kind;
      return kind === 'string' ? kind : kind === 'array' || kind === 'object' ? 'json' : undefined;
    },
    records: hasRecords ? (revision) => patchedRecords(parser, layout, revision) : undefined,
    canPatch: ({ names, rows, addedRowCount }) => !names && addedRowCount === 0 && (!rows || hasRecords === true),
    patch: (revision, output, { onWritten }) => spliceJson(parser, layout, revision, output, onWritten),
    lostIfWrittenAnew: 'its spacing and nesting, and what stands around the rows',
  };
}

/** After a byte-order mark, and the comment lines that some exports put on top. */
function startOf(bytes: Buffer): number {
  return /^(\xef\xbb\xbf)?(\s*\/\/[^\n]*\n)*/.exec(bytes.toString('latin1', 0, MOST_COMMENTED))?.[0].length ?? 0;
}

function declaredOf({ kinds }: JsonColumn): DeclaredType | undefined {
  return kinds.has('array') || kinds.has('object')
    ? 'text'
    : kinds.has('string') && kinds.size === 1
      ? 'string'
      : undefined;
}
