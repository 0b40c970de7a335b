import { lastAtMost } from '../../math/sorted';
import type { Document, Text } from './documents';

/** A stretch of a document as a reader needs it: where it is, and what stands around it. */
export interface Place {
  file: string;
  /** 1-based, as editors count. The column is not known inside a table's cell. */
  line: number;
  column?: number;
  match: string;
  context: string;
}

const CONTEXT_REACH = 50;
export const EMPTY_LINE = /\n\s*\n|\u2029/;

export const oneLine = (text: string): string => text.replaceAll('\u200b', '').replace(/\s+/g, ' ');

export class Places {
  private readonly lineStarts = new Map<Text, number[]>();

  of({ text, offset, content }: Document, start: number, end: number): Place {
    const lineStarts = this.lineStartsOf(text);
    const line = lastAtMost(lineStarts, offset + start);
    const column = offset + start - lineStarts[line] + 1;
    return {
      file: text.file,
      line: text.line + line + 1,
      column: text.character === undefined ? undefined : column + (line === 0 ? text.character : 0),
      match: oneLine(content.slice(start, end)),
      context: contextOf(content, start, end),
    };
  }

  private lineStartsOf(text: Text): number[] {
    let starts = this.lineStarts.get(text);
    if (!starts) {
      starts = [0];
      for (const lineEnd = /\r\n?|\n/g; lineEnd.test(text.original ?? text.content);) starts.push(lineEnd.lastIndex);
      this.lineStarts.set(text, starts);
    }
    return starts;
  }
}

/** Within the paragraph, cut between words where the script has spaces, and never inside a character. */
function contextOf(content: string, start: number, end: number): string {
  const earlier = content.slice(Math.max(0, start - CONTEXT_REACH), start).split(EMPTY_LINE);
  const later = content.slice(end, end + CONTEXT_REACH).split(EMPTY_LINE);
  let [before, after] = [earlier[earlier.length - 1], later[0]];
  if (before.length === CONTEXT_REACH) before = `…${before.replace(/^\S*\s+|^[\udc00-\udfff]/, '')}`;
  if (after.length === CONTEXT_REACH) after = `${after.replace(/\s+\S*$|[\ud800-\udbff]$/, '')}…`;
  return oneLine(before + content.slice(start, end) + after).trim();
}
