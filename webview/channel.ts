import type { Asked, Reply } from '../src/protocol';

/** The extension would not, or could not, do what was asked. */
export class Refusal extends Error {
  constructor(
    reason: string,
    readonly isCancelled = false,
  ) {
    super(reason);
  }
}

/** A page's line to the extension. */
export class Channel<Request, Message extends { type: string }, State> {
  readonly api = acquireVsCodeApi<State>();
  private readonly waiting = new Map<number, (reply: Reply) => void>();
  private lastId = 0;

  constructor(onMessage: (message: Message) => void) {
    window.addEventListener('message', ({ data }: MessageEvent<Message | Reply>) => {
      if (data.type !== 'reply') return onMessage(data as Message);
      const reply = data as Reply;
      this.waiting.get(reply.id)?.(reply);
      this.waiting.delete(reply.id);
    });
  }

  /** Resolves to the reply's value, or rejects with a Refusal. */
  ask(request: Request): Promise<unknown> {
    return new Promise((resolve, reject) => {
      this.waiting.set(++this.lastId, ({ value, error, isCancelled }) =>
        error === undefined ? resolve(value) : reject(new Refusal(error, isCancelled)),
      );
      this.api.postMessage({ id: this.lastId, request } satisfies Asked<Request>);
    });
  }
}
