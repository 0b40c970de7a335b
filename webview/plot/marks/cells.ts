import { formatBriefly, type Cells } from '../../../src/protocol';
import { rgbOf, shadesOf, type Shades } from '../colors';
import { describeValue, type Frame } from '../frame';
import type { Mapping } from '../mapping';
import { REACH, type Painter } from '../painter';
import { perObject } from '../per-object';
import { blankPixels, drawPixels } from '../pixel-layer';
import { centreOf, centresOf, describeCentre } from './lattice';

/** With more cells in sight, they are drawn as one image. */
const MOST_SHAPES = 6000;
const BACKGROUND_OPACITY = 0.22;
/** The corners of a hexagon around its middle, in cells. */
const HEXAGON = [
  [0, 2 / 3],
  [0.5, 1 / 3],
  [0.5, -1 / 3],
  [0, -2 / 3],
  [-0.5, -1 / 3],
  [-0.5, 1 / 3],
];

/** The cells along one axis that are in sight: from `first` up to `end`, with the pixel of each edge. */
interface Strip {
  first: number;
  end: number;
  edges: Float64Array;
}

function stripOf(edges: Float64Array, mapping: Mapping, from: number, to: number): Strip {
  const pixels = mapping.all(edges);
  const isInSight = (edge: number, i: number): boolean =>
    Math.max(edge, pixels[i + 1]) >= from && Math.min(edge, pixels[i + 1]) <= to;
  // One more on each side, since hexagons reach beyond their cell.
  return {
    first: Math.max(0, pixels.findIndex(isInSight) - 1),
    end: Math.min(edges.length - 1, pixels.findLastIndex(isInSight) + 2),
    edges: pixels,
  };
}

function shadesFor({ classes, color }: Cells, { spec, theme }: Frame): Shades {
  if (!classes && spec.colorBar) return shadesOf(spec.colorBar);
  const colors = (classes ?? [{ color }]).map((entry) => theme.colorOf(entry.color));
  return { colors, channels: colors.map(rgbOf), stopOf: (value) => (Number.isNaN(value) ? -1 : classes ? value : 0) };
}

const shiftOf = ({ isHexagonal }: Cells, row: number): number => (isHexagonal && row % 2 === 1 ? 0.5 : 0);

function textOf(value: number, { spec: { colorBar } }: Frame): string {
  return colorBar?.min === -1 && colorBar.max === 1 ? value.toFixed(2) : formatBriefly(value, 3);
}

/** All cells in sight show their values, or none does. */
function valuesFit(context: CanvasRenderingContext2D, mark: Cells, frame: Frame, across: Strip, down: Strip): boolean {
  const [width, height] = [across, down].map(({ edges, first, end }) =>
    edges
      .subarray(first, end)
      .reduce((least, edge, i) => Math.min(least, Math.abs(edges[first + i + 1] - edge)), Infinity),
  );
  if (width < 24 || height < 14) return false;
  for (let row = down.first; row < down.end; row++) {
    const values = mark.colorValues.subarray(row * (across.edges.length - 1)).subarray(across.first, across.end);
    if (values.some((value) => !Number.isNaN(value) && context.measureText(textOf(value, frame)).width > width - 4))
      return false;
  }
  return true;
}

function paintShapes(context: CanvasRenderingContext2D, mark: Cells, frame: Frame, across: Strip, down: Strip): void {
  const { stopOf, colors, channels } = shadesFor(mark, frame);
  // Whole pixels, or seams would show between the cells.
  const [xs, ys] = [across.edges.map(Math.round), down.edges.map(Math.round)];
  Object.assign(context, {
    font: `11px ${frame.theme.font}`,
    textAlign: 'center',
    textBaseline: 'middle',
    strokeStyle: frame.theme.background,
  });
  const showsValues = mark.showsValues === true && valuesFit(context, mark, frame, across, down);
  for (let row = down.first; row < down.end; row++) {
    for (let column = across.first; column < across.end; column++) {
      const value = mark.colorValues[row * (xs.length - 1) + column];
      const stop = stopOf(value);
      if (stop < 0) continue;
      context.fillStyle = colors[stop];
      const [width, height] = [xs[column + 1] - xs[column] || 1, ys[row + 1] - ys[row] || 1];
      if (mark.isHexagonal) {
        context.beginPath();
        for (const [dx, dy] of HEXAGON)
          context.lineTo(frame.x.at(column + shiftOf(mark, row) + dx), frame.y.at(row + dy));
        context.closePath();
        context.fill();
        if (width > 6) context.stroke();
        continue;
      }
      context.fillRect(xs[column], ys[row], width, height);
      if (!showsValues) continue;
      const [red, green, blue] = channels[stop];
      context.fillStyle = 0.3 * red + 0.59 * green + 0.11 * blue > 135 ? '#000000' : '#ffffff';
      context.fillText(textOf(value, frame), xs[column] + width / 2, ys[row] + height / 2);
    }
  }
}

/** For each pixel, the first cell on it and the one after the last. */
function cellsByPixel({ first, end, edges }: Strip, start: number, length: number): [from: Int32Array, to: Int32Array] {
  const [from, to] = [new Int32Array(length), new Int32Array(length)];
  for (let cell = first; cell < end; cell++) {
    const near = Math.round(Math.min(edges[cell], edges[cell + 1]) - start);
    const far = Math.max(near + 1, Math.round(Math.max(edges[cell], edges[cell + 1]) - start));
    for (let pixel = Math.max(0, near); pixel < Math.min(length, far); pixel++) {
      if (to[pixel] === 0) from[pixel] = cell;
      to[pixel] = cell + 1;
    }
  }
  return [from, to];
}

/** A pixel with several cells shows the mean of their values, so that none is skipped. */
function paintImage(context: CanvasRenderingContext2D, mark: Cells, frame: Frame, across: Strip, down: Strip): void {
  const { stopOf, channels } = shadesFor(mark, frame);
  const { colorValues, classes } = mark;
  const [left, top] = [Math.floor(frame.area.left), Math.floor(frame.area.top)];
  const image = blankPixels(Math.ceil(frame.area.width) + 1, Math.ceil(frame.area.height) + 1);
  const { data, width, height } = image;
  const rowLength = mark.xEdges.length - 1;
  const columns = [0, 1].map((row) => cellsByPixel(across, left - shiftOf(mark, row) * frame.x.rate, width));
  const [firstRows, endRows] = cellsByPixel(down, top, height);
  for (let y = 0; y < height; y++) {
    const [firstColumns, endColumns] = columns[firstRows[y] % 2];
    for (let x = 0; x < width; x++) {
      let sum = 0;
      let count = 0;
      for (let row = firstRows[y]; row < endRows[y]; row++) {
        for (let column = firstColumns[x]; column < endColumns[x]; column++) {
          const value = colorValues[row * rowLength + column];
          // Classes have no mean.
          if (Number.isNaN(value) || (classes && count > 0)) continue;
          sum += value;
          count++;
        }
      }
      const stop = stopOf(sum / count);
      if (stop < 0) continue;
      const at = 4 * (y * width + x);
      data[at] = channels[stop][0];
      data[at + 1] = channels[stop][1];
      data[at + 2] = channels[stop][2];
      data[at + 3] = 255;
    }
  }
  drawPixels(context, image, left, top);
}

/** The intervals between the edges that lie within a pixel of a position, the nearest first. */
function intervalsNear(edges: Float64Array, mapping: Mapping, pixel: number): number[] {
  const offsets = mapping.all(edges).map((edge) => edge - pixel);
  const distanceOf = (i: number): number =>
    Math.max(0, Math.min(offsets[i], offsets[i + 1]), -Math.max(offsets[i], offsets[i + 1]));
  return [...offsets.keys()].filter((i) => distanceOf(i) <= 1).sort((a, b) => distanceOf(a) - distanceOf(b));
}

export const cells: Painter<Cells> = {
  extent: ({ xEdges, yEdges }, dimension) => ({ flush: [dimension === 'x' ? xEdges : yEdges] }),

  anchors: perObject((mark: Cells) => {
    const { x, y } = centresOf(mark, mark.colorValues, (value) => !Number.isNaN(value));
    return { x: x.map((at, cell) => at + shiftOf(mark, centreOf(mark, cell)[1])), y };
  }),

  paint(context, mark, frame) {
    const { area } = frame;
    const across = stripOf(mark.xEdges, frame.x, area.left, area.right);
    const down = stripOf(mark.yEdges, frame.y, area.top, area.bottom);
    context.globalAlpha = mark.classes ? BACKGROUND_OPACITY : 1;
    const isMany = (across.end - across.first) * (down.end - down.first) > MOST_SHAPES;
    (isMany ? paintImage : paintShapes)(context, mark, frame, across, down);
  },

  find(mark, frame, x, y) {
    for (const row of intervalsNear(mark.yEdges, frame.y, y)) {
      for (const column of intervalsNear(mark.xEdges, frame.x, x - shiftOf(mark, row) * frame.x.rate)) {
        const index = row * (mark.xEdges.length - 1) + column;
        if (!Number.isNaN(mark.colorValues[index])) return { index, distance: REACH };
      }
    }
    return undefined;
  },

  describe(mark, index, frame) {
    const value = mark.colorValues[index];
    return [
      ...describeCentre(mark, index, frame),
      mark.classes ? `predicted: ${mark.classes[value].name}` : describeValue(frame.spec.colorBar, value),
    ];
  },
};
