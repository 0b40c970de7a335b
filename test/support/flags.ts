import { withFlags } from '../../src/core/base/option-names';

/** Throws the error again, worded as a terminal shows it. */
export function throwWithFlags(error) {
  error.message = withFlags(error.message);
  throw error;
}
