import { InputError } from '../../base/errors';
import { DEEPEST_NESTING } from '../limits';

/** A value and its place in the bytes. Numbers stay text, so none is rounded. */
export interface JsonNode {
  kind: 'object' | 'array' | 'string' | 'number' | 'boolean' | 'null';
  start: number;
  end: number;
  /** Of an object. Of two with one key, the last counts. */
  members?: Map<string, JsonNode>;
}

/** Python writes NaN and Infinity, though JSON has neither. */
const SCALAR = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null|NaN|-?Infinity/y;
const [QUOTE, BACKSLASH] = [0x22, 0x5c];

/** On one line, without spaces and needless escapes, and with null for Python's NaN. */
export function compactJson(json: string): string {
  return json.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|\s+|NaN/g, (part) => {
    if (part[0] !== '"') return part === 'NaN' ? 'null' : '';
    return part.includes('\\') ? JSON.stringify(JSON.parse(part)) : part;
  });
}

/** Parses UTF-8 and keeps the offsets that splicing needs, which `JSON.parse` does not give. */
export class JsonParser {
  at = 0;
  /** One character for each byte. */
  private readonly text: string;
  private counted = { at: 0, line: 1 };

  constructor(
    private readonly name: string,
    readonly bytes: Buffer,
  ) {
    this.text = bytes.toString('latin1');
  }

  /** The next character that is no space, or '' at the end. */
  peek(): string {
    for (let byte; (byte = this.bytes[this.at]) === 0x20 || byte === 0x0a || byte === 0x0d || byte === 0x09;) this.at++;
    return this.text.charAt(this.at);
  }

  valueAt(at: number): JsonNode {
    this.at = at;
    return this.value();
  }

  value(depth = 0): JsonNode {
    const first = this.peek();
    const start = this.at;
    if (depth > DEEPEST_NESTING) throw this.fault(`values nest more than ${DEEPEST_NESTING} deep, which is the limit`);
    if (first === '"') return { kind: 'string', start, end: this.passString() };
    if (first === '[') {
      this.list(']', () => this.value(depth + 1));
      return { kind: 'array', start, end: this.at };
    }
    if (first === '{') {
      const members = new Map<string, JsonNode>();
      this.list('}', () => {
        if (this.peek() !== '"') throw this.fault('a key in double quotes is expected');
        const key = this.stringAt(this.at, this.passString());
        if (this.peek() !== ':') throw this.fault('a colon is expected');
        this.at++;
        members.set(key, this.value(depth + 1));
      });
      return { kind: 'object', start, end: this.at, members };
    }
    SCALAR.lastIndex = start;
    if (!SCALAR.test(this.text)) throw this.fault('a value is expected');
    const kind = first === 'n' || first === 'N' ? 'null' : first === 't' || first === 'f' ? 'boolean' : 'number';
    return { kind, start, end: (this.at = SCALAR.lastIndex) };
  }

  /** From an opening bracket to its `closing` one. */
  list(closing: string, readItem: () => void): void {
    this.at++;
    for (let isFirst = true; this.peek() !== closing; isFirst = false) {
      if (!isFirst && this.peek() !== ',') throw this.fault(`a comma or ${closing} is expected`);
      if (!isFirst) this.at++;
      readItem();
    }
    this.at++;
  }

  /** The items of the array that starts at `start`. */
  itemsAt(start: number): JsonNode[] {
    const items: JsonNode[] = [];
    this.at = start;
    this.list(']', () => items.push(this.value(1)));
    return items;
  }

  /** A cell's text: a string's content, nothing for null, and an array or an object on one line. */
  textOf({ kind, start, end }: JsonNode): string {
    if (kind === 'string') return this.stringAt(start, end);
    if (kind === 'null') return '';
    return kind === 'array' || kind === 'object'
      ? compactJson(this.bytes.toString('utf8', start, end))
      : this.text.slice(start, end);
  }

  /** Where the content of an array or object ends, before the spaces and the closing bracket. */
  endOfContent({ end }: JsonNode): number {
    let at = end - 1;
    while (this.bytes[at - 1] <= 0x20) at--;
    return at;
  }

  /** Quick when the offsets ascend. */
  lineAt(offset: number): number {
    let { at, line } = offset < this.counted.at ? { at: 0, line: 1 } : this.counted;
    for (; at < offset; at++) if (this.bytes[at] === 0x0a) line++;
    this.counted = { at, line };
    return line;
  }

  fault(cause: string, at = this.at): InputError {
    const line = this.lineAt(at);
    const column = this.bytes.toString('utf8', this.text.lastIndexOf('\n', at - 1) + 1, at).length + 1;
    const place = at >= this.bytes.length ? `at its end, on line ${line}` : `on line ${line}, at character ${column}`;
    return new InputError(`The JSON of ${this.name} cannot be read ${place}: ${cause}.`, { line });
  }

  private passString(): number {
    const { bytes } = this;
    let at = this.at + 1;
    for (; bytes[at] !== QUOTE; at++) {
      if (!(bytes[at] >= 0x20)) throw this.fault('a string is not closed, or holds a raw tab or line break');
      if (bytes[at] !== BACKSLASH) continue;
      if (!/^(["\\/bfnrt]|u[\da-fA-F]{4})/.test(this.text.slice(++at, at + 5)))
        throw this.fault('a backslash starts no escape', at - 1);
    }
    return (this.at = at + 1);
  }

  private stringAt(start: number, end: number): string {
    const raw = this.text.slice(start + 1, end - 1);
    return /[\\\x80-\xff]/.test(raw) ? (JSON.parse(this.bytes.toString('utf8', start, end)) as string) : raw;
  }
}
