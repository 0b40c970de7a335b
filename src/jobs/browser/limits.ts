// A tab that runs out of memory is closed with all its editors, and VS Code copies a file several times on its way.
export const LARGEST_INPUT = 100_000_000;
export const LARGEST_RESULT = 200_000_000;
/** What a job may count on. A compressed file can be small, and still need more. */
export const MEMORY = 2_000_000_000;
