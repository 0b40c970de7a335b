import { bisectLeft } from 'd3-array';
import { unpackText } from '../../core/base/packed-texts';
import type { Annotations } from '../../operations/operation';

export interface LineSpan {
  start: number;
  end: number;
  text: string;
}

/** A result's annotations by line, kept in step with edits. An edited line loses its own. */
export class AnnotatedText {
  /** Where each line started in the original text, and last its length. */
  private readonly lineStarts = [0];
  /** For each line of the document now, its original number; -1 once edited. */
  private originalLines: number[];

  constructor(
    text: string,
    readonly annotations: Annotations,
  ) {
    for (const { index, 0: lineEnd } of text.matchAll(/\r\n?|\n/g)) this.lineStarts.push(index + lineEnd.length);
    this.originalLines = this.lineStarts.map((_, line) => line);
    this.lineStarts.push(text.length + 1);
  }

  /** The lines `first` to `last` have become `count` lines. */
  replaceLines(first: number, last: number, count: number): void {
    const { originalLines } = this;
    this.originalLines = originalLines
      .slice(0, first)
      .concat(new Array<number>(count).fill(-1), originalLines.slice(last + 1));
  }

  spansOn(line: number): LineSpan[] {
    const original = this.originalLines.at(line) ?? -1;
    if (original < 0) return [];
    const { spans, texts, textIndexes } = this.annotations;
    const [from, to] = [this.lineStarts[original], this.lineStarts[original + 1]];
    // Starts and ends alternate in one ascending list.
    const first = Math.ceil(bisectLeft(spans, from) / 2);
    const found: LineSpan[] = [];
    for (let i = first; i < textIndexes.length && spans[2 * i] < to; i++) {
      found.push({ start: spans[2 * i] - from, end: spans[2 * i + 1] - from, text: unpackText(texts, textIndexes[i]) });
    }
    return found;
  }
}
