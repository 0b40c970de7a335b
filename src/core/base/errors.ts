import type { Values } from './option-values';

/** A way out that the editor offers as a button: run again with these options. */
export interface Remedy {
  label: string;
  options: Values;
}

export interface ErrorDetails {
  /** The 1-based line of the input at fault. */
  line?: number;
  remedy?: Remedy;
}

/**
 * The data cannot be used. The message names the cause, the place and the next step.
 * It names options through `option`, so that a terminal shows their flags and the editor their labels.
 */
export class InputError extends Error {
  constructor(
    message: string,
    readonly details: ErrorDetails = {},
  ) {
    super(message);
  }
}

/** The request is wrong, whatever the data. */
export class UsageError extends Error {}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
