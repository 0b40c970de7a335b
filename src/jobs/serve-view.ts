import { recognize } from '../core/formats/registry';
import type { Grid } from '../core/grid/grid';
import { execute, reporterFor } from './execute';
import { failureOf } from './failure';
import type { Call, JobEvent, Reply, Task } from './job';
import { KeptSources } from './kept-sources';
import type { Platform } from './platform';

/** The life of a worker that stays with a panel or a table editor. Returns what takes its messages. */
export function serveView(platform: Platform, post: (reply: Reply) => void): (call: Call) => void {
  const sources = new KeptSources(platform.files);
  let grid: Grid | undefined;

  async function perform(task: Task, emit: (event: JobEvent) => void): Promise<unknown> {
    if (task.kind === 'job')
      return execute(platform, { job: task.job, files: [], partialSuffix: '' }, emit, { kept: sources });
    if (task.kind === 'drift') {
      const { checkedReading } = await import('../operations/recipe/read-source');
      return checkedReading(task.recipe, await recognize(sources.open('', task.input)), task.expected);
    }
    const [{ openGrid }, { answerGrid }] = await Promise.all([import('../operations/open-grid'), import('./grid-job')]);
    if (task.kind === 'check') {
      const [{ checkTable }, reporter] = [await import('./check-job'), reporterFor(emit)];
      const { table } = (await openGrid(sources.open('', task.input), task, reporter)).grid;
      const threads = platform.threads(task.threads);
      return checkTable(table, { ...reporter, threads }).finally(() => threads.close());
    }
    if (task.kind !== 'open') return grid && answerGrid(grid, task, reporterFor(emit).warn);
    grid = undefined;
    const source = sources.open('', task.input);
    const made = await openGrid(source, task.subject, reporterFor(emit));
    grid = made.grid;
    made.opened.doubts.unshift(...(source.warnings ?? []).map((text) => ({ text })));
    return made.opened;
  }

  return ({ id, task }) =>
    void perform(task, (event) => post({ id, ...event }))
      .then((result) => post({ id, type: 'done', result }))
      .catch((error: unknown) => post({ id, type: 'failed', failure: failureOf(error) }));
}
