import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

const folders = (...names) => ({
  regex: `(^|/)(${names.join('|')})/`,
  message: 'Imports point one way: editor, cli -> jobs -> operations -> core.',
});
const vscode = { regex: '^vscode$', message: 'Only src/editor imports vscode.' };
const node = { regex: '^node:', message: 'Files and threads belong to src/jobs.' };
const toolkit = { regex: '^@vscode/webview-ui-toolkit', message: 'Only webview/toolkit.ts imports the toolkit.' };
const extensionSide = { regex: '/src/(?!protocol$)', message: 'The webview imports only src/protocol.ts.' };
const forbid = (files, ...patterns) => ({ files, rules: { 'no-restricted-imports': ['error', { patterns }] } });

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
  forbid(['src/core/**'], vscode, node, folders('operations', 'jobs', 'editor', 'cli')),
  forbid(['src/operations/**'], vscode, node, folders('jobs', 'editor', 'cli')),
  forbid(['src/jobs/**'], vscode, folders('editor', 'cli')),
  forbid(['src/cli/**'], vscode, folders('editor')),
  forbid(['src/editor/**'], folders('cli')),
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
