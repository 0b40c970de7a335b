// Compiled both as TypeScript and, for the kernel, as AssemblyScript: keep to plain enums.

export const enum Kind {
  /** Numbers too. */
  Word,
  /** A word with the full stop that belongs to it. */
  Abbreviation,
  /** A URL, mail address or file name. */
  Address,
  Punctuation,
}

/** The white space before a token. */
export const enum Gap {
  None,
  Space,
  LineBreak,
}

/** What the kernel may do with a code unit. */
export const enum Role {
  /** Not asked for yet. */
  Unknown,
  Space,
  LineFeed,
  Return,
  /** Nothing: the rules of `Tokenizer` must decide. */
  Hard,
  /** A symbol that is a token if a blank or a lone symbol follows, but may belong to a word before it. */
  Clinging,
  /** The same, but it belongs only to a doubtful word. */
  Dot,
  /** The same, and with a blank after it to no word. */
  Closing,
  /** A symbol that ends any word, and is a token unless something hard follows. */
  Lone,
  Letter,
}
