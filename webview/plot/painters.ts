import type { Mark } from '../../src/protocol';
import { areas } from './marks/areas';
import { bars } from './marks/bars';
import { blocks } from './marks/blocks';
import { cells } from './marks/cells';
import { cloud } from './marks/cloud';
import { path } from './marks/path';
import { points } from './marks/points';
import { surface } from './marks/surface';
import { texts } from './marks/texts';
import type { Painter } from './painter';

const PAINTERS: { [Type in Mark['type']]: Painter<Extract<Mark, { type: Type }>> } = {
  points,
  path,
  areas,
  texts,
  cloud,
  bars,
  cells,
  blocks,
  surface,
};

export function painterFor(mark: Mark): Painter<Mark> {
  return PAINTERS[mark.type] as Painter<Mark>;
}
