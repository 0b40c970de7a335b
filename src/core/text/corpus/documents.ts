import type { Column, Table } from '../../table/types';

/** A file's text, a selection, or one cell of a table. */
export interface Text {
  /** The name of its file, unique in the input. */
  file: string;
  content: string;
  /** The content as the file has it, if its wrapping was blanked. */
  original?: string;
  /** Where it starts in its file, 0-based. The character is not known for a cell. */
  line: number;
  character?: number;
  /** A cell's 1-based row. */
  row?: number;
  cellOf?: { table: Table; column: Column };
}

export interface Document {
  /** What results call it: the file, or the number of the row, line or paragraph, or several of these. */
  name: string;
  content: string;
  text: Text;
  /** Where it starts in its text. */
  offset: number;
}

export type DocumentUnit = 'file' | 'paragraphs' | 'lines';

const SEPARATORS = {
  lines: /\r\n?|\n/g,
  paragraphs: /(?:\r\n|\r(?!\n)|\n)[^\S\r\n]*(?:\r\n?|\n)|\u2029/g,
};

/** Blank lines are not documents. An empty file or cell is one, so that results line up with the input. */
export function splitDocuments(texts: readonly Text[], unit: DocumentUnit): Document[] {
  const hasSeveralFiles = texts.some(({ file }) => file !== texts[0].file);
  const documents: Document[] = [];
  for (const text of texts) {
    const { content, file, row } = text;
    const prefix = (hasSeveralFiles ? `${file}:` : '') + (row === undefined ? '' : `${row}:`);
    if (unit === 'file') {
      documents.push({ name: prefix.slice(0, -1) || file, content, text, offset: 0 });
      continue;
    }
    const separator = SEPARATORS[unit];
    let number = unit === 'lines' && row === undefined ? text.line : 0;
    for (let offset = (separator.lastIndex = 0); offset < content.length;) {
      const match = separator.exec(content);
      const part = content.slice(offset, match?.index);
      const isBlank = !/\S/.test(part);
      if (unit === 'lines' || !isBlank) number++;
      if (!isBlank) documents.push({ name: prefix + number, content: part, text, offset });
      offset = match ? separator.lastIndex : content.length;
    }
  }
  return documents;
}

/** What makes more than one document of the input, where it can. */
export function naturalUnit(texts: readonly Text[]): DocumentUnit {
  if (texts.length > 1 || texts[0].row !== undefined) return 'file';
  return texts[0].content.trim().search(SEPARATORS.paragraphs) >= 0 ? 'paragraphs' : 'lines';
}
