import type { Mark } from '../../src/protocol';
import { bars } from './marks/bars';
import { cells } from './marks/cells';
import { points } from './marks/points';
import type { Painter } from './painter';

const PAINTERS: { [Type in Mark['type']]: Painter<Extract<Mark, { type: Type }>> } = { points, bars, cells };

export function painterFor(mark: Mark): Painter<Mark> {
  return PAINTERS[mark.type];
}
