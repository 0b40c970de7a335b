import { window, type Disposable, type WebviewPanel } from 'vscode';
import { PANEL_KEY_VERSION, type PanelKey } from '../../protocol';
import type { Services } from '../services';
import { restoreRequest } from '../state/stored-request';
import { Panel, PANEL_TYPE } from './panel';

export function registerPanelRestorer(services: Services): Disposable {
  return window.registerWebviewPanelSerializer(PANEL_TYPE, {
    // Nothing waits for the job, whose progress the page shows.
    deserializeWebviewPanel: async (frame, state: Partial<PanelKey> | undefined) =>
      void restorePanel(services, frame, state),
  });
}

/** After a reload, each panel runs its stored request again. */
export async function restorePanel(services: Services, frame: WebviewPanel, state?: Partial<PanelKey>): Promise<void> {
  const key = String(state?.key);
  const stored = state?.version === PANEL_KEY_VERSION && services.memory.panels.get(key);
  if (stored) await new Panel(services, frame, key, restoreRequest(stored)).refresh();
  else frame.dispose();
}
