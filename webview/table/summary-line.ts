import type { ResultBar } from '../../src/protocol';
import { element } from '../dom';
import { action, iconAction, popover, refill } from './widgets';

/** The first line of the page: what a result is, and how the file was read. What has no room is a click away. */
export class SummaryLine {
  readonly root = element('div', { class: 'summary-line', hidden: '' });
  private readonly summary = element('p', { class: 'summary clipped', role: 'status' });
  private readonly details = iconAction('Details', 'info', () => this.showDetails(), { 'aria-haspopup': 'dialog' });
  private readonly reading = element('div', { class: 'reading', role: 'group', 'aria-label': 'How the file was read' });
  private readonly more = action('', () => this.toggle(), { class: 'chip rest' });
  private result?: ResultBar;
  private guesses: HTMLElement[] = [];
  private isOpen = false;

  constructor() {
    this.root.append(this.summary, this.details, this.reading);
    addEventListener('resize', () => this.fit());
  }

  show(result: ResultBar | undefined, guesses: HTMLElement[]): void {
    [this.result, this.guesses] = [result, guesses];
    if (this.summary.textContent !== (result?.summary ?? '')) this.summary.textContent = result?.summary ?? '';
    this.summary.hidden = this.details.hidden = !result;
    this.root.hidden = !result && guesses.length === 0;
    refill(this.reading, ...guesses, guesses.length > 1 && this.more);
    this.fit();
  }

  /** The same reading, with more that was found in it. The buttons that are there stay, under any click. */
  extend(guesses: HTMLElement[]): void {
    const kept = (guess: HTMLElement): HTMLElement | undefined =>
      this.guesses.find((old) => old.textContent === guess.textContent && old.className === guess.className);
    this.show(
      this.result,
      guesses.map((guess) => kept(guess) ?? guess),
    );
  }

  private toggle(): void {
    this.isOpen = !this.isOpen;
    this.fit();
  }

  private fit(): void {
    const { reading, guesses, more } = this;
    const overflows = (): boolean => reading.scrollWidth > reading.clientWidth;
    reading.classList.remove('open', 'squeezed');
    for (const guess of guesses) guess.hidden = false;
    more.hidden = false;
    more.textContent = '';
    const fits = !overflows();
    more.hidden = fits;
    more.ariaExpanded = String(this.isOpen);
    if (fits || guesses.length < 2) return;
    if (this.isOpen) {
      more.textContent = 'Less';
      return reading.classList.add('open');
    }
    // From the end, and last of all what the user has set.
    const isGiven = (guess: HTMLElement): number => Number(guess.classList.contains('given'));
    const toHide = guesses
      .slice(1)
      .reverse()
      .sort((a, b) => isGiven(a) - isGiven(b));
    for (let count = 0; count < toHide.length && overflows(); count++) {
      toHide[count].hidden = true;
      more.textContent = `${count + 1} more`;
    }
    reading.classList.toggle('squeezed', overflows());
  }

  private showDetails(): void {
    const { summary = '', notes = [], fill } = this.result ?? {};
    const others = fill?.byColumn.map(([column, method]) => `${column} was filled by ${method}.`) ?? [];
    const lines = [summary, ...others, ...notes].map((line) => element('p', {}, line));
    popover(this.details, 'Details', element('div', { class: 'notes' }, ...lines));
  }
}
