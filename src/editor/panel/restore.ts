import { window, type Disposable } from 'vscode';
import { PANEL_KEY_VERSION, type PanelKey } from '../../protocol';
import type { Services } from '../services';
import { Panel, PANEL_TYPE } from './panel';
import { restoreRequest } from './stored-request';

/** After a reload, each panel runs its stored request again. */
export function registerPanelRestorer(services: Services): Disposable {
  return window.registerWebviewPanelSerializer(PANEL_TYPE, {
    async deserializeWebviewPanel(frame, state: Partial<PanelKey> | undefined) {
      const key = String(state?.key);
      const stored = state?.version === PANEL_KEY_VERSION && services.memory.panels.get(key);
      if (stored) void new Panel(services, frame, key, restoreRequest(stored)).refresh();
      else frame.dispose();
    },
  });
}
