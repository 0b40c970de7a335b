// What can be done with a table, and where each belongs: in the toolbar or in its menu.
import { counted, type TableCommand } from '../../src/protocol';
import { openFamilyMenu, start } from './column-menu';
import type { Icon } from './icons';
import type { TableModel } from './model';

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
}

/** What the tools need of the page. */
export interface ToolHost {
  readonly readsAsText: boolean;
  readonly isFolded: boolean;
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

export function fillTools(model: TableModel, host: ToolHost): Tool[] {
  if (!model.page.result?.fill || !model.page.columns.some(({ marked }) => marked > 0)) return [];
  const isOn = model.arrangement.onlyMarked === true;
  const look = 'bare';
  return [
    {
      label: 'Previous Fill',
      icon: 'arrowUp',
      look,
      rank: 4,
      tip: 'Previous Fill (P)',
      run: () => host.stepToMark(-1),
    },
    { label: 'Next Fill', icon: 'arrowDown', look, rank: 5, tip: 'Next Fill (N)', run: () => host.stepToMark(1) },
    {
      label: 'Only Rows with Fills',
      icon: 'listFilter',
      look,
      rank: 6,
      isOn,
      run: () => model.change({ onlyMarked: !isOn }),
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
  const operations: Tool[] = [
    ...(page.result ? [] : [tool('Fill', 'wand', 7, 'Fill the missing values of', () => start(model, 'impute'))]),
    {
      ...tool('Plot', 'graphScatter', 3, 'Plot', () => start(model, 'plot')),
      ...(page.result && { look: 'bare' }),
    },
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
