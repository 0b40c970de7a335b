/** The data or the options cannot be used. The message names the cause, the place and the next step. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(
    message: string,
    /** The 1-based line of the input at fault, if there is one. */
    readonly line?: number,
  ) {
    super(message);
  }
}
