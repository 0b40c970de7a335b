import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { inProject } from '../../scripts/project';
import { withFlags } from '../../src/core/base/option-names';
import { oneThread } from '../../src/core/base/threads';
import { isTable } from '../../src/core/formats/data';
import { recognize } from '../../src/core/formats/registry';
import { memorySource } from '../../src/core/io/source';
import { ResultOutput } from '../../src/jobs/result-output';
import { findOperation } from '../../src/operations';
import { checkOptions } from '../../src/operations/check-options';
import { step } from '../../src/operations/step';
import { throwWithFlags } from './flags';

const isData = (value) => value?.location ?? value?.origin?.format;

export const sourceOf = (content, name = 'input.csv') => memorySource(name, Buffer.from(content));
export const fileSource = (path) => memorySource(basename(path), readFileSync(path));

/**
 * Runs an operation in this thread. `input` is text, bytes, a Table, a Source or a list of Sources;
 * an option of type file is a Source or a Table. `context` overrides parts of the context, such as `destination`.
 */
export async function run(id, input, options = {}, context = {}) {
  const operation = findOperation(id);
  const sources = await Promise.all(
    (Array.isArray(input) ? input : [input.name ? input : sourceOf(input)]).map((each) =>
      isTable(each) ? each : recognize(each),
    ),
  );
  const entries = Object.entries(options);
  const files = Object.fromEntries(entries.filter(([, value]) => isData(value)));
  const checked = checkOptions(operation, Object.fromEntries(entries.filter(([, value]) => !isData(value))));
  const [chunks, notes, warnings] = [[], [], []];
  const warn = (text) => warnings.push(withFlags(text));
  const destination = context.destination === 'editor' ? { kind: 'editor', limit: Infinity } : { kind: 'stdout' };
  const stdout = () => (bytes) => chunks.push(Buffer.from(bytes));
  const output = await ResultOutput.create({ stdout }, destination, '', sources[0]);
  const result = await step(
    operation,
    sources,
    { ...checked, ...files },
    {
      ...{ destination: 'file', wantsView: true, threads: oneThread, progress() {}, warn },
      note: (text) => notes.push(withFlags(text)),
      stream: (format) => output.stream(format),
      asset: (path) => readFileSync(inProject('media', path)),
      ...context,
    },
  ).catch(throwWithFlags);
  const { document, annotations } = await output.finish(result, operation.resultTable, warn).catch(throwWithFlags);
  const bytes = document?.bytes ?? Buffer.concat(chunks);
  const [summary, text] = [withFlags(result.summary), bytes.toString()];
  return {
    ...result,
    chosen: result.settled,
    guesses: result.chosen,
    annotations,
    summary,
    bytes,
    text,
    notes,
    warnings,
  };
}
