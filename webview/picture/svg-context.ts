import { rgb } from 'd3-color';
import type { MeasureText } from '../../src/protocol';
import type { Pixels } from '../plot/pixel-layer';
import { pngUrl } from './encode-png';
import { attributes, escapeXml, rounded, type Attributes } from './xml';

const ANCHORS = { left: undefined, start: undefined, center: 'middle', right: 'end', end: 'end' };
/** How far below the given place the baseline lies, in font sizes. Word processors ignore SVG's own setting. */
const BASELINES = { top: 0.8, hanging: 0.8, middle: 0.3, alphabetic: 0, ideographic: -0.2, bottom: -0.2 };

interface Element {
  clip?: string;
  /** Neighbours with the same style share a group. */
  style: string;
  markup: string;
}

/** The part of a canvas and its 2D context that Chart.js and the painters use. It writes SVG, and needs no DOM. */
export class SvgContext {
  readonly canvas = this;
  fillStyle = '#000000';
  strokeStyle = '#000000';
  globalAlpha = 1;
  lineWidth = 1;
  lineJoin: CanvasLineJoin = 'miter';
  lineDashOffset = 0;
  font = '10px sans-serif';
  textAlign: CanvasTextAlign = 'start';
  textBaseline: CanvasTextBaseline = 'alphabetic';
  private dashes: number[] = [];
  private origin = { x: 0, y: 0, angle: 0 };
  private clipId?: string;
  private readonly drawn = { clips: new Map<string, string>(), elements: [] as Element[], saved: [] as object[] };
  private readonly path = { data: '', circle: undefined as Attributes | undefined };

  /** `id` keeps its clipping paths apart from those of other charts in the same picture. */
  constructor(
    public width: number,
    public height: number,
    private readonly measure: MeasureText,
    private readonly id: string,
  ) {}

  /** What has been drawn, an element on each line. */
  markup(): string {
    const { clips, elements } = this.drawn;
    const lines = Array.from(clips, ([d, id]) => `<clipPath id="${id}"><path d="${d}"/></clipPath>`);
    elements.forEach(({ clip, style, markup }, index) => {
      const [before, after] = [elements[index - 1], elements[index + 1]] as (Element | undefined)[];
      const [opens, closes] = [before, after].map((other) => other?.style !== style || other.clip !== clip);
      if (clip && before?.clip !== clip) lines.push(`<g clip-path="url(#${clip})">`);
      if (opens && closes) lines.push(markup.replace(/^<\w+/, (tag) => tag + style));
      else lines.push(`${opens ? `<g${style}>\n` : ''}${markup}${closes ? '\n</g>' : ''}`);
      if (clip && after?.clip !== clip) lines.push('</g>');
    });
    return lines.join('\n');
  }

  getContext(): this {
    return this;
  }

  save(): void {
    this.drawn.saved.push({ ...this, clipId: this.clipId });
  }

  restore(): void {
    Object.assign(this, this.drawn.saved.pop());
  }

  /** Chart.js calls these for the whole canvas only. */
  clearRect(): void {
    this.drawn.clips.clear();
    this.drawn.elements.length = 0;
  }

  setTransform(): void {
    this.resetTransform();
  }

  resetTransform(): void {
    this.origin = { x: 0, y: 0, angle: 0 };
  }

  translate(x: number, y: number): void {
    this.origin = { ...this.origin, ...this.placed(x, y) };
  }

  rotate(angle: number): void {
    this.origin = { ...this.origin, angle: this.origin.angle + angle };
  }

  setLineDash(dashes: number[]): void {
    this.dashes = dashes;
  }

  getLineDash(): number[] {
    return this.dashes;
  }

  beginPath(): void {
    Object.assign(this.path, { data: '', circle: undefined });
  }

  moveTo(x: number, y: number): void {
    this.path.data += this.step('M', x, y);
  }

  lineTo(x: number, y: number): void {
    this.path.data += this.step(this.path.data ? 'L' : 'M', x, y);
  }

  closePath(): void {
    if (this.path.data) this.path.data += 'Z';
  }

  rect(x: number, y: number, width: number, height: number): void {
    this.path.data += this.outline(x, y, width, height);
  }

  /** Only whole circles are drawn, each as a path of its own. */
  arc(x: number, y: number, r: number): void {
    const { x: cx, y: cy } = this.placed(x, y);
    if (Number.isFinite(cx + cy + r)) this.path.circle = { cx, cy, r };
  }

  fill(): void {
    this.addPath(this.paint('fill'));
  }

  stroke(): void {
    this.addPath(this.pen());
  }

  /** It takes the place of an earlier one. The scene only ever narrows its clip. */
  clip(): void {
    const { clips } = this.drawn;
    if (!clips.has(this.path.data)) clips.set(this.path.data, `${this.id}${clips.size}`);
    this.clipId = clips.get(this.path.data);
  }

  fillRect(x: number, y: number, width: number, height: number): void {
    const d = this.outline(x, y, width, height);
    // Or seams would show between the cells of a heat map.
    const isCrisp = Math.min(Math.abs(width), Math.abs(height)) >= 1;
    const style = {
      'fill-opacity': this.opacityOf(this.fillStyle),
      'shape-rendering': isCrisp ? 'crispEdges' : undefined,
    };
    if (d) this.add(style, `<path${attributes({ fill: rgb(this.fillStyle).formatHex(), d })}/>`);
  }

  strokeRect(x: number, y: number, width: number, height: number): void {
    const d = this.outline(x, y, width, height);
    if (d) this.add(this.pen(), `<path d="${d}"/>`);
  }

  measureText(text: string): { width: number } {
    const { size, isBold } = this.typeface();
    return { width: this.measure(String(text), size, isBold) };
  }

  fillText(text: string, x: number, y: number, mostWidth?: number): void {
    this.addText(this.paint('fill'), String(text), x, y, mostWidth);
  }

  strokeText(text: string, x: number, y: number): void {
    this.addText(this.pen(), text, x, y);
  }

  drawPixels(pixels: Pixels, x: number, y: number): void {
    const place = attributes({ x, y, width: pixels.width, height: pixels.height });
    const style = { opacity: this.opacityOf('black'), 'image-rendering': 'optimizeSpeed' };
    this.add(style, `<image${place} xlink:href="${pngUrl(pixels)}"/>`);
  }

  private placed(x: number, y: number): { x: number; y: number } {
    const [cos, sin] = [Math.cos(this.origin.angle), Math.sin(this.origin.angle)];
    return { x: this.origin.x + x * cos - y * sin, y: this.origin.y + x * sin + y * cos };
  }

  /** Nothing for a place that is no number, as on a canvas. */
  private step(command: 'M' | 'L', x: number, y: number): string {
    const at = this.placed(x, y);
    return Number.isFinite(at.x + at.y) ? `${command}${rounded(at.x)} ${rounded(at.y)}` : '';
  }

  private outline(x: number, y: number, width: number, height: number): string {
    if (!Number.isFinite(x + y + width + height)) return '';
    const [right, bottom] = [x + width, y + height];
    if (this.origin.angle !== 0) throw new Error('A rectangle cannot be turned.');
    const far = this.placed(right, bottom);
    return `${this.step('M', x, y)}H${rounded(far.x)}V${rounded(far.y)}H${rounded(this.origin.x + x)}Z`;
  }

  private opacityOf(color: string): string | undefined {
    const opacity = rgb(color).opacity * this.globalAlpha;
    return opacity < 1 ? String(Number(opacity.toFixed(2))) : undefined;
  }

  private paint(kind: 'fill' | 'stroke'): Attributes {
    const color = this[`${kind}Style`];
    return { [kind]: rgb(color).formatHex(), [`${kind}-opacity`]: this.opacityOf(color) };
  }

  private pen(): Attributes {
    const isDashed = this.dashes.length > 0;
    return {
      fill: 'none',
      ...this.paint('stroke'),
      'stroke-width': this.lineWidth === 1 ? undefined : String(this.lineWidth),
      'stroke-linejoin': this.lineJoin === 'miter' ? undefined : this.lineJoin,
      'stroke-dasharray': isDashed ? this.dashes.join(' ') : undefined,
      'stroke-dashoffset': (isDashed && this.lineDashOffset) || undefined,
    };
  }

  private typeface(): { size: number; isBold: boolean } {
    return { size: Number(/([\d.e+-]+)px/.exec(this.font)?.[1]), isBold: /^(normal )?(bold|[6-9]00) /.test(this.font) };
  }

  private addPath(style: Attributes): void {
    const { data, circle } = this.path;
    if (circle) this.add(style, `<circle${attributes(circle)}/>`);
    else if (/[LH]/.test(data)) this.add(style, `<path d="${data}"/>`);
  }

  private addText(paint: Attributes, text: string, atX: number, atY: number, mostWidth = Infinity): void {
    const { size, isBold } = this.typeface();
    const { x, y } = this.placed(atX, atY + BASELINES[this.textBaseline] * size);
    if (text.trim() === '' || !Number.isFinite(x + y)) return;
    const degrees = rounded((this.origin.angle * 180) / Math.PI);
    const isSqueezed = this.measure(text, size, isBold) > mostWidth;
    const place = attributes({
      ...{ x, y, transform: degrees === '0' ? undefined : `rotate(${degrees} ${rounded(x)} ${rounded(y)})` },
      ...(isSqueezed && { textLength: mostWidth, lengthAdjust: 'spacingAndGlyphs' }),
    });
    const style = { 'font-size': size, 'font-weight': isBold ? 'bold' : undefined };
    this.add({ ...paint, ...style, 'text-anchor': ANCHORS[this.textAlign] }, `<text${place}>${escapeXml(text)}</text>`);
  }

  private add(style: Attributes, markup: string): void {
    this.drawn.elements.push({ clip: this.clipId, style: attributes(style), markup });
  }
}
