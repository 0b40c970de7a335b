import { BINARY_NAME } from '../../src/core/formats/export-formats';
import { families, operations } from '../../src/operations';
import { ACTIONS, type Action } from '../../src/operations/actions';
import { FILE_TYPES, JSON_DATA } from '../../src/operations/file-types';
import type { Operation } from '../../src/operations/operation';

const SUBMENU = 'quern.menu';
/** What most people come for stands first. The rest is in a submenu for each family. */
const FIRST = ['check', 'clean', 'impute', 'plot', 'rules'];
const IN_TABLE = 'activeCustomEditorId == quern.table';
const IN_PANEL = 'activeWebviewPanelId == quern.panel';

const onRecipes = (group: string): object[] =>
  ['openAsTable', 'runRecipe', 'runOnAnotherFile'].map((id, place) => ({
    command: `quern.${id}`,
    when: String.raw`resourceFilename =~ /\.quern\.json$/i`,
    group: `${group}@${place}`,
  }));

/** `csv` is no built-in language id, so menus go by the file name. */
function hasExtension(extensions: readonly string[]): string {
  const named = `resourceFilename =~ /\\.(${[...new Set(extensions)].join('|')})(\\.gz)?$/i`;
  return `${named} || resourceFilename =~ /${JSON_DATA}/i`;
}

function menuCondition({ input, fileTypes = [] }: Operation): string {
  const others = input === 'text' ? ['explorerResourceIsFolder'] : [];
  return [hasExtension([...FILE_TYPES[input], ...fileTypes]), 'resourceScheme == untitled', ...others].join(' || ');
}

const item = (operation: Operation, group: string, also?: string): object => ({
  command: `quern.${operation.id}`,
  when: also ? `(${menuCondition(operation)}) && ${also}` : menuCondition(operation),
  group,
});

const groups = Object.entries(families)
  .map(([label, members]) => ({
    id: `${SUBMENU}.${label.toLowerCase()}`,
    label,
    members: members.filter(({ id }) => !FIRST.includes(id)),
  }))
  .filter(({ members }) => members.length > 0);

export const submenus = [
  { id: SUBMENU, label: 'Quern', icon: '$(beaker)' },
  ...groups.map(({ id, label }) => ({ id, label })),
];

function mainMenu(): object[] {
  const onTables = `${hasExtension([...FILE_TYPES.table, ...FILE_TYPES.baskets])} || resourceScheme == untitled`;
  const first = FIRST.flatMap((id) => operations.filter((operation) => operation.id === id));
  return [
    {
      command: 'quern.openAsTable',
      when: `${hasExtension(FILE_TYPES.table)} || resourceScheme == untitled`,
      group: '1_first@0',
    },
    ...first.map((operation, place) => item(operation, `1_first@${place + 1}`)),
    ...groups.map(({ id }, place) => ({ submenu: id, when: onTables, group: `2_families@${place}` })),
    // Prose and folders have only one family, which needs no submenu.
    ...families.Text.map((operation, place) => item(operation, `3_text@${place}`, `!(${onTables})`)),
    { command: 'quern.runAgain', group: '9_again' },
  ];
}

/** The table editor has buttons of its own. */
function resultButtons(): object[] {
  return Object.entries<Action>(ACTIONS)
    .filter(([, { icon }]) => icon)
    .map(([id, { needs = 'result' }], place) => ({
      command: `quern.${id}`,
      when: `resourcePath in quern.paths.${id === 'openAsTable' ? 'table' : needs} && !(${IN_TABLE}) && !isInDiffEditor`,
      group: `navigation@${place}`,
    }));
}

export function menus(): object {
  const onDataFiles = hasExtension(
    operations.flatMap(({ input, fileTypes = [] }) => [...FILE_TYPES[input], ...fileTypes]),
  );
  const inEditors = `${onDataFiles} || resourceScheme == untitled && editorLangId == plaintext`;
  const onResults = Object.entries<Action>(ACTIONS).filter(([, { needs }]) => needs);
  return {
    'explorer/context': [
      { submenu: SUBMENU, when: `${onDataFiles} || explorerResourceIsFolder`, group: '4_quern' },
      ...onRecipes('4_quern'),
    ],
    'editor/context': [{ submenu: SUBMENU, when: inEditors, group: '1_quern' }],
    'editor/title': [
      { submenu: SUBMENU, when: inEditors, group: 'navigation' },
      ...resultButtons(),
      { command: 'quern.saveAsRecipe', when: IN_PANEL, group: 'navigation' },
      ...onRecipes('1_quern'),
    ],
    commandPalette: [
      {
        command: 'quern.openAsText',
        when: `${IN_TABLE} && !(resourceFilename =~ ${BINARY_NAME}) || activeCustomEditorId == quern.recipe`,
      },
      { command: 'quern.saveAsRecipe', when: `quern.has.result || ${IN_PANEL}` },
      ...onResults.map(([id, { needs }]) => ({ command: `quern.${id}`, when: `quern.has.${needs}` })),
    ],
    [SUBMENU]: mainMenu(),
    ...Object.fromEntries(
      groups.map(({ id, members }) => [id, members.map((operation, place) => item(operation, `1_all@${place}`))]),
    ),
  };
}
