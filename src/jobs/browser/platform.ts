import { InputError } from '../../core/base/errors';
import { oneThread } from '../../core/base/threads';
import type { Drawing } from '../../core/view/picture';
import { DRAWING_ASSETS, type Platform } from '../platform';
import { LARGEST_RESULT } from './limits';
import { vendorLoader } from './vendor-loader';

export interface BrowserPlatform extends Platform {
  /** The file that the job has written, if any. */
  written(): Uint8Array | undefined;
}

function noDisk(): never {
  throw new Error('A browser has no paths and no standard streams.');
}

/** Threads would need shared memory, which VS Code's pages do not have everywhere. */
export function browserPlatform(asset: Platform['asset']): BrowserPlatform {
  let parts: Buffer[] | undefined;
  return {
    files: {
      open: noDisk,
      openFolder: noDisk,
      stdout: noDisk,
      nameOf: (path) => path,
      identityOf: () => undefined,
      create() {
        const held: Buffer[] = (parts = []);
        let size = 0;
        return (bytes) => {
          if ((size += bytes.length) > LARGEST_RESULT) {
            throw new InputError(
              `The result has more than ${LARGEST_RESULT / 1e6} MB, which is the limit in a browser. ` +
                'Choose stricter options, or use desktop VS Code or the CLI.',
            );
          }
          held.push(Buffer.from(bytes));
        };
      },
    },
    asset,
    drawing: () => (vendorLoader(asset)(DRAWING_ASSETS.code) as { drawing: Drawing }).drawing,
    threads: () => ({ ...oneThread, close() {} }),
    written: () => parts && Buffer.concat(parts.splice(0)),
  };
}
