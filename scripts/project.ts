import { join } from 'node:path';

/** A path inside the checkout. */
export function inProject(...parts: string[]): string {
  return join(__dirname, '..', ...parts);
}

/** Runs a script's main function, and reports its failure in one message. */
export function runScript(main: () => Promise<void>): void {
  main().catch((error: unknown) => {
    console.error(error instanceof Error ? error.message : error);
    process.exit(1);
  });
}
