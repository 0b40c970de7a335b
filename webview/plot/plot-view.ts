import screenFull from '@vscode/codicons/src/icons/screen-full.svg';
import zoomIn from '@vscode/codicons/src/icons/zoom-in.svg';
import zoomOut from '@vscode/codicons/src/icons/zoom-out.svg';
import type { Mark, PlotView } from '../../src/protocol';
import { element } from '../dom';
import type { Host } from '../host';
import { button, iconButton } from '../toolkit';
import { Alternatives } from './alternatives';
import { linesOfBar } from './brush';
import { drawPlot, plotIn } from './chart';
import { exportForm } from './export';
import { keyboardHelp } from './keyboard';
import { heightForNames } from './names';
import type { PlotChart } from './plot-chart';
import { seenIn, viewpointFor, type Seen } from './seen';

const leadsToRows = (mark: Mark): boolean =>
  'members' in mark && mark.members ? true : mark.lines?.some(Boolean) === true;

/** A plot with its tools. Only the figure is made anew for the next plot, so an export that is being set up stays. */
export class PlotPane {
  readonly root: HTMLElement;
  private figure: HTMLElement = element('figure');
  private readonly hint = element('span', { class: 'hint', role: 'status' });
  private readonly selecting = button('Select Rows', () => this.setBrushing(!this.isBrushing));
  private readonly alternatives = new Alternatives(
    (index) => void this.host?.request({ type: 'showAlternative', index }),
  );
  private usualHint = '';
  private isBrushing = false;
  private seen?: Seen;

  /** `host` is absent in an exported page. */
  constructor(private readonly host?: Host) {
    const plot = (): PlotChart | undefined => plotIn(this.figure);
    const form = exportForm(plot, host);
    const tools = element(
      'div',
      { class: 'strip tools' },
      this.hint,
      iconButton('Zoom In', zoomIn, () => plot()?.zoom(1)),
      iconButton('Zoom Out', zoomOut, () => plot()?.zoom(-1)),
      iconButton('Reset', screenFull, () => plot()?.reset()),
      this.selecting,
      button('Export', () => {
        form.hidden = !form.hidden;
        form.scrollIntoView({ block: 'nearest' });
      }),
    );
    this.root = element('div', { class: 'plot-view' }, this.figure, tools, form, this.alternatives.root);
  }

  show({ plot: spec, width, height, alternatives = [] }: PlotView): HTMLElement {
    const { host } = this;
    const canBrush = host !== undefined && !spec.z && spec.marks.some(leadsToRows);
    const showRows = (lines: number[]): void => void host?.request({ type: 'showRows', lines });
    const figure = drawPlot(spec, {
      isZoomable: true,
      viewpoint: viewpointFor(spec, this.seen ?? (host?.recall() as Seen | undefined)),
      onPick(mark, index) {
        const [line, members] = [mark.lines?.[index], linesOfBar(mark, index)];
        if (line) void host?.request({ type: 'reveal', line });
        else if (members.length > 0) showRows([...members].sort((a, b) => a - b));
      },
      onDraw: () => {
        const viewpoint = plotIn(figure)?.viewpoint;
        const seen = viewpoint && seenIn(spec, viewpoint);
        if (seen && JSON.stringify(seen) !== JSON.stringify(this.seen)) host?.keep((this.seen = seen));
      },
      isBrushing: (event) => canBrush && (this.isBrushing || event.shiftKey),
      onBrush: (lines) => {
        this.setBrushing(false);
        if (lines.length > 0) showRows(lines);
        else this.hint.textContent = 'No row lies in that box';
      },
    });
    if (!host && width) figure.style.width = `${width}px`;
    if (!host && height) figure.style.flex = `0 0 ${height}px`;
    // Every bar keeps its name, even if the page must scroll.
    figure.style.setProperty('--least-height', `${heightForNames(spec)}px`);
    figure.classList.toggle('sized', !host && height !== undefined);
    this.figure.replaceWith(figure);
    this.figure = figure;

    const drags = spec.z ? 'turn, Shift-drag to pan' : canBrush ? 'pan, Shift-drag to select rows' : 'pan';
    this.usualHint = `Drag to ${drags}, scroll to zoom`;
    this.hint.title = keyboardHelp(spec, true);
    this.selecting.hidden = !canBrush;
    this.setBrushing(false);
    this.alternatives.show(alternatives);
    return this.root;
  }

  private setBrushing(isOn: boolean): void {
    this.isBrushing = isOn;
    this.root.classList.toggle('is-brushing', isOn);
    this.hint.textContent = isOn ? 'Drag a box around the rows to list' : this.usualHint;
  }
}
