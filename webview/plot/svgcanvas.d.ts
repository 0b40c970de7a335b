declare module 'svgcanvas' {
  /** It has most of a 2D context's members; these are the ones that Quern changes or reads. */
  export class Context {
    constructor(options: { width: number; height: number });
    font: string;
    textAlign: CanvasTextAlign;
    textBaseline: CanvasTextBaseline;
    lineDash: string | null;
    globalAlpha: number;
    drawImage(image: CanvasImageSource, x: number, y: number): void;
    fillRect(x: number, y: number, width: number, height: number): void;
    moveTo(x: number, y: number): void;
    lineTo(x: number, y: number): void;
    getSvg(): SVGSVGElement;
    protected __currentElement: SVGElement;
    protected __closestGroupOrSvg(): SVGElement;
    protected __createElement(
      name: string,
      attributes: Record<string, string | number>,
      resetsFill: boolean,
    ): SVGElement;
    protected __applyTransformation(element: SVGElement): void;
    protected __applyStyleToCurrentElement(action: 'fill' | 'stroke'): void;
    protected __applyText(text: string, x: number, y: number, action: 'fill' | 'stroke'): void;
  }
}
