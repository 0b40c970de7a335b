// A selection is known by its text and by what surrounds it, so that it is found again after any edit, seen or not.
import { hashOf } from './hash';

const QUOTED_LENGTH = 32;

export type Span = [start: number, end: number];

/** All that format version 1 stored of a selection. */
export type LineRange = [startLine: number, startCharacter: number, endLine: number, endCharacter: number];

export interface Anchor {
  span: Span;
  hash: string;
  /** The text on each side of its start and of its end. */
  before: string;
  head: string;
  tail: string;
  after: string;
}

export type TextSelection = Anchor | LineRange;

export function anchorOf(text: string, [start, end]: Span): Anchor {
  const selected = text.slice(start, end);
  return {
    span: [start, end],
    hash: hashOf(selected),
    before: text.slice(Math.max(0, start - QUOTED_LENGTH), start),
    head: selected.slice(0, QUOTED_LENGTH),
    tail: selected.slice(-QUOTED_LENGTH),
    after: text.slice(end, end + QUOTED_LENGTH),
  };
}

/** Where the selection lies now: its own text if that is still there, or else what stands between its edges. */
export function locate(text: string, anchor: Anchor): Span | undefined {
  const { span, hash, before, head, tail, after } = anchor;
  const length = span[1] - span[0];
  const edited = betweenEdges(text, anchor);
  const sidesKept = (start: number): number =>
    Number(before ? text.endsWith(before, start) : start === 0) +
    Number(after ? text.startsWith(after, start + length) : start + length === text.length);
  const isInPlace = (start: number): boolean =>
    !edited || sidesKept(start) > 0 || (start >= edited[0] && start + length <= edited[1]);
  const intact = occurrences(text, head)
    .filter((start) => text.endsWith(tail, start + length) && isInPlace(start))
    .sort((a, b) => sidesKept(b) - sidesKept(a) || Math.abs(a - span[0]) - Math.abs(b - span[0]))
    .find((start) => hashOf(text.slice(start, start + length)) === hash);
  return intact === undefined ? edited : [intact, intact + length];
}

function betweenEdges(text: string, { before, head, tail, after }: Anchor): Span | undefined {
  /** The one place with `left` before it and `right` after it. */
  const edge = (left: string, right: string): number | undefined => {
    const found = occurrences(text, left + right);
    return found.length === 1 ? found[0] + left.length : undefined;
  };
  // A few words may stand elsewhere by chance.
  const isLong = head.length === QUOTED_LENGTH;
  const start = (isLong ? (edge(before, head) ?? edge('', head)) : undefined) ?? (before ? edge(before, '') : 0);
  const end = (isLong ? (edge(tail, after) ?? edge(tail, '')) : undefined) ?? (after ? edge('', after) : text.length);
  return start !== undefined && end !== undefined && start < end ? [start, end] : undefined;
}

function occurrences(text: string, part: string): number[] {
  const found: number[] = [];
  for (let at = text.indexOf(part); at >= 0 && at < text.length; at = text.indexOf(part, at + 1)) found.push(at);
  return found;
}
