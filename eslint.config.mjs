import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';
import { noImportCycles } from './scripts/no-import-cycles.mjs';

const FAMILIES = ['impute', 'mining', 'text', 'plot'];

const anyOf = (names, message) => ({ regex: `^\\.(.*/)?(${names.join('|')})/|^[./]+/(${names.join('|')})$`, message });
const folders = (...names) =>
  anyOf(names, 'Imports point one way: editor, cli, library -> jobs -> operations -> core.');
const families = anyOf(FAMILIES, 'What the families share imports none of them.');
const familiesBesides = (own) =>
  anyOf(
    FAMILIES.filter((name) => name !== own),
    'The families do not import each other.',
  );
const formats = anyOf(['formats'], 'The model of a table knows no format.');
const table = anyOf(['table'], 'A value knows no table.');
const vscode = { regex: '^vscode$', message: 'Only src/editor imports vscode.' };
const node = {
  regex: '^node:',
  message: 'Files and threads belong to src/jobs/node: the rest also runs in a browser.',
};
const nodeSide = { regex: '/node/', message: node.message };
const toolkit = { regex: '^@vscode/webview-ui-toolkit', message: 'Only webview/toolkit.ts imports the toolkit.' };
const extensionSide = { regex: '^[./]+/src/(?!protocol$)', message: 'The webview imports only src/protocol.ts.' };
const forbid = (files, ...patterns) => ({ files, rules: { 'no-restricted-imports': ['error', { patterns }] } });
const outsideCore = [vscode, node, folders('operations', 'jobs', 'editor', 'cli', 'library')];
const outsideOperations = [vscode, node, folders('jobs', 'editor', 'cli', 'library')];
const FLAG = '/(^|[^-\\w])--[a-z]/';

export default defineConfig(
  { ignores: ['dist', '.cache', '.vscode-test', '**/node_modules'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['**/*.ts'], extends: [ts.configs.strict] },
  {
    files: ['src/**/*.ts', 'webview/**/*.ts', 'scripts/**/*.ts'],
    ignores: ['**/*.as.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-unsafe-argument': 'error',
      '@typescript-eslint/no-unsafe-assignment': 'error',
      '@typescript-eslint/no-unsafe-call': 'error',
      '@typescript-eslint/no-unsafe-member-access': 'error',
      '@typescript-eslint/no-unsafe-return': 'error',
      eqeqeq: 'error',
    },
  },
  {
    files: ['src/**/*.ts', 'webview/**/*.ts', 'scripts/**/*.ts'],
    plugins: { quern: { rules: { 'no-import-cycles': noImportCycles } } },
    rules: { 'quern/no-import-cycles': 'error' },
  },
  {
    files: ['src/core/**', 'src/operations/**'],
    ignores: ['src/core/base/option-names.ts', 'src/operations/command-line.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          // An operation's `result` is for the reference page, which speaks of flags.
          selector: `:matches(Literal[value=${FLAG}], TemplateElement[value.raw=${FLAG}]):not(Property[key.name='result'] *)`,
          message: "Name an option with option('minCount'): the editor has no flags.",
        },
      ],
    },
  },
  // For each file, the last entry that matches it holds.
  forbid(['src/core/**'], ...outsideCore, families),
  forbid(['src/core/{table,structure}/**'], ...outsideCore, families, formats),
  forbid(['src/core/values/**'], ...outsideCore, families, formats, table),
  forbid(['src/operations/**'], ...outsideOperations),
  ...FAMILIES.flatMap((family) => [
    forbid([`src/core/${family}/**`], ...outsideCore, familiesBesides(family)),
    forbid([`src/operations/${family}/**`], ...outsideOperations, familiesBesides(family)),
  ]),
  forbid(['src/jobs/**'], vscode, node, nodeSide, folders('editor', 'cli', 'library')),
  forbid(['src/library/**'], vscode, node, nodeSide, folders('editor', 'cli')),
  forbid(['src/library/node-places.ts'], vscode, folders('editor', 'cli')),
  forbid(['src/jobs/node/**'], vscode, folders('editor', 'cli', 'library')),
  forbid(['src/cli/**'], vscode, folders('editor')),
  forbid(['src/editor/**'], node, nodeSide, folders('cli')),
  forbid(['webview/**'], vscode, node, extensionSide, toolkit),
  forbid(['webview/toolkit.ts'], vscode, node, extensionSide),
  {
    files: ['webview/**'],
    rules: {
      'no-restricted-properties': [
        'error',
        ...['innerHTML', 'outerHTML', 'insertAdjacentHTML'].map((property) => ({
          property,
          message: "Users' text stays text: build elements with dom.ts.",
        })),
      ],
    },
  },
);
