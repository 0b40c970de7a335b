import * as stringDecoder from 'string_decoder/';
import { DRAWING_ASSETS, type Platform } from '../platform';
import * as buffer from './buffer';

/** The two modules of Node's that iconv-lite asks for. */
const BUILT_IN: [string, unknown][] = [
  ['buffer', buffer],
  ['string_decoder', stringDecoder],
];

/** A `require` for the files in dist/vendor and the drawing code, so that the package holds them once for Node and the browser. */
export function vendorLoader(asset: Platform['asset']): (path: string) => unknown {
  const loaded = new Map(BUILT_IN);
  return function load(path) {
    const name = path.replace(/^.*\//, '');
    if (!loaded.has(name)) {
      const module = { exports: {} };
      const code = asset(path === DRAWING_ASSETS.code ? path : `dist/vendor/${name}`).toString();
      new Function('module', 'exports', 'require', 'Buffer', code).call(
        undefined,
        module,
        module.exports,
        load,
        Buffer,
      );
      loaded.set(name, module.exports);
    }
    return loaded.get(name);
  };
}
