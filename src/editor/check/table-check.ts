import { Disposable, window, type Uri } from 'vscode';
import type { Values } from '../../core/base/option-values';
import { formatSetEntry, parseSetEntry } from '../../core/clean/set-entry';
import type { CheckedTable, JobEvent } from '../../jobs/job';
import { failureOf } from '../../jobs/failure';
import { check } from '../../operations/check';
import type { CheckState, ToTable } from '../../protocol';
import { LatestJob } from '../latest-job';
import { withLabels, withShare } from '../messages';
import type { Request } from '../request';
import type { Services } from '../services';
import { threadCount } from '../settings';
import { ignoredIn } from '../sources/ignored';
import { inputAt } from '../sources/inputs';
import type { Loaded, TableSession } from '../table/session';
import { keptWorker } from '../worker-job';
import { cleanedResultOf, decisionsOf, isCleaning } from './cleaning';
import { Decisions } from './decisions';
import { describeGroup, describeAllSure } from './describe-groups';
import { describeProblem, reviewGroups, underlinesOf, type ReviewGroup } from './review';

/** A table of more cells is checked only on request. */
const MOST_CELLS_UNASKED = 1_000_000;

/** The check of the table in an editor. It has a worker of its own, so that the grid's stays free to scroll and sort. */
export class TableCheck implements Disposable {
  table?: CheckedTable;
  groups: ReviewGroup[] = [];
  private readonly job = new LatestJob();
  private readonly listeners: Disposable;
  private loaded?: Loaded;
  private state: CheckState = { phase: 'none' };
  /** What `groups` were made with. */
  private ignored = '';
  /** Counts the changes to the grid's underlines. */
  private underlined = 0;
  /** What the last description was made from. */
  private described = '';
  private wasAsked = false;

  constructor(
    private readonly services: Services,
    private readonly uri: Uri,
    private readonly session: TableSession,
    private readonly post: (message: ToTable) => void,
  ) {
    const update = (): void => this.update();
    this.listeners = Disposable.from(
      services.memory.onDidChangeReading(update),
      services.drafts.onDidChange(update),
      services.results.onDidChange(update),
      services.results.onDidChangeOutdated(update),
      window.tabGroups.onDidChangeTabs(update),
    );
  }

  /** Stands for the table where its decisions are looked up. */
  get source(): Request {
    return this.session.request;
  }

  decisions(table: CheckedTable): Decisions {
    return new Decisions(table, decisionsOf(this.services, this.source));
  }

  /** Entries of `set`, each with its row's fingerprint, so that no later run sets a cell of another row. */
  async guarded(set: string[]): Promise<string[]> {
    const entries = set.flatMap((entry) => parseSetEntry(entry) ?? []);
    if (entries.every(({ fingerprint }) => fingerprint)) return set;
    const found = await this.session.fingerprints(entries.map(({ row }) => row - 1));
    return entries.map((entry, index) => formatSetEntry({ ...entry, fingerprint: entry.fingerprint ?? found[index] }));
  }

  /** Drops what was found, since the table is about to be read again. */
  reset(): void {
    [this.loaded, this.table, this.groups, this.ignored, this.described] = [undefined, undefined, [], '', ''];
    this.job.cancel();
    this.session.underline(undefined);
    if (this.state.phase === 'done') this.say({ phase: 'checking', step: 'Reading' });
  }

  /** Checks the table that has been read, if any. */
  follow(loaded: Loaded | undefined): void {
    this.loaded = loaded;
    if (!loaded || (loaded.result && loaded.result.table !== 'copy')) return this.say({ phase: 'none' });
    const { rowCount, columns } = loaded.opened;
    if (this.wasAsked || (!loaded.result && rowCount * columns.length <= MOST_CELLS_UNASKED)) void this.run(loaded);
    else this.say({ phase: 'waiting', why: loaded.result ? undefined : 'A table this large is checked on request.' });
  }

  /** From now on, whatever its size. */
  start(): void {
    this.wasAsked = true;
    if (this.loaded && this.state.phase === 'waiting') void this.run(this.loaded);
  }

  cancel(): void {
    this.wasAsked = false;
    this.job.cancel();
  }

  greet(): void {
    this.say(this.state);
  }

  dispose(): void {
    this.loaded = undefined;
    this.job.cancel();
    this.listeners.dispose();
  }

  private async run(loaded: Loaded): Promise<void> {
    const isCurrent = (): boolean => this.loaded === loaded;
    const onEvent = (event: JobEvent): void => {
      if (event.type !== 'progress' || !isCurrent()) return;
      this.say({
        phase: 'checking',
        step: withShare(event.step, event.share),
      });
    };
    this.say({ phase: 'checking', step: 'Checking' });
    try {
      const table = await this.job.run((signal) => this.find(loaded.options, signal, onEvent));
      if (!table || !isCurrent()) return;
      this.table = table;
      this.update();
    } catch (error) {
      const { kind, message } = failureOf(error);
      const why = kind === 'cancelled' ? 'The check was cancelled.' : withLabels(message, check);
      if (isCurrent()) this.say({ phase: 'waiting', why });
    }
  }

  private async find(options: Values, signal: AbortSignal, onEvent: (event: JobEvent) => void): Promise<CheckedTable> {
    const { services } = this;
    const input = await inputAt(services.host, this.uri, options);
    // Work that nobody asked for takes one core.
    const threads = this.wasAsked ? threadCount() : 1;
    const worker = keptWorker(services);
    const control = { onEvent, signal: AbortSignal.any([signal, services.shutdown]) };
    return worker.call<CheckedTable>({ kind: 'check', input, options, threads }, control).finally(() => worker.stop());
  }

  private update(): void {
    const { services, table, source } = this;
    if (!table) return;
    const ignored = ignoredIn(services, source);
    if (this.ignored !== JSON.stringify(ignored)) {
      this.ignored = JSON.stringify(ignored);
      this.groups = reviewGroups(table, ignored);
      this.session.underline(underlinesOf(this.groups));
      this.underlined++;
    }
    const result = cleanedResultOf(services, source);
    const cleaned = result && { name: result.name, outdated: services.results.outdated(result.id) };
    const shared = { cleaned, isCleaning: isCleaning(services, source), underlined: this.underlined };
    const from = JSON.stringify([shared, decisionsOf(services, source)]);
    if (from === this.described) return;
    this.described = from;
    try {
      const decisions = this.decisions(table);
      const groups = this.groups.map((group) => describeGroup(table, group, decisions));
      const ofColumns = this.groups.flatMap(({ isIgnored, problems }) =>
        isIgnored ? [] : problems.filter(({ row }) => row === undefined),
      );
      this.say({
        ...{ phase: 'done', ...shared, groups, hasIgnored: ignored.length > 0 },
        allSure: describeAllSure(table, this.groups, decisions),
        columns: ofColumns.map((problem) => ({ ...describeProblem(problem), column: problem.column })),
      });
    } catch (error) {
      // A run that is under way may have an option that it will refuse.
      services.log.warn(failureOf(error).message);
    }
  }

  private say(state: CheckState): void {
    this.post({ type: 'check', state: (this.state = state) });
  }
}
