import { setImmediate } from 'node:timers/promises';
import { beforeEach, expect, test, vi } from 'vitest';
import { window } from 'vscode';
import { notify } from '../../src/editor/messages';

vi.mock('vscode', () => ({ window: { showInformationMessage: vi.fn(), showErrorMessage: vi.fn() } }));
beforeEach(() => vi.resetAllMocks());

test('a message whose window closes leads to no other', async () => {
  window.showInformationMessage.mockRejectedValue(new Error('Canceled'));
  notify('information', 'Done.', { Open() {} });
  await setImmediate();
  expect([window.showInformationMessage.mock.calls, window.showErrorMessage.mock.calls]).toEqual([
    [['Done.', 'Open']],
    [],
  ]);
});

test('a button that fails says why', async () => {
  window.showInformationMessage.mockResolvedValue('Open');
  notify('information', 'Done.', { Open: () => Promise.reject(new Error('It is gone.')) });
  await setImmediate();
  expect(window.showErrorMessage.mock.calls).toEqual([[expect.stringContaining('It is gone.')]]);
});
