import type { Sample } from './sample';

/** The names that SPMF's lines of the form `@ITEM=7=leek` give to the numbers below them. */
export function spmfNames({ bytes, top }: Sample): Map<string, string> {
  const lines = bytes.toString('utf8', 0, top.start).matchAll(/^@ITEM=(\d+)=(.*\S)/gm);
  return new Map(Array.from(lines, ([, number, name]) => [number, name]));
}
