import type { Alternative, PlotSpec } from '../../src/protocol';
import { element } from '../dom';
import { currentTheme, onThemeChange } from '../theme';
import { canvasOf } from './pictures';

/** Each is drawn at this size and shown at half of it, so that its marks are small too. */
const SIZE = { width: 240, height: 150 };

/** Nothing could be read at this size. */
function bare(plot: PlotSpec): PlotSpec {
  const marks = plot.marks.filter(({ type }) => type !== 'texts' || plot.marks.length === 1);
  return { ...plot, title: '', notes: [], hidesAxes: true, marks: marks.map((mark) => ({ ...mark, name: undefined })) };
}

/** Small pictures of other plots of the table, one click each. */
export class Alternatives {
  private readonly list = element('div', { class: 'alternatives' });
  readonly root = element('details', { open: '', hidden: '' }, element('summary', {}, 'Other plots'), this.list);
  private shown: Alternative[] = [];
  private timer?: number;

  constructor(private readonly onChoose: (index: number) => void) {
    onThemeChange(() => this.show(this.shown));
  }

  show(alternatives: Alternative[]): void {
    this.shown = alternatives;
    this.root.hidden = alternatives.length === 0;
    const images = alternatives.map(() => element('img', { alt: '' }));
    this.list.replaceChildren(
      ...alternatives.map(({ plot: { title, description } }, index) => {
        const node = element(
          'button',
          { title: `${title}. ${description}` },
          images[index],
          element('span', {}, title),
        );
        node.addEventListener('click', () => this.onChoose(index));
        return node;
      }),
    );
    clearTimeout(this.timer);
    // The plot itself comes first.
    this.timer = setTimeout(() => {
      alternatives.forEach(({ plot }, index) => {
        images[index].src = canvasOf({ spec: bare(plot) }, { ...SIZE, pixels: SIZE }, currentTheme()).toDataURL();
      });
    });
  }
}
