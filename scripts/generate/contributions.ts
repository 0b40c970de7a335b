import { operations } from '../../src/operations';
import { ACTIONS, type Action } from '../../src/operations/actions';
import { FILE_TYPES } from '../../src/operations/file-types';
import type { Operation } from '../../src/operations/operation';
import { SETTINGS } from '../../src/operations/settings';
import { menus, submenus } from './menus';
import { RECIPE_SCHEMA } from './recipe-schema';
import { walkthrough } from './walkthrough';

/** The save key is left to any editor that can use it. VS Code's own keys tell which is active, since Quern's lag. */
const CANNOT_SAVE =
  'activeEditorIsReadonly || activeCustomEditorId == quern.table || activeWebviewPanelId == quern.panel';
const SAVES_RESULT = `resourceScheme == quern-result || quern.isUnsavedInSight && (${CANNOT_SAVE})`;

const RECIPE_TASK = {
  type: 'quern',
  required: ['recipe'],
  when: 'customExecutionSupported',
  properties: {
    recipe: { type: 'string', description: "The NAME.quern.json file, from the workspace's folder." },
    files: {
      type: 'array',
      items: { type: 'string' },
      description: "The files to take the place of the recipe's source.",
    },
    output: { type: 'string', description: "Save the results below this folder, not the recipe's." },
    report: {
      type: 'string',
      description: "Also write this .html page, with each step's summary, warnings and chart.",
    },
    strict: { type: 'boolean', description: 'Stop at a new column, a new label or a jump in missing values.' },
  },
};

const command = (id: string, title: string): object => ({ command: `quern.${id}`, title, category: 'Quern' });

function commandsOf({ id, title, presets = {} }: Operation): object[] {
  return [command(id, title), ...Object.entries(presets).map(([key, preset]) => command(`${id}.${key}`, preset.title))];
}

/** The `contributes` of package.json. */
export function contributions(): object {
  const actions = Object.entries<Action>(ACTIONS).map(([id, { title, icon }]) => ({ ...command(id, title), icon }));
  return {
    commands: [...operations.flatMap(commandsOf), ...actions],
    submenus,
    menus: menus(),
    customEditors: [
      {
        viewType: 'quern.table',
        displayName: 'Quern Table',
        selector: [...FILE_TYPES.table, 'json', 'gz'].map((extension) => ({ filenamePattern: `*.${extension}` })),
        priority: 'option',
      },
      { viewType: 'quern.recipe', displayName: 'Quern Recipe', selector: [{ filenamePattern: '*.quern.json' }] },
    ],
    // An earlier version of a recipe is for comparing.
    configurationDefaults: { 'workbench.editorAssociations': { 'git:/**/*.quern.json': 'default' } },
    taskDefinitions: [RECIPE_TASK],
    jsonValidation: [{ fileMatch: '*.quern.json', url: `./${RECIPE_SCHEMA}` }],
    keybindings: [{ command: 'quern.saveResult', key: 'ctrl+s', mac: 'cmd+s', when: SAVES_RESULT }],
    walkthroughs: [walkthrough],
    configuration: {
      title: 'Quern',
      properties: Object.fromEntries(Object.entries(SETTINGS).map(([name, setting]) => [`quern.${name}`, setting])),
    },
  };
}
