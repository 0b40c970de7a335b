import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from './input-error';
import type { Places } from './prepare-call';

export const nodePlaces: Places = {
  resolve(place) {
    if (typeof place === 'string') return resolve(place);
    if (place.protocol === 'file:') return fileURLToPath(place);
    throw new InputError(`${place.href} is no file. Quern fetches nothing: give its bytes as { name, content }.`);
  },
};
