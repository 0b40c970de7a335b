import { UsageError } from '../core/base/errors';
import type { Reporter } from '../core/base/reporter';
import { shortened } from '../core/base/wording';
import { isPageName } from '../core/formats/export-formats';
import { openedFileOf, recognize } from '../core/formats/registry';
import type { Source } from '../core/io/source';
import { findOperation } from '../operations';
import { NamedOutput, targetOf } from '../operations/named-output';
import type { Context, Operation, Outcome } from '../operations/operation';
import { withDefaults, type OptionsOf, type Parameters } from '../operations/parameter';
import { refuseOverwriting, STDIN, STDOUT } from './guard-sources';
import { htmlPage } from './html-page';
import type { Assignment, Input, Job, JobEvent, JobResult } from './job';
import type { KeptSources } from './kept-sources';
import type { Files, Platform } from './platform';
import { ResultOutput } from './result-output';
import { openSource } from './sources';

const PROGRESS_INTERVAL_MS = 100;

/** The worker's side of a job: opens the inputs, runs the operation, and finishes the output. */
export async function execute(
  platform: Platform,
  assignment: Assignment,
  emit: (event: JobEvent) => void,
  kept?: KeptSources,
): Promise<JobResult> {
  const { files, asset } = platform;
  const { job, files: written, partialSuffix } = assignment;
  const operation = findOperation(job.operation);
  // A page under another format's name is refused before the work, not after it.
  const page = operation.isViewOnly && job.destination.kind === 'file' ? job.destination.path : undefined;
  for (const path of [page, job.reportPath]) if (path !== undefined) targetOf(path, { extension: 'html' });
  const reporter = reporterFor(emit);
  const heard = (source: Source): Promise<Source> => {
    source.warnings?.forEach(reporter.warn);
    return recognize({ ...source, warn: reporter.warn });
  };
  const open = (role: string, input: Input): Source => kept?.open(role, input) ?? openSource(files, input);
  const sources = await Promise.all(sourcesOf(files, operation, job, (input) => open('', input)).map(heard));
  const attachments = await Promise.all(
    Object.entries(job.attachments).map(async ([name, input]) => [name, await heard(open(name, input))] as const),
  );
  const options = {
    ...withDefaults(operation.parameters, job.options),
    ...Object.fromEntries(attachments),
  } as OptionsOf<Parameters>;

  const opened = [...sources, ...attachments.map(([, source]) => source)];
  const readsStdin = [...job.inputs, ...Object.values(job.attachments)].some(
    (input) => input.kind === 'content' && input.isStdin,
  );
  const locations = [...opened.map(({ location }) => location), ...(readsStdin ? [STDIN] : [])];
  for (const file of job.destination.kind === 'stdout' ? [...written, STDOUT] : written)
    refuseOverwriting(files, locations, file);

  const [first] = job.inputs;
  const output = new ResultOutput(
    files,
    job.destination,
    partialSuffix,
    first.kind === 'path' ? files.nameOf(first.path) : first.name,
  );
  const { kind } = job.destination;
  const isTerminal = kind === 'stdout' || kind === 'file';
  const chosenName = job.destination.kind === 'file' ? files.nameOf(job.destination.path) : undefined;
  const isPage = operation.isViewOnly ?? (operation.hasPage && !job.options.json && isPageName(chosenName ?? ''));
  const named = await NamedOutput.create(
    (format) => output.open(format),
    chosenName,
    kind === 'editor' ? sources[0] : undefined,
  );
  const threads = platform.threads(job.threads);
  const context: Context = {
    ...reporter,
    source: sources[0],
    sources,
    destination: isTerminal ? (isPage && !operation.isViewOnly ? 'panel' : 'file') : kind,
    wantsView: !isTerminal || isPage === true || job.reportPath !== undefined,
    threads,
    output: (format) => named.open(format),
    asset: (path) => asset(`media/${path}`),
  };
  if (job.isSurvey) {
    const sheets = job.options.sheet === undefined ? openedFileOf(sources[0])?.sheets?.() : undefined;
    const surveying = operation.survey(context, options);
    if (!sheets || sheets.length < 2) return { survey: await surveying };
    // What is wrong with the first sheet need not be with the one that is chosen.
    return { survey: { ...(await surveying.catch(() => ({}))), sheets } };
  }

  const outcome = await operation.run(context, options).finally(() => kept && threads.close());
  if (job.options.where) stateFilter(outcome, String(job.options.where));
  for (const { name } of opened.filter((source) => source.hasChanged?.())) {
    context.warn(`${name} was changed or removed during the run. The result is of what it held before.`);
  }
  if (outcome.view && isTerminal && isPage) {
    named.open({ suffix: operation.id, extension: 'html' }).text(htmlPage(outcome.view, asset));
  }
  if (job.reportPath !== undefined) {
    if (outcome.view) files.create(job.reportPath, partialSuffix)(Buffer.from(htmlPage(outcome.view, asset)));
    else context.warn(`${job.reportPath} was not written: this result has nothing to show.`);
  }
  await named.finish(job.options, reporter.warn, operation.resultTable);
  const { document, annotations } = output.finish(
    named.isConverted ? undefined : outcome.annotations,
    operation.resultTable,
  );
  return { document, outcome: { ...outcome, annotations, view: isTerminal ? undefined : outcome.view } };
}

/** A plot says it too, since it may be exported without its panel. */
function stateFilter(outcome: Outcome, where: string): void {
  const sentence = `Only the rows where ${shortened(where, 100)} were read.`;
  outcome.summary += ` ${sentence}`;
  if (outcome.view?.type === 'plot') outcome.view.plot.notes = [...outcome.view.plot.notes, sentence];
}

function sourcesOf(files: Files, operation: Operation, { inputs }: Job, open: (input: Input) => Source): Source[] {
  if (operation.input === 'text') {
    const openOne = inputs.length === 1 ? open : (input: Input) => openSource(files, input);
    return inputs.flatMap((input) => (input.kind === 'path' && files.openFolder(input.path)) || openOne(input));
  }
  if (inputs.length !== 1) throw new UsageError(`${operation.id} reads one file, not ${inputs.length}.`);
  return [open(inputs[0])];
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
