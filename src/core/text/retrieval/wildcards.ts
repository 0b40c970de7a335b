/** Letters without case that hardly any text has. They carry the wildcards through the tokenizer. */
const [ANY, ONE] = ['\ua7fd', '\ua7ff'];

/** A question mark is a wildcard only before a letter or another wildcard, or twice: "who?" is a question. */
export function wildcardsAsLetters(query: string): string {
  return query.replace(/\?{2,}|\?(?=[\p{L}\p{N}*])/gu, ({ length }) => ONE.repeat(length)).replace(/\*+/g, ANY);
}

export function wildcardsBack(word: string): string {
  return word.replaceAll(ANY, '*').replaceAll(ONE, '?');
}

/** The question mark of an address is its own. */
export function hasWildcard(word: string): boolean {
  return /[*?]/.test(word) && !word.includes('/');
}

/** Without a regular expression, whose time could grow with a power of the number of stars. */
export function matchesPattern(word: string, pattern: string): boolean {
  let [at, next, star, resume] = [0, 0, -1, 0];
  while (at < word.length) {
    if (pattern[next] === '*') [star, resume] = [next++, at];
    else if (pattern[next] === '?' || pattern[next] === word[at]) [at, next] = [at + 1, next + 1];
    else if (star < 0) return false;
    else [at, next] = [++resume, star + 1];
  }
  return /^\**$/.test(pattern.slice(next));
}
