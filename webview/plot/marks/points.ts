import { formatBriefly, type Points } from '../../../src/protocol';
import { rgbOf, shadesOf } from '../colors';
import { describePosition, describeValue, isInside, type Frame } from '../frame';
import { extentOfPositions, type Painter } from '../painter';
import { drawSymbol } from '../symbols';

/** Narrower tiles gain nothing from being drawn one by one. */
const NARROWEST_TILE = 2;
/** So few points would be lost in a crowd. */
const ALWAYS_SYMBOLS = 200;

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
  return frame.isCrowded && !isFew && !(mark.isTile && Math.max(...tileSize(frame)) > NARROWEST_TILE);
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
    const slack = mark.isTile ? Math.max(width, height) : 6;
    const near = {
      ...area,
      left: area.left - slack,
      right: area.right + slack,
      top: area.top - slack,
      bottom: area.bottom + slack,
    };
    const isShaded = mark.colorValues !== undefined && spec.colorBar !== undefined;
    context.lineWidth = 1.5;
    context.globalAlpha = mark.isTile ? 1 : 0.8;
    usePointStyle(context, mark, 0, frame);
    for (let i = 0; i < x.length; i++) {
      if (!isInside(near, x[i], y[i]) || (isShaded && !usePointStyle(context, mark, i, frame))) continue;
      if (mark.isTile) fillTile(context, x[i], y[i], width, height);
      else drawSymbol(context, mark.symbol, x[i], y[i]);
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
        if (usePointStyle(context, mark, i, frame)) drawSymbol(context, mark.symbol, x[i], y[i]);
      },
    };
  },

  describe(mark, index, frame) {
    const value = mark.colorValues?.[index];
    const shown =
      describeValue(frame.spec.colorBar, value) ??
      (value === undefined ? undefined : `value: ${formatBriefly(value, 7)}`);
    return [...describePosition(mark, index, frame), shown];
  },
};
