import { limitMemory } from '../../core/base/memory';
import type { Reply, WorkerMessage } from '../job';
import { serveJob } from '../serve-job';
import { serveView } from '../serve-view';
import { MEMORY } from './limits';
import { browserPlatform } from './platform';
import type { Start } from './start';
import { vendorLoader } from './vendor-loader';

/** Node's types leave a web worker's globals out. */
declare const self: {
  onmessage: (event: { data: never }) => void;
  postMessage(message: WorkerMessage | Reply): void;
  require: unknown;
};
declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

limitMemory({ total: MEMORY, heap: MEMORY, advice: 'use desktop VS Code or the CLI' });
self.onmessage = ({ data: { role, assets } }: { data: Start }) => {
  const platform = browserPlatform((path) => Buffer.from(new FileReaderSync().readAsArrayBuffer(assets[path])));
  self.require = vendorLoader(platform.asset);
  const withFile = (message: WorkerMessage): WorkerMessage =>
    message.type === 'done' ? { ...message, result: { ...message.result, written: platform.written() } } : message;
  const serve =
    role === 'view'
      ? serveView(platform, (reply) => self.postMessage(reply))
      : serveJob(platform, (message) => self.postMessage(withFile(message)));
  self.onmessage = ({ data }) => serve(data);
};
