import { rollup } from 'd3-array';
import { UsageError } from '../../core/base/errors';
import type { Values } from '../../core/base/option-values';
import { formatCount } from '../../core/base/wording';
import type { ProblemKind } from '../../core/check/kinds';
import { acceptedRepair, FIX_LEVELS, repairByLevel, type Problem } from '../../core/check/problem';
import { selecting, type ColumnNames } from '../../core/check/selectors';
import { formatSetEntry, parseSetEntry } from '../../core/clean/set-entry';
import { listOf } from '../../operations/column-entries';
import type { Finding, ReviewGroup } from './review';

/** Each is an entry of an option, which is stored and may be copied to a terminal. */
const MOST_CELLS_SET = 1000;

/** The options that mend problems of rows. */
export const ROW_OPTIONS: Partial<Record<ProblemKind, string>> = {
  'repeated-row': 'dropDuplicates',
  'absent-time': 'addMissingTimes',
};

export const NO_DECISIONS: Values = { fix: ['none'] };

/** What becomes of a cell, or of a row, which has no text. */
export interface Repair {
  text?: string;
  /** The entry of `set` or `recode` that says so. */
  edit?: string;
}

export function canAccept({ kind, problems }: Pick<ReviewGroup, 'kind' | 'problems'>): boolean {
  return kind in ROW_OPTIONS || problems.some((problem) => acceptedRepair(problem) !== undefined);
}

/** Accepts every sure problem, and with it the changes to rows that these kinds of problem need. */
export function withAllSure(options: Values, sureKinds: readonly ProblemKind[]): Values {
  const fix = fixOf(options).filter((entry) => entry !== 'none');
  const ofRows = sureKinds.flatMap((kind) => ROW_OPTIONS[kind] ?? []).map((name) => [name, true] as const);
  const isWholesale = fix.some((entry) => FIX_LEVELS.includes(entry));
  return { ...options, ...Object.fromEntries(ofRows), fix: isWholesale ? fix : ['sure', ...fix] };
}

function fixOf({ fix }: Values): string[] {
  return fix === undefined ? ['sure'] : listOf(fix);
}

function unguarded(text: string): string {
  const entry = parseSetEntry(text);
  return entry?.fingerprint ? formatSetEntry({ ...entry, fingerprint: undefined }) : text;
}

/** Names and values may hold an equals sign too, so an entry is found by what stands before any of them. */
function byTarget(option: Values[string]): Map<string, string> {
  return new Map(
    listOf(option).flatMap((entry) =>
      [...entry.matchAll(/=/g)].map(({ index }) => [unguarded(entry).slice(0, index - entry.length), entry]),
    ),
  );
}

/** The options of a clean request, read as decisions about a table's problems. Each further one gives new options. */
export class Decisions {
  private readonly isFixed: (problem: Problem) => boolean;
  private readonly isLeft: (problem: Problem) => boolean;
  private readonly edits: Map<string, string>[];
  private readonly fix: string[];

  constructor(
    private readonly table: ColumnNames,
    readonly options: Values,
  ) {
    this.fix = fixOf(options);
    const selectors = this.fix.filter((entry) => !FIX_LEVELS.includes(entry));
    this.isFixed = selecting(table, 'fix', selectors);
    this.isLeft = selecting(table, 'ignore', listOf(options.ignore));
    this.edits = [options.set, options.recode].map(byTarget);
  }

  /** Undefined if it stays as it is. */
  repairOf(finding: Finding): Repair | undefined {
    const { problem } = finding;
    const ofRows = ROW_OPTIONS[problem.kind];
    if (ofRows) return this.options[ofRows] ? {} : undefined;
    for (const [index, target] of this.targetsOf(finding).entries()) {
      const edit = this.edits[index].get(target);
      if (edit) return { text: unguarded(edit).slice(target.length + 1), edit };
    }
    if (this.isLeft(problem)) return undefined;
    const text = this.isFixed(problem) ? acceptedRepair(problem) : repairByLevel(this.fix, problem);
    return text === undefined ? undefined : { text };
  }

  accept(group: ReviewGroup): Values {
    const ofRows = ROW_OPTIONS[group.kind];
    if (ofRows) return { ...this.options, [ofRows]: true };
    return this.with({ fix: [...this.fix, ...group.selectors], ignore: this.without('ignore', [group]) });
  }

  /** It leaves the suggestions that are not sure, and makes those cells missing, as Clean does unasked. */
  acceptAllSure(groups: readonly ReviewGroup[]): Values {
    const sure = groups.filter((group) => group.isSure && !group.isIgnored);
    const kinds = sure.map(({ kind }) => kind);
    // A value that is listed once for its whole column has no default repair.
    const named = sure.filter(
      (group) =>
        !(group.kind in ROW_OPTIONS) && canAccept(group) && group.problems.some(({ row }) => row === undefined),
    );
    const fix = [...this.fix, ...named.flatMap(({ selectors }) => selectors)];
    return withAllSure(this.with({ fix, ignore: this.without('ignore', sure) }), kinds);
  }

  /** Takes back what names the group. A wider choice, such as all sure problems, may still mend it. */
  forget(group: ReviewGroup): Values {
    const ofRows = ROW_OPTIONS[group.kind];
    if (ofRows) return { ...this.options, [ofRows]: undefined };
    const rest = new Decisions(this.table, this.withoutEdits(group.findings));
    return rest.with({ fix: this.without('fix', [group]), ignore: this.without('ignore', [group]) });
  }

  /** Leaves the group's cells as they are. */
  undo(group: ReviewGroup): Values {
    const rest = new Decisions(this.table, this.forget(group));
    if (!group.findings.some((finding) => rest.repairOf(finding))) return rest.options;
    return rest.with({ ignore: [...listOf(rest.options.ignore), ...group.selectors] });
  }

  /** Where these are all the cells with some value it is recoded, which stays true when rows move. */
  edit(findings: readonly Finding[], text: string): Values {
    const rest = new Decisions(this.table, this.withoutEdits(findings, findings.length === 1));
    const counts = rollup(
      findings,
      ({ length }) => length,
      ({ problem }) => problem.value,
    );
    const [set, recode] = [listOf(rest.options.set), listOf(rest.options.recode)];
    for (const finding of findings) {
      const { value, cellsWithValue } = finding.problem;
      const [ofCell, ofValue] = this.targetsOf(finding);
      const isAll = counts.get(value) === cellsWithValue && !`${value}${text}`.includes('=');
      if (!isAll) set.push(`${ofCell}=${text}`);
      else if (!recode.includes(`${ofValue}=${text}`)) recode.push(`${ofValue}=${text}`);
    }
    if (set.length > MOST_CELLS_SET)
      throw new UsageError(`At most ${formatCount(MOST_CELLS_SET)} cells can be set one by one. Accept them instead.`);
    return rest.with({ set, recode });
  }

  /** With `keepsShared`, a recoding stays if other cells have its value too. */
  withoutEdits(findings: readonly Finding[], keepsShared = false): Values {
    const own = new Set(
      findings.flatMap((finding) =>
        this.targetsOf(finding)
          .slice(0, keepsShared && finding.problem.cellsWithValue !== 1 ? 1 : 2)
          .map((target, index) => this.edits[index].get(target)),
      ),
    );
    const others = (name: string): string[] => listOf(this.options[name]).filter((entry) => !own.has(entry));
    return this.with({ set: others('set'), recode: others('recode') });
  }

  /** How `set` and `recode` name its cell. */
  private targetsOf({ problem: { column, value }, row }: Finding): string[] {
    if (column === undefined || row === undefined) return [];
    const { name } = this.table.columns[column];
    return [`${row + 1}:${name}`, `${name}:${value.trim()}`];
  }

  private without(name: 'fix' | 'ignore', groups: readonly ReviewGroup[]): string[] {
    const own = new Set(groups.flatMap(({ selectors }) => selectors));
    return (name === 'fix' ? this.fix : listOf(this.options.ignore)).filter((entry) => !own.has(entry));
  }

  private with(lists: Record<string, string[]>): Values {
    const changes = Object.entries(lists).map(([name, given]) => {
      const entries = [...new Set(given)].filter((entry) => entry !== 'none');
      return [name, entries.length > 0 ? entries : NO_DECISIONS[name]] as const;
    });
    return { ...this.options, ...Object.fromEntries(changes) };
  }
}
