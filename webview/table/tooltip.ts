import { element } from '../dom';

const DELAY_MS = 250;

/** Shows the `data-tip` of what the pointer rests on, and the whole text of a cell that is cut off. */
export function showTooltips(): void {
  const tip = element('div', { class: 'tooltip', role: 'tooltip', hidden: '' });
  let timer: number | undefined;
  const hide = (): void => {
    clearTimeout(timer);
    tip.hidden = true;
  };
  const show = (node: HTMLElement): void => {
    const text = node.dataset.tip ?? (node.scrollWidth > node.clientWidth ? node.textContent : '');
    if (!text || !node.isConnected) return;
    const { left, top, bottom } = node.getBoundingClientRect();
    tip.textContent = text;
    tip.hidden = false;
    tip.style.left = '0';
    tip.style.left = `${Math.max(4, Math.min(left, innerWidth - tip.offsetWidth - 4))}px`;
    const fitsBelow = bottom + tip.offsetHeight + 8 < innerHeight;
    tip.style.top = `${Math.max(0, fitsBelow ? bottom + 4 : top - tip.offsetHeight - 4)}px`;
  };
  document.addEventListener('pointerover', ({ target }) => {
    hide();
    const node = (target as Element).closest<HTMLElement>('[data-tip], .cell, .clipped');
    if (node) timer = setTimeout(() => show(node), DELAY_MS);
  });
  // A button that shows only an icon must tell the keyboard's user what it does, too.
  document.addEventListener('focusin', ({ target }) => {
    if (!(target instanceof HTMLElement && target.matches('.tool:focus-visible'))) return;
    hide();
    timer = setTimeout(() => show(target), DELAY_MS);
  });
  for (const type of ['pointerdown', 'keydown', 'scroll', 'focusout', 'pointerleave'])
    document.addEventListener(type, hide, type !== 'pointerleave');
  document.body.append(tip);
}
