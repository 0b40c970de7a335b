import type { Values } from './option-values';

/** How a computation speaks to the person who waits for it. */
export interface Reporter {
  /** Names the current step and, if known, the share of it done (0 to 1). Throttled, so call it freely. */
  progress(step: string, share?: number): void;
  /** A detail worth keeping: stderr in a terminal, the log in the editor. */
  note(text: string): void;
  /** Something that may change what the result means; the editor shows it with the result. */
  warn(text: string): void;
  /** What was guessed, as values of the options that would have said so. */
  chose?(options: Values): void;
}

export const silent: Reporter = { progress() {}, note() {}, warn() {} };
