import { existsSync, lstatSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { UsageError } from '../../core/base/errors';
import type { Places } from '../recipe/plan-paths';
import { identityOf } from './identity';

function realOf(path: string): string {
  if (existsSync(path)) return realpathSync(path);
  if (lstatSync(path, { throwIfNoEntry: false })) throw new UsageError(`${path} is a link that leads nowhere.`);
  return dirname(path) === path ? path : join(realOf(dirname(path)), basename(path));
}

export const diskPlaces: Places = {
  resolve,
  nameOf: (path) => basename(resolve(path)),
  realOf,
  keyOf: (path) => identityOf(path) ?? (process.platform === 'linux' ? realOf(path) : realOf(path).toLowerCase()),
  wayBelow(folder, path) {
    const way = relative(realOf(resolve(folder)), realOf(resolve(path)));
    return way === '' || way.split(sep)[0] === '..' || isAbsolute(way) ? undefined : way.replaceAll(sep, '/');
  },
};
