import { InputError } from '../../base/errors';
import { option } from '../../base/option-names';
import type { ReadOptions } from '../../table/read-options';

/** The bytes in which a file's declarations are sought. */
export const ARFF_HEAD = 1 << 16;

/** Its rows look like CSV, and its declarations would be read as more of them. */
export function refuseArff(name: string, head: Buffer, { skip }: ReadOptions): void {
  if (skip || !head.includes('@')) return;
  const lines = head.toString('latin1').split(/\r\n?|\n/);
  if (!/^\s*@relation\s/i.test(lines.find((line) => /^\s*[^%\s]/.test(line)) ?? '')) return;
  const what = `${name} is a Weka ARFF file, which Quern does not read. Save it as CSV in Weka`;
  const data = lines.findIndex((line) => /^\s*@data\b/i.test(line)) + 1;
  if (data === 0) throw new InputError(`${what}.`);
  throw new InputError(`${what}, or set ${option('skip')} to ${data} to read its rows without their names.`, {
    remedy: { label: 'Read Only the Rows', options: { skip: data } },
  });
}
