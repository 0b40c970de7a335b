import { Context } from 'svgcanvas';

const ANCHORS = { left: 'start', start: 'start', center: 'middle', right: 'end', end: 'end' };
/** How far below the given place the baseline lies, in font sizes. */
const BASELINES = { top: 0.8, hanging: 0.8, middle: 0.3, alphabetic: 0, ideographic: -0.2, bottom: -0.2 };

/** A 2D context that makes an SVG, and that Chart.js also takes for its canvas. */
export class SvgContext extends Context {
  getContext(): this {
    return this;
  }

  getLineDash(): number[] {
    return this.lineDash?.split(',').map(Number) ?? [];
  }

  // A canvas takes negative sizes, and skips what is no number. An SVG does neither.
  override fillRect(x: number, y: number, width: number, height: number): void {
    if (!Number.isFinite(x + y + width + height)) return;
    super.fillRect(Math.min(x, x + width), Math.min(y, y + height), Math.abs(width), Math.abs(height));
    // Or seams would show between the cells of a heat map.
    if (Math.abs(width) >= 1) this.__currentElement.setAttribute('shape-rendering', 'crispEdges');
  }

  override drawImage(image: CanvasImageSource, x: number, y: number): void {
    super.drawImage(image, x, y);
    // The library leaves images opaque.
    this.__closestGroupOrSvg().lastElementChild?.setAttribute('opacity', String(this.globalAlpha));
  }

  override moveTo(x: number, y: number): void {
    if (Number.isFinite(x + y)) super.moveTo(x, y);
  }

  override lineTo(x: number, y: number): void {
    if (Number.isFinite(x + y)) super.lineTo(x, y);
  }

  /** The library's own needs an inline style, which the page forbids, and a baseline that word processors ignore. */
  protected override __applyText(text: string, x: number, y: number, action: 'fill' | 'stroke'): void {
    const { style } = document.createElement('span');
    style.font = this.font;
    const attributes = {
      x,
      y: y + BASELINES[this.textBaseline] * parseFloat(style.fontSize),
      'font-family': `${style.fontFamily}, sans-serif`,
      'font-size': parseFloat(style.fontSize),
      'font-weight': style.fontWeight,
      'text-anchor': ANCHORS[this.textAlign],
    };
    const node = this.__createElement('text', attributes, true);
    // XML has no place for most control characters.
    node.textContent = String(text).replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ');
    this.__closestGroupOrSvg().append(node);
    this.__currentElement = node;
    this.__applyTransformation(node);
    this.__applyStyleToCurrentElement(action);
  }
}
