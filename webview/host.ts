import type { FromWebview, PanelKey, Request, ToWebview } from '../src/protocol';

/** The extension, as a panel sees it. An exported page has none. */
export interface Host {
  /** Resolves once the request is done. If it failed, the panel has shown why. */
  request(request: Request): Promise<void>;
}

type Shown = Exclude<ToWebview, { type: 'reply' | 'remember' }>;

export function connect(onMessage: (message: Shown) => void, onRefusal: (reason: string) => void): Host {
  const api = acquireVsCodeApi<PanelKey>();
  const waiting = new Map<number, () => void>();
  let lastId = 0;
  window.addEventListener('message', ({ data }: MessageEvent<ToWebview>) => {
    if (data.type === 'remember') api.setState(data.state);
    else if (data.type !== 'reply') onMessage(data);
    else {
      if (data.error !== undefined) onRefusal(data.error);
      waiting.get(data.id)?.();
      waiting.delete(data.id);
    }
  });
  return {
    request: (request) =>
      new Promise((resolve) => {
        waiting.set(++lastId, resolve);
        api.postMessage({ id: lastId, request } satisfies FromWebview);
      }),
  };
}
