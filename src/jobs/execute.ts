import type { Reporter } from '../core/base/reporter';
import { sheetsOf } from '../core/formats/registry';
import { ByteWriter } from '../core/io/byte-writer';
import type { Source } from '../core/io/source';
import { findStep } from '../operations';
import type { Operation, Outcome, Survey } from '../operations/operation';
import { targetOf } from '../operations/output-name';
import { withDefaults, type OptionsOf, type Parameters } from '../operations/parameter';
import { step, type StepResult } from '../operations/step';
import type { Values } from '../protocol';
import { refuseOverwriting, STDIN, STDOUT } from './guard-sources';
import type { Assignment, Input, Job, JobEvent, JobResult, PlainRows } from './job';
import type { KeptSources } from './kept-sources';
import { openInputs } from './open-inputs';
import type { Files, Platform } from './platform';
import { ResultOutput } from './result-output';
import { isPageAskedFor, noteFilter, pictureFormatOf, viewFile, type ViewFormat } from './view-file';

const PROGRESS_INTERVAL_MS = 100;
const LOG_FORMAT = { suffix: 'log', extension: 'csv' };

/** The worker's side of a job: opens the inputs, runs the operation, and finishes the output. */
export async function execute(
  platform: Platform,
  assignment: Assignment,
  emit: (event: JobEvent) => void,
  { kept, onPart = () => {} }: { kept?: KeptSources; onPart?(rows: PlainRows): void } = {},
): Promise<JobResult> {
  const { files, asset } = platform;
  const { job, files: written, partialSuffix } = assignment;
  if (job.recipe) return (await import('./recipe/run-recipe')).runRecipe(platform, assignment, reporterFor(emit));
  const { destination, reportPath, logPath, savedRecipe } = job;
  const operation = findStep(job.operation);
  const outputName = destination.kind === 'file' ? destination.path : '';
  const isPageAsked = operation.hasPage === true && job.options.page === true;
  const isPage = isPageAskedFor(operation, job.options, outputName);
  const picture = pictureFormatOf(operation, outputName);
  const reportFormat = pictureFormatOf(operation, reportPath) ?? 'html';
  // A page under another format's name is refused before the work, not after it.
  if (operation.isViewOnly) targetOf(outputName, { extension: picture ?? 'html' });
  if (reportPath !== undefined) targetOf(reportPath, { extension: reportFormat });
  if (logPath !== undefined) targetOf(logPath, LOG_FORMAT);
  const reporter = reporterFor(emit);
  const { inputs, attachments } = await openInputs(files, operation, job, { warn: reporter.warn, kept });
  const attached = Object.fromEntries(attachments.map(([name, { data }]) => [name, data]));
  const options = { ...job.options, ...attached } as OptionsOf<Parameters>;

  const sources = inputs.map(({ source }) => source);
  const opened = [...sources, ...attachments.map(([, { source }]) => source)];
  const readsStdin = [...job.inputs, ...Object.values(job.attachments)].some(
    (input) => input.kind === 'content' && input.isStdin,
  );
  const locations = [...opened.map(({ location }) => location), ...(job.guarded ?? []), ...(readsStdin ? [STDIN] : [])];
  for (const file of destination.kind === 'stdout' ? [...written, STDOUT] : written)
    refuseOverwriting(files, locations, file);

  if (job.isSurvey) return { survey: await survey(operation, sources, options), sheets: sheetsOf(sources[0]) };

  const editorPart = destination.kind === 'editor' || destination.kind === 'panel' ? destination.kind : undefined;
  const output =
    destination.kind === 'caller'
      ? new (await import('./caller-output')).CallerOutput(operation, destination.parts, onPart)
      : await ResultOutput.create(files, destination, partialSuffix, {
          ...sources[0],
          name: nameOf(files, job.inputs[0]),
        });
  const logOutput =
    logPath === undefined
      ? undefined
      : await ResultOutput.create(files, { kind: 'file', path: logPath }, partialSuffix, sources[0]);
  const returnedPicture = destination.kind === 'caller' ? destination.picture : undefined;
  const threads = platform.threads(job.threads);
  const result = await step(
    operation,
    inputs.map(({ data }) => data),
    options,
    {
      ...reporter,
      destination: editorPart ?? (isPage && !operation.isViewOnly ? 'panel' : 'file'),
      wantsView:
        editorPart !== undefined || isPage === true || (reportPath ?? picture ?? returnedPicture) !== undefined,
      wantsAllGuesses: destination.kind === 'caller' || (savedRecipe ?? editorPart) !== undefined,
      threads,
      stream: (format) => (picture ? new ByteWriter(() => {}) : output.stream(format)),
      asset: (path) => asset(`media/${path}`),
    },
  ).finally(() => kept && threads.close());

  const { view, ...outcome } = outcomeOf(result, job);
  for (const { name } of opened.filter((source) => source.hasChanged?.())) {
    reporter.warn(`${name} was changed or removed during the run. The result is of what it held before.`);
  }
  const render = (format: ViewFormat): Promise<Uint8Array> =>
    viewFile(platform, { ...outcome, view }, format, { operation, options: job.options, warn: reporter.warn });
  const format = picture ?? (view && isPage && (!editorPart || isPageAsked) ? 'html' : undefined);
  const bytes = format && (await render(format));
  if (!(output instanceof ResultOutput)) {
    const text = bytes ? new TextDecoder().decode(bytes) : result.text;
    const returned = await output.finish({ ...result, text }, job, inputs[0].raw);
    return { outcome, returned: { ...returned, picture: returnedPicture && (await render(returnedPicture)) } };
  }

  if (format && bytes) output.stream({ suffix: operation.id, extension: format })?.bytes(bytes);
  if (reportPath !== undefined) {
    if (view) files.create(reportPath, partialSuffix)(await render(reportFormat));
    else reporter.warn(`${reportPath} was not written: this result has nothing to show.`);
  }
  if (logOutput) await logOutput.finish({ ...LOG_FORMAT, table: result.log?.() }, { columns: {} }, reporter.warn);
  if (savedRecipe) {
    const { pinnedText } = await import('../operations/recipe/pin');
    files.create(savedRecipe.path, partialSuffix)(Buffer.from(pinnedText(savedRecipe.draft, operation, result)));
  }
  const [first] = job.inputs;
  const suffix = (first.kind === 'content' && first.table?.suffix) || result.suffix;
  const saved = { ...result, suffix, table: picture ? undefined : result.table };
  const { document, annotations } = await output.finish(saved, operation.resultTable, reporter.warn);
  if (!editorPart || isPageAsked) return { document, outcome };
  const pinned = (await import('../operations/recipe/pin')).pinnedRun(operation, job.options, result);
  return { document, outcome: { ...outcome, view, annotations, pinned }, sheets: sheetsOf(sources[0]) };
}

function nameOf(files: Files, input: Input): string {
  return input.kind === 'path' ? files.nameOf(input.path) : input.name;
}

async function survey(operation: Operation, sources: Source[], given: OptionsOf<Parameters>): Promise<Survey> {
  const options = withDefaults(operation.parameters, given as Values) as OptionsOf<Parameters>;
  const sheets = given.sheet === undefined ? sheetsOf(sources[0]) : undefined;
  const surveying = operation.survey(operation.input === 'text' ? sources : sources[0], options);
  if (!sheets) return surveying;
  // What is wrong with the first sheet need not be with the one that is chosen.
  return { ...(await surveying.catch(() => ({}))), sheets };
}

function outcomeOf(result: StepResult, { options }: Job): Outcome {
  const { count, view, remedies, columns, settled, layers, held, axes, unsuitable, irrelevant, opensWith } = result;
  const ofFilter = noteFilter(view, options);
  const summary = [result.summary, ...ofFilter].join(' ');
  const forPanel = { columns, chosen: settled, layers, held, axes, unsuitable, irrelevant };
  return { summary, count, hasFailed: result.hasFailed, view, remedies, opensWith, ...forPanel };
}

export function reporterFor(emit: (event: JobEvent) => void): Reporter {
  let last = { step: '', time: 0 };
  const warned = new Set<string>();
  return {
    progress(step, share) {
      const time = Date.now();
      if (step === last.step && time - last.time < PROGRESS_INTERVAL_MS) return;
      last = { step, time };
      emit({ type: 'progress', step, share });
    },
    note: (text) => emit({ type: 'note', text }),
    warn(text) {
      if (!warned.has(text)) emit({ type: 'warning', text });
      warned.add(text);
    },
  };
}
