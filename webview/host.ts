import type { PanelKey, Request, ToPanel } from '../src/protocol';
import { Channel, type Refusal } from './channel';

/** The extension, as a panel sees it. An exported page has none. */
export interface Host {
  /** Resolves once the request is done. If it failed, the panel has shown why. */
  request(request: Request): Promise<void>;
  /** Keeps how the view is seen across a reload of the window. */
  keep(seen: unknown): void;
  recall(): unknown;
}

type Shown = Exclude<ToPanel, { type: 'remember' }>;

export function connect(onMessage: (message: Shown) => void, onRefusal: (reason: string) => void): Host {
  const channel: Channel<Request, ToPanel, PanelKey> = new Channel((message) =>
    message.type === 'remember'
      ? channel.api.setState({ ...channel.api.getState(), ...message.state })
      : onMessage(message),
  );
  return {
    keep(seen) {
      const state = channel.api.getState();
      if (state) channel.api.setState({ ...state, seen });
    },
    recall: () => channel.api.getState()?.seen,
    request: (request) =>
      channel.ask(request).then(
        () => undefined,
        (refusal: unknown) => onRefusal((refusal as Refusal).message),
      ),
  };
}
