import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { inProject } from '../../scripts/project';
import { withFlags } from '../../src/core/base/option-names';
import { oneThread } from '../../src/core/base/threads';
import { recognize } from '../../src/core/formats/registry';
import { ByteWriter } from '../../src/core/io/byte-writer';
import { memorySource } from '../../src/core/io/source';
import { findOperation } from '../../src/operations';
import { checkOptions } from '../../src/operations/check-options';
import { withDefaults } from '../../src/operations/parameter';
import { throwWithFlags } from './flags';

export const sourceOf = (content, name = 'input.csv') => memorySource(name, Buffer.from(content));
export const fileSource = (path) => memorySource(basename(path), readFileSync(path));

/**
 * Runs an operation in this thread. `input` is text, bytes, a Source or a list of Sources;
 * an option of type file is a Source. `context` overrides parts of the context, such as `destination`.
 */
export async function run(id, input, options = {}, context = {}) {
  const operation = findOperation(id);
  const sources = await Promise.all(
    (Array.isArray(input) ? input : [input.location ? input : sourceOf(input)]).map(recognize),
  );
  const entries = Object.entries(options);
  const files = Object.fromEntries(entries.filter(([, value]) => value?.location));
  const checked = checkOptions(operation, Object.fromEntries(entries.filter(([, value]) => !value?.location)));
  const [chunks, notes, warnings] = [[], [], []];
  const writer = new ByteWriter((bytes) => chunks.push(Buffer.from(bytes)));
  const outcome = await operation
    .run(
      {
        source: sources[0],
        sources,
        destination: 'file',
        wantsView: true,
        threads: oneThread,
        progress() {},
        note: (text) => notes.push(withFlags(text)),
        warn: (text) => warnings.push(withFlags(text)),
        output: () => writer,
        asset: (path) => readFileSync(inProject('media', path)),
        ...context,
      },
      { ...withDefaults(operation.parameters, checked), ...files },
    )
    .catch(throwWithFlags);
  writer.flush();
  const bytes = Buffer.concat(chunks);
  return { ...outcome, summary: withFlags(outcome.summary), bytes, text: bytes.toString(), notes, warnings };
}
