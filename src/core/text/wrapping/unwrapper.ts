export interface WrappingOptions {
  /** Lines or paragraphs are the documents, so none may be joined. */
  keepsLines?: boolean;
  /** Sentences are written out, and would have holes without the code within them. */
  keepsInlineCode?: boolean;
}

/** Blanks one kind of wrapping. The result has the length of `content`. */
export type Unwrapper = (content: string, file: string, options: WrappingOptions) => string;

/** How much of a text's start tells what kind it is. */
export const HEAD_LENGTH = 4000;

/** Spaces for all but the line ends. */
export const blank = (text: string): string => text.replace(/[^\r\n]+/g, ({ length }) => ' '.repeat(length));

/** The same within a sentence, where a space would show: zero-width spaces, which results leave out. */
export const hide = (text: string): string => text.replace(/[^\r\n]+/g, ({ length }) => '\u200b'.repeat(length));
