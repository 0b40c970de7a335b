import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { basename, join, resolve } from 'node:path';
import type { Drawing } from '../../core/view/picture';
import { DRAWING_ASSETS, type Platform } from '../platform';
import { openFile, openFolder } from './files';
import { identityOf } from './identity';
import { fileSink } from './sinks';
import { stdoutSinkFor } from './terminal-sink';
import { ThreadPool } from './thread-pool';

const MOST_THREADS = 8;

/** `root` is the package's folder. */
export function nodePlatform(root: string): Platform {
  return {
    files: {
      open: openFile,
      openFolder,
      nameOf: (path) => basename(resolve(path)),
      identityOf,
      create: fileSink,
      stdout: stdoutSinkFor,
    },
    asset: (path) => readFileSync(join(root, path)),
    threads: (count) => new ThreadPool(count ?? Math.min(availableParallelism(), MOST_THREADS)),
    drawing: () =>
      (createRequire(join(root, 'package.json'))(`./${DRAWING_ASSETS.code}`) as { drawing: Drawing }).drawing,
    drawPng: async (svg, warn) => (await import('./pictures/draw-png')).drawPng(root, svg, warn),
  };
}
