import { UsageError } from '../core/base/errors';
import type { Reporter } from '../core/base/reporter';
import { shortened } from '../core/base/wording';
import { isPageName } from '../core/formats/export-formats';
import { recognize, sheetsOf } from '../core/formats/registry';
import type { Source } from '../core/io/source';
import { findOperation } from '../operations';
import type { Operation, Outcome, Survey } from '../operations/operation';
import { targetOf } from '../operations/output-name';
import { withDefaults, type OptionsOf, type Parameters } from '../operations/parameter';
import { step, type StepResult } from '../operations/step';
import type { Values } from '../protocol';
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
  const options = { ...job.options, ...Object.fromEntries(attachments) } as OptionsOf<Parameters>;

  const opened = [...sources, ...attachments.map(([, source]) => source)];
  const readsStdin = [...job.inputs, ...Object.values(job.attachments)].some(
    (input) => input.kind === 'content' && input.isStdin,
  );
  const locations = [...opened.map(({ location }) => location), ...(readsStdin ? [STDIN] : [])];
  for (const file of job.destination.kind === 'stdout' ? [...written, STDOUT] : written)
    refuseOverwriting(files, locations, file);

  if (job.isSurvey) return { survey: await survey(operation, sources, options), sheets: sheetsOf(sources[0]) };

  const [{ kind }, [first]] = [job.destination, job.inputs];
  const isTerminal = kind === 'stdout' || kind === 'file';
  const sourceName = first.kind === 'path' ? files.nameOf(first.path) : first.name;
  const output = await ResultOutput.create(files, job.destination, partialSuffix, { ...sources[0], name: sourceName });
  const isPage = operation.isViewOnly ?? (operation.hasPage && !job.options.json && isPageName(output.name ?? ''));
  const threads = platform.threads(job.threads);
  const result = await step(operation, sources, options, {
    ...reporter,
    destination: isTerminal ? (isPage && !operation.isViewOnly ? 'panel' : 'file') : kind,
    wantsView: !isTerminal || isPage === true || job.reportPath !== undefined,
    threads,
    stream: (format) => output.stream(format),
    asset: (path) => asset(`media/${path}`),
  }).finally(() => kept && threads.close());

  const outcome = outcomeOf(result);
  if (job.options.where) stateFilter(outcome, String(job.options.where));
  for (const { name } of opened.filter((source) => source.hasChanged?.())) {
    reporter.warn(`${name} was changed or removed during the run. The result is of what it held before.`);
  }
  if (outcome.view && isTerminal && isPage) {
    output.stream({ suffix: operation.id, extension: 'html' })?.text(htmlPage(outcome.view, asset));
  }
  if (job.reportPath !== undefined) {
    if (outcome.view) files.create(job.reportPath, partialSuffix)(Buffer.from(htmlPage(outcome.view, asset)));
    else reporter.warn(`${job.reportPath} was not written: this result has nothing to show.`);
  }
  const { document, annotations } = await output.finish(result, operation.resultTable, reporter.warn);
  if (isTerminal) return { document, outcome: { ...outcome, view: undefined } };
  return { document, outcome: { ...outcome, annotations }, sheets: sheetsOf(sources[0]) };
}

async function survey(operation: Operation, sources: Source[], given: OptionsOf<Parameters>): Promise<Survey> {
  const options = withDefaults(operation.parameters, given as Values) as OptionsOf<Parameters>;
  const sheets = given.sheet === undefined ? sheetsOf(sources[0]) : undefined;
  const surveying = operation.survey(operation.input === 'text' ? sources : sources[0], options);
  if (!sheets) return surveying;
  // What is wrong with the first sheet need not be with the one that is chosen.
  return { ...(await surveying.catch(() => ({}))), sheets };
}

function outcomeOf(result: StepResult): Outcome {
  const { summary, count, view, remedies, columns, settled, layers, unsuitable, irrelevant, opensWith } = result;
  return { summary, count, view, remedies, columns, chosen: settled, layers, unsuitable, irrelevant, opensWith };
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
