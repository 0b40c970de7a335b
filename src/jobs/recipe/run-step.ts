import { UsageError } from '../../core/base/errors';
import type { Values } from '../../core/base/option-values';
import type { Reporter } from '../../core/base/reporter';
import type { Threads } from '../../core/base/threads';
import { isTable, type Data } from '../../core/formats/data';
import { ByteWriter } from '../../core/io/byte-writer';
import { memorySource, type Source } from '../../core/io/source';
import { findOperation } from '../../operations';
import type { OutputFormat } from '../../operations/operation';
import { targetOf } from '../../operations/output-name';
import type { OptionsOf, Parameters } from '../../operations/parameter';
import { optionsOnSource, refuseLateReading } from '../../operations/recipe/flow';
import type { RecipeStep } from '../../operations/recipe/recipe';
import { step, type StepResult } from '../../operations/step';
import type { Destination } from '../job';
import type { Platform } from '../platform';
import { ResultOutput } from '../result-output';
import { isPageAskedFor, noteFilter, pictureFormatOf, viewFile, type ViewFormat } from '../view-file';
import type { StepPaths } from './plan';

/** What all steps of a job share. */
export interface Running {
  platform: Platform;
  partialSuffix: string;
  threads: Threads;
  reporter: Reporter;
  wantsViews: boolean;
  attachment(path: string): Promise<Source>;
}

interface StepTask {
  step: RecipeStep;
  paths: StepPaths;
  inputs: readonly Data[];
  /** Set if the inputs are the recipe's source. */
  read?: Values;
  /** A later step may take its result, so it must be held. */
  isNeeded: boolean;
  isPrinted: boolean;
  label: string;
  note(text: string): void;
  warn(text: string): void;
}

/** Runs a step and writes its files. `data` is its result as the input of another. */
export async function runStep(task: StepTask, running: Running): Promise<{ result: StepResult; data?: Data }> {
  const { paths, inputs, isNeeded, label, warn } = task;
  const { platform, partialSuffix, reporter } = running;
  const operation = findOperation(task.step.operation);
  if (operation.input !== 'text' && inputs.length > 1)
    throw new UsageError(`${operation.id} reads one file, not ${inputs.length}.`);
  if (!task.read && inputs.some(isTable)) refuseLateReading(task.step.options);
  const options = task.read ? optionsOnSource(operation, task.read, task.step.options) : task.step.options;
  const attached = await Promise.all(
    Object.entries(paths.attachments).map(async ([name, path]) => [name, await running.attachment(path)] as const),
  );

  const outputTo = (destination: Destination): Promise<ResultOutput> =>
    ResultOutput.create(platform.files, destination, partialSuffix, inputs[0]);
  const output = paths.save
    ? await outputTo({ kind: 'file', path: paths.save })
    : task.isPrinted
      ? await outputTo({ kind: 'stdout' })
      : undefined;
  const isPage = isPageAskedFor(operation, options, paths.save ?? '');
  const format = output && (pictureFormatOf(operation, paths.save) ?? (isPage ? 'html' : undefined));
  if (operation.isViewOnly && !output && !running.wantsViews) warn('It has no "save", so its plot goes nowhere.');
  let held: OutputFormat | undefined;
  const result = await step(
    operation,
    inputs,
    { ...options, ...Object.fromEntries(attached) } as OptionsOf<Parameters>,
    {
      progress: (text, share) => reporter.progress(`${label}: ${text}`, share),
      // Only the source is read.
      note: (text) => (task.read || !text.startsWith(`Read ${inputs[0].name}:`)) && task.note(text),
      warn,
      destination: isPage && !operation.isViewOnly ? 'panel' : 'file',
      wantsView: running.wantsViews || format !== undefined || paths.report !== undefined,
      threads: running.threads,
      stream: (own) =>
        isNeeded ? void (held = own) : format || !output ? new ByteWriter(() => {}) : output.stream(own),
      asset: (path) => platform.asset(`media/${path}`),
    },
  );
  result.summary = [result.summary, ...noteFilter(result.view, options)].join(' ');

  const render = (own: ViewFormat): Promise<Uint8Array> =>
    viewFile(platform, result, own, { operation, options, warn });
  if (format) output.stream({ suffix: operation.id, extension: format })?.bytes(await render(format));
  else if (held && result.text !== undefined) output?.stream(held)?.text(result.text);
  await output?.finish({ ...result, table: format ? undefined : result.table }, operation.resultTable, warn);
  if (paths.report) {
    const own = pictureFormatOf(operation, paths.report) ?? 'html';
    targetOf(paths.report, { extension: own });
    if (result.view) platform.files.create(paths.report, partialSuffix)(await render(own));
    else warn(`${platform.files.nameOf(paths.report)} was not written: this result has nothing to show.`);
  }
  if (paths.log)
    await (
      await outputTo({ kind: 'file', path: paths.log })
    ).finish({ suffix: 'log', table: result.log?.() }, { columns: {} }, warn);
  return { result, data: isNeeded ? dataOf(result, inputs[0]) : undefined };
}

function dataOf({ table, text }: StepResult, { name }: Data): Data | undefined {
  // The doubts about reading were about the source, and have been told.
  if (table) return { ...table, reading: { ...table.reading, doubts: [] } };
  return text === undefined ? undefined : memorySource(name.replace(/\.[^.]*$/, '.txt'), Buffer.from(text));
}
