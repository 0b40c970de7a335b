const PLAIN = /^[!-~]*$/;

/** A word as it is counted: in NFKC, with plain apostrophes and hyphens, and by default in lower case. */
export function foldWord(word: string, keepsCase = false): string {
  if (PLAIN.test(word)) return keepsCase ? word : word.toLowerCase();
  const plain = word
    .normalize('NFKC')
    .replace(/[’ʼ]/g, "'")
    .replace(/‐\s*|-\s+/g, '-')
    // The two zero-width joiners stay: Persian and Indic scripts spell with them.
    .replace(/(?![\u200c\u200d])\p{Cf}/gu, '');
  return keepsCase ? plain : plain.replaceAll('İ', 'i').toLowerCase();
}

/** Words as one phrase. An elided article stays on its word. */
export function joinWords(words: readonly string[]): string {
  return words.join(' ').replaceAll("' ", "'");
}
