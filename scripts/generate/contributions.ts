import { families, operations } from '../../src/operations';
import { ACTIONS } from '../../src/operations/actions';
import { FILE_TYPES } from '../../src/operations/file-types';
import type { Operation } from '../../src/operations/operation';
import { SETTINGS } from '../../src/operations/settings';
import { walkthrough } from './walkthrough';

const SUBMENU = 'quern.menu';

/** `csv` is no built-in language id, so menus go by the file name. */
function hasExtension(extensions: readonly string[]): string {
  return `resourceExtname =~ /^\\.(${[...new Set(extensions)].join('|')})$/i`;
}

function menuCondition({ input, fileTypes = [] }: Operation): string {
  const others = input === 'text' ? ['explorerResourceIsFolder'] : [];
  return [hasExtension([...FILE_TYPES[input], ...fileTypes]), 'resourceScheme == untitled', ...others].join(' || ');
}

const command = (id: string, title: string): object => ({ command: `quern.${id}`, title, category: 'Quern' });

function commandsOf({ id, title, presets = {} }: Operation): object[] {
  return [command(id, title), ...Object.entries(presets).map(([key, preset]) => command(`${id}.${key}`, preset.title))];
}

function operationMenuItems(): object[] {
  return Object.entries(families).flatMap(([family, members], rank) =>
    members.map((operation, place) => ({
      command: `quern.${operation.id}`,
      when: menuCondition(operation),
      group: `${rank + 1}_${family.toLowerCase()}@${place + 1}`,
    })),
  );
}

/** The `contributes` of package.json. */
export function contributions(): object {
  const onDataFiles = hasExtension(
    operations.flatMap(({ input, fileTypes = [] }) => [...FILE_TYPES[input], ...fileTypes]),
  );
  const inEditors = `${onDataFiles} || resourceScheme == untitled && editorLangId == plaintext`;
  const actions = Object.entries(ACTIONS);
  return {
    commands: [...operations.flatMap(commandsOf), ...actions.map(([id, { title }]) => command(id, title))],
    submenus: [{ id: SUBMENU, label: 'Quern', icon: '$(beaker)' }],
    menus: {
      'explorer/context': [{ submenu: SUBMENU, when: `${onDataFiles} || explorerResourceIsFolder`, group: '4_quern' }],
      'editor/context': [{ submenu: SUBMENU, when: inEditors, group: '1_quern' }],
      'editor/title': [{ submenu: SUBMENU, when: inEditors, group: 'navigation' }],
      [SUBMENU]: [
        ...operationMenuItems(),
        ...actions.filter(([, { isInMenu }]) => isInMenu).map(([id]) => ({ command: `quern.${id}`, group: '9_again' })),
      ],
    },
    walkthroughs: [walkthrough],
    configuration: {
      title: 'Quern',
      properties: Object.fromEntries(Object.entries(SETTINGS).map(([name, setting]) => [`quern.${name}`, setting])),
    },
  };
}
