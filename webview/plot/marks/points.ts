import { formatBriefly, type Points } from '../../../src/protocol';
import { rgbOf, shadesOf } from '../colors';
import { describePosition, describeValue, isInside, type Frame } from '../frame';
import { extentOfPositions, type Painter } from '../painter';
import { drawSymbol } from '../symbols';

/** Narrower tiles gain nothing from being drawn one by one. */
const NARROWEST_TILE = 2;
/** So few points would be lost in a crowd. */
const ALWAYS_SYMBOLS = 200;
/** A pixel has no size, so points that show one are drawn singly for longer. */
const MOST_SIZED = 100_000;
/** Of points that show a size, in pixels. */
const RADIUS = { least: 1, most: 16 };

/** Sets the colour of a point, and says whether it has one. */
function usePointStyle(
  context: CanvasRenderingContext2D,
  { color, colorValues }: Points,
  index: number,
  { spec, theme }: Frame,
): boolean {
  const shades = colorValues && spec.colorBar && shadesOf(spec.colorBar);
  const style = shades ? shades.colors[shades.stopOf(colorValues[index])] : theme.colorOf(color);
  if (style !== undefined) context.fillStyle = context.strokeStyle = style;
  return style !== undefined;
}

function radiusOf({ sizes }: Points, index: number, { spec }: Frame): number | undefined {
  return sizes && spec.sizeScale && Math.max(RADIUS.least, RADIUS.most * Math.sqrt(sizes[index] / spec.sizeScale.max));
}

function tileSize({ x, y }: Frame): [width: number, height: number] {
  return [Math.abs(x.rate), Math.abs(y.rate)];
}

/** On whole pixels, or seams would show between neighbours. */
function fillTile(context: CanvasRenderingContext2D, x: number, y: number, width: number, height: number): void {
  const [left, top] = [Math.round(x - width / 2), Math.round(y - height / 2)];
  context.fillRect(left, top, Math.round(x + width / 2) - left, Math.round(y + height / 2) - top);
}

/** Whether the points go into the pixel layer. */
export function arePixels(mark: Points, frame: Frame): boolean {
  const isFew = mark.x.length <= ALWAYS_SYMBOLS && mark.facet === undefined;
  return (
    frame.isCrowded &&
    !isFew &&
    !(mark.sizes && mark.x.length <= MOST_SIZED) &&
    !(mark.isTile && Math.max(...tileSize(frame)) > NARROWEST_TILE)
  );
}

export const points: Painter<Points> = {
  extent: extentOfPositions,
  anchors: (mark) => mark,

  paint(context, mark, frame) {
    const { spec, theme, area } = frame;

    if (arePixels(mark, frame)) {
      const shading = mark.colorValues &&
        spec.colorBar && { shades: shadesOf(spec.colorBar), values: mark.colorValues };
      return frame.pixels.addPoints(mark, frame, rgbOf(theme.colorOf(mark.color)), shading);
    }
    const { x, y } = frame.project(mark);
    // Tiles that are large enough keep a line between them.
    const [width, height] = tileSize(frame).map((size) => (size > 6 ? size - 1 : Math.max(size, NARROWEST_TILE)));
    const slack = mark.isTile ? Math.max(width, height) : mark.sizes ? RADIUS.most : 6;
    const near = {
      ...area,
      left: area.left - slack,
      right: area.right + slack,
      top: area.top - slack,
      bottom: area.bottom + slack,
    };
    const isShaded = mark.colorValues !== undefined && spec.colorBar !== undefined;
    context.lineWidth = 1.5;
    context.globalAlpha = mark.isTile ? 1 : mark.sizes ? 0.55 : 0.8;
    usePointStyle(context, mark, 0, frame);
    const { index: first, count: step } = frame.turn ?? { index: 0, count: 1 };
    for (let i = first; i < x.length; i += step) {
      if (!isInside(near, x[i], y[i]) || (isShaded && !usePointStyle(context, mark, i, frame))) continue;
      if (mark.isTile) fillTile(context, x[i], y[i], width, height);
      else drawSymbol(context, mark.symbol, x[i], y[i], radiusOf(mark, i, frame));
    }
  },

  pieces(mark, frame) {
    if (frame.isCrowded) return undefined;
    const { x, y, depth = new Float64Array() } = frame.project(mark);
    return {
      depths: depth,
      draw(context, i) {
        context.lineWidth = 1.5;
        context.globalAlpha = 0.85;
        if (usePointStyle(context, mark, i, frame))
          drawSymbol(context, mark.symbol, x[i], y[i], radiusOf(mark, i, frame));
      },
    };
  },

  describe(mark, index, frame) {
    const value = mark.colorValues?.[index];
    const shown =
      describeValue(frame.spec.colorBar, value) ??
      (value === undefined ? undefined : `value: ${formatBriefly(value, 7)}`);
    return [...describePosition(mark, index, frame), shown, describeValue(frame.spec.sizeScale, mark.sizes?.[index])];
  },
};
