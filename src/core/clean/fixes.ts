// Which of the problems that Check finds are mended, and how.
import { UsageError } from '../base/errors';
import { option } from '../base/option-names';
import { listed, quoted } from '../base/wording';
import { isProblemKind, PROBLEM_KINDS } from '../check/kinds';
import { acceptedRepair, FIX_LEVELS, repairByLevel, type Problem } from '../check/problem';
import { selecting, selectorsOf } from '../check/selectors';
import type { Warn } from '../table/origin';
import type { Table } from '../table/types';
import { aboutNearest } from './entries';

export interface Fix {
  problem: Problem;
  /** Undefined if the problem is left. */
  repair: string | undefined;
  /** The user has named it, rather than all sure problems or all. */
  isSelected: boolean;
}

/** Undefined if nothing is to be fixed, so that no check need run. It throws for a wrong entry before one does. */
export function fixChooser(
  table: Table,
  options: { fix: readonly string[]; ignore?: readonly string[] },
  warn: Warn,
): ((problems: Problem[]) => Fix[]) | undefined {
  const entries = options.fix.map((entry) => entry.trim());
  const selectors = entries.filter((entry) => !FIX_LEVELS.includes(entry));
  const unknown = selectors.find((entry) => !isProblemKind(entry.split(':')[0]));
  if (unknown !== undefined) {
    const kinds = listed(Object.keys(PROBLEM_KINDS), Infinity);
    throw new UsageError(
      `${option('fix')} takes sure, all, none or kinds of problem, not ${quoted(unknown)}. The kinds are ${kinds}.`,
    );
  }
  const [isSelected, isIgnored] = [selecting(table, 'fix', selectors), selecting(table, 'ignore', options.ignore)];
  if (entries.every((entry) => entry === 'none')) return undefined;
  if (entries.includes('none')) throw new UsageError(`${option('fix')} takes none only by itself.`);
  return (problems) => {
    const fixes = problems
      .filter((problem) => !isIgnored(problem))
      .map((problem) =>
        isSelected(problem)
          ? { problem, repair: acceptedRepair(problem), isSelected: true }
          : { problem, repair: repairByLevel(entries, problem), isSelected: false },
      );
    if (selectors.length > 0) warnOfIdle(table, selectors, problems, warn);
    return fixes;
  };
}

function warnOfIdle(table: Table, selectors: string[], problems: Problem[], warn: Warn): void {
  const known = new Set(problems.flatMap((problem) => selectorsOf(table, problem)));
  const mendable = new Set(
    problems.flatMap((problem) => (acceptedRepair(problem) === undefined ? [] : selectorsOf(table, problem))),
  );
  for (const selector of selectors.filter((own) => !mendable.has(own))) {
    const named = `${option('fix')} names ${quoted(selector)}`;
    if (!known.has(selector)) {
      const alike = [...known].filter((other) => other.startsWith(`${selector.split(':')[0]}:`));
      warn(`${named}, but there is no such problem.${aboutNearest(selector, alike)}`);
    } else warn(`${named}, which no new value mends. ${wayOutOf(selector)}`);
  }
}

function wayOutOf(selector: string): string {
  if (selector.startsWith('repeated-row')) return `Use ${option('dropDuplicates')}.`;
  if (selector.startsWith('absent-time')) return `Use ${option('addMissingTimes')}.`;
  return `Change the cells with ${option('set')}.`;
}
