export const KEYWORDS = ['and', 'or', 'is', 'contains'];
const TOKEN = /"((?:[^"]|"")*)"|[<>!=]=|[<>=,"]|(?:[^\s<>=,"!]|!(?!=))+/g;

export interface Token {
  /** In lower case, unless it is quoted. */
  text: string;
  kind: 'word' | 'quoted' | 'syntax';
  start: number;
  end: number;
}

export function tokensOf(source: string): Token[] {
  const brackets = groupingBrackets(source, split(source));
  const rest = source.replace(/[()]/g, (bracket, at: number) => (brackets.has(at) ? ' ' : bracket));
  const own = [...brackets].map((start): Token => ({ text: source[start], kind: 'syntax', start, end: start + 1 }));
  return [...split(rest), ...own].sort((a, b) => a.start - b.start);
}

function split(source: string): Token[] {
  return Array.from(source.matchAll(TOKEN), (match) => {
    const [text, inQuotes] = [match[0], match.at(1)];
    const place = { start: match.index, end: match.index + text.length };
    if (inQuotes !== undefined) return { ...place, kind: 'quoted', text: inQuotes.replaceAll('""', '"') };
    const isSyntax = /^([<>=,"]|!=)/.test(text) || KEYWORDS.includes(text.toLowerCase());
    return { ...place, kind: isSyntax ? 'syntax' : 'word', text: text === '==' ? '=' : text.toLowerCase() };
  });
}

/**
 * The offsets of the brackets that open where a condition starts, and close after a test.
 * All others belong to a name or a value, as in: Temp (C) > 3 and kind = (none).
 */
function groupingBrackets(source: string, tokens: Token[]): Set<number> {
  const brackets = new Set<number>();
  const open: { at: number; startsCondition: boolean; syntaxBefore: number }[] = [];
  let [startsCondition, syntaxCount] = [true, 0];
  for (const { kind, text, start, end } of tokens) {
    if (kind !== 'word') {
      syntaxCount += Number(kind === 'syntax');
      startsCondition = kind === 'syntax' && (text === 'and' || text === 'or');
      continue;
    }
    for (let at = start; at < end; at++) {
      if (source[at] === '(') open.push({ at, startsCondition, syntaxBefore: syntaxCount });
      else startsCondition = false;
      const opening = source[at] === ')' ? open.pop() : undefined;
      if (opening?.startsCondition && opening.syntaxBefore < syntaxCount) brackets.add(opening.at).add(at);
    }
  }
  return brackets;
}
