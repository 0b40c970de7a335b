import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { inProject } from '../../scripts/project';
import { oneThread } from '../../src/core/base/threads';
import { ByteWriter } from '../../src/core/io/byte-writer';
import { memorySource } from '../../src/core/io/source';
import { findOperation } from '../../src/operations';
import { checkOptions } from '../../src/operations/check-options';
import { withDefaults } from '../../src/operations/parameter';

export const sourceOf = (content, name = 'input.csv') => memorySource(name, Buffer.from(content));
export const fileSource = (path) => memorySource(basename(path), readFileSync(path));

/**
 * Runs an operation in this thread. `input` is text, bytes, a Source or a list of Sources;
 * an option of type file is a Source. `context` overrides parts of the context, such as `destination`.
 */
export async function run(id, input, options = {}, context = {}) {
  const operation = findOperation(id);
  const sources = Array.isArray(input) ? input : [input.location ? input : sourceOf(input)];
  const entries = Object.entries(options);
  const files = Object.fromEntries(entries.filter(([, value]) => value?.location));
  const checked = checkOptions(operation, Object.fromEntries(entries.filter(([, value]) => !value?.location)));
  const [chunks, notes, warnings] = [[], [], []];
  const writer = new ByteWriter((bytes) => chunks.push(Buffer.from(bytes)));
  const outcome = await operation.run(
    {
      source: sources[0],
      sources,
      destination: 'file',
      wantsView: true,
      threads: oneThread,
      progress() {},
      note: (text) => notes.push(text),
      warn: (text) => warnings.push(text),
      output: () => writer,
      asset: (path) => readFileSync(inProject('media', path)),
      ...context,
    },
    { ...withDefaults(operation.parameters, checked), ...files },
  );
  writer.flush();
  const bytes = Buffer.concat(chunks);
  return { ...outcome, bytes, text: bytes.toString(), notes, warnings };
}
