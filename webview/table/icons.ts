import add from '@vscode/codicons/src/icons/add.svg';
import arrowDown from '@vscode/codicons/src/icons/arrow-down.svg';
import arrowUp from '@vscode/codicons/src/icons/arrow-up.svg';
import check from '@vscode/codicons/src/icons/check.svg';
import chevronDown from '@vscode/codicons/src/icons/chevron-down.svg';
import chevronRight from '@vscode/codicons/src/icons/chevron-right.svg';
import chevronUp from '@vscode/codicons/src/icons/chevron-up.svg';
import close from '@vscode/codicons/src/icons/close.svg';
import diff from '@vscode/codicons/src/icons/diff.svg';
import discard from '@vscode/codicons/src/icons/discard.svg';
import edit from '@vscode/codicons/src/icons/edit.svg';
import ellipsis from '@vscode/codicons/src/icons/ellipsis.svg';
import exportRows from '@vscode/codicons/src/icons/export.svg';
import eyeClosed from '@vscode/codicons/src/icons/eye-closed.svg';
import filter from '@vscode/codicons/src/icons/filter.svg';
import filterFilled from '@vscode/codicons/src/icons/filter-filled.svg';
import goToFile from '@vscode/codicons/src/icons/go-to-file.svg';
import graph from '@vscode/codicons/src/icons/graph.svg';
import graphScatter from '@vscode/codicons/src/icons/graph-scatter.svg';
import info from '@vscode/codicons/src/icons/info.svg';
import listFilter from '@vscode/codicons/src/icons/list-filter.svg';
import listOrdered from '@vscode/codicons/src/icons/list-ordered.svg';
import references from '@vscode/codicons/src/icons/references.svg';
import save from '@vscode/codicons/src/icons/save.svg';
import settings from '@vscode/codicons/src/icons/settings.svg';
import terminal from '@vscode/codicons/src/icons/terminal.svg';
import wand from '@vscode/codicons/src/icons/wand.svg';
import warning from '@vscode/codicons/src/icons/warning.svg';
import wholeWord from '@vscode/codicons/src/icons/whole-word.svg';
import wordWrap from '@vscode/codicons/src/icons/word-wrap.svg';
import { iconOf } from '../icon';

const ICONS = {
  add,
  arrowDown,
  arrowUp,
  check,
  chevronDown,
  chevronRight,
  chevronUp,
  close,
  diff,
  discard,
  edit,
  ellipsis,
  exportRows,
  eyeClosed,
  filter,
  filterFilled,
  goToFile,
  graph,
  graphScatter,
  info,
  listFilter,
  listOrdered,
  references,
  save,
  settings,
  terminal,
  wand,
  warning,
  wholeWord,
  wordWrap,
};

export type Icon = keyof typeof ICONS;

export const icon = (name: Icon): Node => iconOf(ICONS[name]);
