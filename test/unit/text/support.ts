import { parse } from 'csv-parse/sync';
import { run, sourceOf } from '../../support/run';

export const textFile = (content, name = 'input.txt') => sourceOf(content, name);

/** Runs an operation; a string is a plain text file. `rows` is the result as CSV, without its header. */
export async function runOnText(id, input, options = {}, context = {}) {
  const result = await run(id, typeof input === 'string' ? textFile(input) : input, options, context);
  return {
    ...result,
    get rows() {
      return parse(result.text, { from_line: 2 });
    },
  };
}
