import { workspace } from 'vscode';
import { SETTINGS } from '../operations/settings';

/** A setting's value, or its default if the user's is not a number in range. */
export function setting(name: 'editorLimit' | 'threads'): number {
  const { default: usual, minimum, maximum } = SETTINGS[name];
  const value = workspace.getConfiguration('quern').get<unknown>(name);
  return typeof value === 'number' && value >= minimum && value <= maximum ? value : usual;
}

export function prefersText(): boolean {
  return workspace.getConfiguration('quern').get('openResultsAs') === 'text';
}

/** Undefined for as many as suit the machine. */
export function threadCount(): number | undefined {
  return Math.floor(setting('threads')) || undefined;
}
