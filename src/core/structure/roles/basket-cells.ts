/** "17", "T100" or "INV-2024-001". */
export function isIdentifier(text: string): boolean {
  return /^\D{0,12}\d[\d-]*$/.test(text);
}

const YES = /^(true|t|yes|y|x|✓|✔|ja|oui|wahr|vrai|да|1([.,]0+)?)$/i;
const NO = /^(false|f|no|n|nein|non|falsch|faux|нет|0([.,]0+)?)$/i;

/** What a cell of a one-hot table says; undefined if it is neither yes nor no. */
export function flagOf(text: string): boolean | undefined {
  return YES.test(text) ? true : NO.test(text) ? false : undefined;
}
