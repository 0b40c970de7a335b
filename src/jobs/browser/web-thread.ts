import type { Thread } from '../platform';
import type { Start } from './start';

interface WebWorker {
  onmessage(event: { data: unknown }): void;
  onerror(event: { message?: string; preventDefault(): void }): void;
  postMessage(message: unknown): void;
  terminate(): void;
}

/** Node's types leave it out. */
declare const Worker: new (address: string) => WebWorker;

/** What a worker is made of. */
export interface WorkerCode {
  address: string;
  assets: Start['assets'];
}

/** A web worker that takes messages while its code is still on the way. It never exits by itself. */
export class WebThread<Sent, Heard> implements Thread<Sent, Heard> {
  private readonly listeners = new Map<string, (value: never) => void>();
  private worker?: WebWorker;
  private readonly started: Promise<void>;
  private isEnded = false;

  constructor(role: Start['role'], code: Promise<WorkerCode>) {
    this.started = code.then((loaded) => this.start(role, loaded));
    // A failure is told to whoever sends a message, and a job that is cancelled at once sends none.
    this.started.catch(() => undefined);
  }

  postMessage(message: Sent): void {
    this.started.then(() => this.worker?.postMessage(message)).catch((error: unknown) => this.emit('error', error));
  }

  on(event: string, listener: (value: never) => void): void {
    this.listeners.set(event, listener);
  }

  async terminate(): Promise<void> {
    this.isEnded = true;
    this.worker?.terminate();
    this.worker = undefined;
  }

  private start(role: Start['role'], { address, assets }: WorkerCode): void {
    if (this.isEnded) return;
    this.worker = new Worker(address);
    this.worker.onmessage = ({ data }) => this.emit('message', data);
    this.worker.onerror = (event) => {
      event.preventDefault();
      this.emit('error', new Error(event.message ?? 'The browser did not start the worker.'));
    };
    this.worker.postMessage({ role, assets } satisfies Start);
  }

  private emit(event: string, value: unknown): void {
    if (!this.isEnded) this.listeners.get(event)?.(value as never);
  }
}
