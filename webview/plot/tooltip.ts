import { element } from '../dom';
import { shortened } from './lettering';
import { painterFor } from './painters';
import type { Placed } from './scene';

const OFFSET = 12;
const LONGEST_LINE = 300;

/** One element of a mark. */
export interface Target extends Placed {
  index: number;
}

export class Tooltip {
  readonly root = element('div', { class: 'tooltip', role: 'status', hidden: '' });

  /** Beside a position of the canvas, and within its bounds. */
  show({ mark, frame, index }: Target, x: number, y: number): void {
    const { root } = this;
    const [tip, line] = [mark.tips?.[index], mark.lines?.[index]];
    const facts = painterFor(mark).describe(mark, index, frame);
    // A point's tip names it; that of an area adds to what it shows.
    const lines =
      mark.type === 'points' ? [tip, mark.name, ...facts] : [mark.name, ...facts, ...(tip?.split('\n') ?? [])];
    root.textContent = [...lines, line && `Line ${line}`]
      .flatMap((text) => (text ? shortened(text, LONGEST_LINE) : []))
      .join('\n');
    root.hidden = false;
    const place = (at: number, size: number, room = 0): string =>
      `${Math.max(0, at + size + OFFSET > room ? at - size - OFFSET : at + OFFSET)}px`;
    root.style.left = '0';
    root.style.left = place(x, root.offsetWidth, root.parentElement?.clientWidth);
    root.style.top = place(y, root.offsetHeight, root.parentElement?.clientHeight);
  }

  hide(): void {
    this.root.hidden = true;
  }
}
