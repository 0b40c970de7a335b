// What can be done with a table, and where each belongs: in the toolbar or in its menu.
import { counted, formatCount, type StepsState, type TableCommand } from '../../src/protocol';
import { openFamilyMenu, start } from './column-menu';
import type { Icon } from './icons';
import type { TableModel } from './model';
import { countProblems } from './problem-counts';

export interface Tool {
  label: string;
  icon?: Icon;
  run(anchor: HTMLElement): void;
  /** In the toolbar: its icon and its label, or the icon alone. Unset, it is only in the menu. */
  look?: 'primary' | 'labelled' | 'bare';
  /** When room runs out, the lowest goes to the menu first. Unset, it stays. */
  rank?: number;
  tip?: string;
  /** Set if it is a switch. */
  isOn?: boolean;
  opensMenu?: boolean;
  /** A count beside its label, which stays when that has no room. */
  badge?: string;
}

/** What the tools need of the page. */
export interface ToolHost {
  readonly readsAsText: boolean;
  readonly isFolded: boolean;
  readonly showsProblems: boolean;
  showProblems(isOn: boolean): void;
  readonly steps?: StepsState;
  readonly showsSteps: boolean;
  showSteps(isOn: boolean): void;
  stepToMark(step: 1 | -1): void;
  readAsText(isOn: boolean): void;
  fold(isFolded: boolean): void;
}

const COMMANDS: Partial<Record<TableCommand, Pick<Tool, 'icon' | 'look' | 'rank'>>> = {
  saveResult: { icon: 'save', look: 'primary' },
  showReport: { icon: 'graph', look: 'labelled', rank: 7 },
  compareWithSource: { icon: 'diff' },
  changeOptions: { icon: 'settings' },
  copyCliCommand: { icon: 'terminal' },
  openAsText: { icon: 'goToFile' },
};

function commandTool({ link }: TableModel, command: TableCommand, label: string): Tool {
  return { label, ...COMMANDS[command], run: () => link.send({ type: 'command', command }) };
}

export function resultTools(model: TableModel): Tool[] {
  const { commands = [], remedies = [] } = model.page.result ?? {};
  return [
    ...commands.map(([command, label]) => commandTool(model, command, label)),
    ...remedies.map((label, remedy): Tool => {
      return { label, look: 'labelled', rank: 8, run: () => model.link.send({ type: 'rerun', remedy }) };
    }),
  ];
}

/** The pane of steps, folded to their number. */
export function stepsTools(host: ToolHost): Tool[] {
  const { steps, showsSteps } = host;
  if (!steps) return [];
  const count = steps.steps.length - 1;
  const tip = `${counted(count, 'step')}, to look at, change or save as a recipe`;
  return [
    {
      label: 'Steps',
      icon: 'listOrdered',
      look: 'labelled',
      rank: 9,
      tip,
      badge: steps.isBusy ? '…' : String(count),
      isOn: showsSteps,
      run: () => host.showSteps(!showsSteps),
    },
  ];
}

/** They go by a result's fills or changes, and in any other table by its problems. */
export function markTools(model: TableModel, host: ToolHost): Tool[] {
  const { page, check, arrangement } = model;
  const isOn = arrangement.onlyMarked === true;
  const hasProblems = !page.result && (isOn || (check.phase === 'done' && countProblems(check).all > 0));
  if (!hasProblems && !page.columns.some(({ marked }) => marked > 0)) return [];
  const noun = hasProblems ? 'Problem' : page.result?.fill ? 'Fill' : 'Change';
  const look = !hasProblems || isOn || host.showsProblems ? 'bare' : undefined;
  return [
    {
      label: `Previous ${noun}`,
      icon: 'arrowUp',
      look,
      rank: 4,
      tip: `Previous ${noun} (Shift+F7)`,
      run: () => host.stepToMark(-1),
    },
    {
      label: `Next ${noun}`,
      icon: 'arrowDown',
      look,
      rank: 5,
      tip: `Next ${noun} (F7)`,
      run: () => host.stepToMark(1),
    },
    {
      label: `Only Rows with ${noun}s`,
      icon: 'listFilter',
      look,
      rank: 6,
      isOn,
      run: () => model.change({ onlyMarked: !isOn }),
    },
  ];
}

/** The pane of problems, folded to its count. A result is checked on request, from the menu. */
export function checkTools({ page, check }: TableModel, host: ToolHost): Tool[] {
  if (check.phase === 'none') return [];
  const counts = check.phase === 'done' ? countProblems(check) : undefined;
  const isWaiting = check.phase === 'waiting';
  return [
    {
      label: isWaiting ? 'Check' : 'Problems',
      icon: counts?.all === 0 ? 'check' : 'warning',
      look: isWaiting && page.result ? undefined : 'labelled',
      rank: 8,
      badge: counts ? formatCount(counts.all) : isWaiting ? undefined : '…',
      tip: counts?.text ?? (isWaiting ? 'Look for values that are probably wrong' : 'Checking'),
      isOn: isWaiting ? undefined : host.showsProblems,
      run: () => host.showProblems(isWaiting || !host.showsProblems),
    },
  ];
}

/** These take the rows shown. A result's toolbar leaves most of them to the menu. */
export function rowTools(model: TableModel): Tool[] {
  const { page, link, arrangement, count } = model;
  const scope = count < page.rowCount ? `the ${counted(count, 'row')} shown` : 'all rows';
  const tool = (label: string, icon: Icon, rank: number, verb: string, run: Tool['run']): Tool => {
    const look = page.result ? undefined : 'labelled';
    return { label, icon, look, rank, tip: `${verb} ${scope}`, run };
  };
  const family = (name: string) => (anchor: HTMLElement) => openFamilyMenu(model, name, anchor);
  const fill = tool('Fill', 'wand', 7, 'Fill the missing values of', () => start(model, 'impute'));
  const operations: Tool[] = [
    ...(!page.result || page.result.isCleaned ? [{ ...fill, look: 'labelled' as const }] : []),
    {
      ...tool('Plot', 'graphScatter', 3, 'Plot', () => start(model, 'plot')),
      ...(page.result && { look: 'bare' }),
    },
    { label: 'Summarize...', run: () => start(model, 'summarize') },
    { label: 'Join...', run: () => start(model, 'join') },
    { ...tool('Mine', 'references', 2, 'Mine itemsets and rules in', family('Mining')), opensMenu: true },
    { ...tool('Text', 'wholeWord', 1, 'Analyse the text of', family('Text')), opensMenu: true },
  ];
  return [
    ...(page.operations.length > 0 ? operations : []),
    tool('Export', 'exportRows', 2, 'Export', () => link.send({ type: 'export', arrangement })),
  ];
}

export function viewTools(model: TableModel, host: ToolHost): Tool[] {
  const { runningText, isBinary } = model.page;
  const { readsAsText, isFolded } = host;
  const asText: Tool = {
    label: 'Running Text',
    icon: 'wordWrap',
    look: 'labelled',
    rank: 6,
    isOn: readsAsText,
    run: () => host.readAsText(!readsAsText),
  };
  const fold: Tool = { label: foldLabel(isFolded), icon: foldIcon(isFolded), run: () => host.fold(!isFolded) };
  return [
    ...(runningText ? [asText] : []),
    ...(runningText && readsAsText ? [] : [fold]),
    ...(isBinary ? [] : [commandTool(model, 'openAsText', 'Open as Text')]),
  ];
}

export const foldLabel = (isFolded: boolean): string => `${isFolded ? 'Show' : 'Hide'} Column Summaries`;
export const foldIcon = (isFolded: boolean): Icon => (isFolded ? 'chevronDown' : 'chevronUp');
