/** A value and its place in its line, quotes included. */
export interface Token {
  text: string;
  isQuoted: boolean;
  start: number;
  end: number;
}

const ESCAPES: Partial<Record<string, string>> = { n: '\n', r: '\r', t: '\t' };
/** As in Weka, commas and spaces both part values, and % starts a comment. */
const TOKEN = /[\t ,]*(?:('[^'\\]*(?:\\.[^'\\]*)*'|"[^"\\]*(?:\\.[^"\\]*)*")|([{}]|[^\t ,{}%'"][^\t ,{}%]*)|(%|$))/y;

/** Undefined if a quote is not closed. */
export function tokensOf(line: string): Token[] | undefined {
  const tokens: Token[] = [];
  for (TOKEN.lastIndex = 0; ;) {
    const match = TOKEN.exec(line);
    if (!match) return undefined;
    const written = match[1] || match[2];
    if (!written) return tokens;
    const isQuoted = Boolean(match[1]);
    const text = isQuoted
      ? written.slice(1, -1).replace(/\\(.)/g, (_, mark: string) => ESCAPES[mark] ?? mark)
      : written;
    tokens.push({ text, isQuoted, start: TOKEN.lastIndex - written.length, end: TOKEN.lastIndex });
  }
}

export function isMark(token: Token | undefined, mark: string): boolean {
  return token?.text === mark && !token.isQuoted;
}

/** A name or label, in quotes if it needs them. */
export function arffText(text: string): string {
  if (/^[^\s,{}%'"\\]+$/.test(text) && text !== '?') return text;
  return `'${text.replace(/['\\]/g, '\\$&').replace(/[\n\r\t]/g, (mark) => JSON.stringify(mark).slice(1, -1))}'`;
}
