import type { ChartArea } from 'chart.js';
import type { Positions } from '../../src/protocol';
import type { Rgb, Shades } from './colors';
import type { Mapping } from './mapping';
import type { Projection } from './projection';

type Linear = Pick<Mapping, 'origin' | 'rate' | 'start'>;

/** How opaque a pixel with one point is, where others have many. */
const FAINTEST = 0.42;
/** A pixel with more is no more opaque. */
const FULLEST = 8192;
const BATCH = 4096;
const UNCHANGED: Linear = { origin: 0, rate: 1, start: 0 };

/** All layers share these, since each is finished before the next starts. */
const shared = { counts: new Int32Array(), tints: new Float32Array() };
const batch = new Int32Array(BATCH);
let sheet: HTMLCanvasElement | undefined;

/** As an ImageData, which only a browser has. */
export interface Pixels {
  data: Uint8ClampedArray<ArrayBuffer>;
  width: number;
  height: number;
}

/** A context that is no canvas takes the pixels as they are. */
type PixelContext = CanvasRenderingContext2D & { drawPixels?(pixels: Pixels, left: number, top: number): void };

export function blankPixels(width: number, height: number): Pixels {
  return { data: new Uint8ClampedArray(4 * width * height), width, height };
}

export function drawPixels(context: PixelContext, pixels: Pixels, left: number, top: number): void {
  if (context.drawPixels) return context.drawPixels(pixels, left, top);
  const { data, width, height } = pixels;
  sheet ??= document.createElement('canvas');
  if (sheet.width !== width || sheet.height !== height) Object.assign(sheet, { width, height });
  sheet.getContext('2d')?.putImageData(new ImageData(data, width, height), 0, 0);
  context.imageSmoothingEnabled = false;
  context.drawImage(sheet, left, top);
}

/**
 * Draws more points or lines than a canvas can stroke in time. Each pixel gets the mean colour of all that falls on it,
 * so that no group hides another, and is the more opaque the more that is.
 */
export class PixelLayer {
  private readonly left: number;
  private readonly top: number;
  private readonly width: number;
  private readonly height: number;
  private counts?: Int32Array;
  /** The first colour that was added. While there is no other, counting is all the work. */
  private base: Rgb = [0, 0, 0];
  /** For each pixel, the sums of how far red, green and blue lie from `base`. */
  private tints?: Float32Array;
  /** Points are drawn two pixels wide, or a lone one could not be seen. */
  private hasPoints = false;

  constructor(area: ChartArea) {
    [this.left, this.top] = [Math.floor(area.left), Math.floor(area.top)];
    this.width = Math.max(1, Math.ceil(area.right) - this.left);
    this.height = Math.max(1, Math.ceil(area.bottom) - this.top);
  }

  /** All in one colour, or each in the shade of its value. */
  addPoints(
    positions: Positions,
    frame: Projection,
    color: Rgb,
    shading?: { shades: Shades; values: Float64Array },
  ): void {
    const counts = this.open(color);
    const isBase = !shading && color.join() === this.base.join();
    // On linear axes in 2D, a pass and two arrays are saved by placing the points here.
    const isLinear = !frame.space && !frame.x.isLog && !frame.y.isLog;
    const { x, y } = isLinear ? positions : frame.project(positions);
    const [across, down] = isLinear ? [frame.x, frame.y] : [UNCHANGED, UNCHANGED];
    this.hasPoints = true;
    // Short loops that run often are compiled well from the first drawing on, unlike one that runs a million times.
    for (let from = 0; from < x.length; from += BATCH) {
      const size = Math.min(BATCH, x.length - from);
      this.placeBatch(x.subarray(from, from + size), y.subarray(from, from + size), across, down);
      if (isBase) countBatch(counts, size);
      else this.addBatch(counts, size, color, shading?.shades, shading?.values.subarray(from));
    }
  }

  /** Fills `batch` with the pixel of each position; -1 outside. */
  private placeBatch(x: Float64Array, y: Float64Array, across: Linear, down: Linear): void {
    const { width, height } = this;
    const { origin: xOrigin, rate: xRate } = across;
    const { origin: yOrigin, rate: yRate } = down;
    const left = across.start - this.left;
    const top = down.start - this.top;
    for (let i = 0; i < x.length; i++) {
      const column = left + (x[i] - xOrigin) * xRate;
      const row = top + (y[i] - yOrigin) * yRate;
      batch[i] = column >= 0 && column < width && row >= 0 && row < height ? (row | 0) * width + (column | 0) : -1;
    }
  }

  private addBatch(counts: Int32Array, size: number, color: Rgb, shades?: Shades, values?: Float64Array): void {
    for (let i = 0; i < size; i++) {
      if (batch[i] < 0) continue;
      const rgb = shades && values ? shades.channels[shades.stopOf(values[i])] : color;
      if (rgb) this.add(counts, batch[i], rgb);
    }
  }

  addLine(fromX: number, fromY: number, toX: number, toY: number, color: Rgb): void {
    const { width, height } = this;
    const counts = this.open(color);
    const x = fromX - this.left;
    const y = fromY - this.top;
    const dx = toX - fromX || 1e-9;
    const dy = toY - fromY || 1e-9;
    // Only the stretch inside the layer is walked.
    const enter = Math.max(0, Math.min(-x / dx, (width - x) / dx), Math.min(-y / dy, (height - y) / dy));
    const leave = Math.min(1, Math.max(-x / dx, (width - x) / dx), Math.max(-y / dy, (height - y) / dy));
    const step = 1 / Math.max(Math.abs(dx), Math.abs(dy));
    for (let share = enter, budget = width + height; share <= leave && budget > 0; share += step, budget--) {
      const column = (x + share * dx) | 0;
      const row = (y + share * dy) | 0;
      if (column < width && row < height) this.add(counts, row * width + column, color);
    }
  }

  /** Draws what has been added, and empties the layer. */
  flush(context: CanvasRenderingContext2D): void {
    const { counts, tints, base, width, height } = this;
    if (!counts) return;
    if (this.hasPoints) widen(counts, tints, width);
    const image = blankPixels(width, height);
    colorIn(image.data, counts, tints, base);
    drawPixels(context, image, this.left, this.top);
    [this.counts, this.tints, this.hasPoints] = [undefined, undefined, false];
  }

  private open(color: Rgb): Int32Array {
    if (this.counts) return this.counts;
    const length = this.width * this.height;
    if (shared.counts.length < length) shared.counts = new Int32Array(length);
    this.base = color;
    return (this.counts = shared.counts.subarray(0, length).fill(0));
  }

  private add(counts: Int32Array, pixel: number, color: Rgb): void {
    counts[pixel]++;
    const { base } = this;
    if (color === base) return;
    if (!this.tints && shared.tints.length < 3 * counts.length) shared.tints = new Float32Array(3 * counts.length);
    const tints = (this.tints ??= shared.tints.subarray(0, 3 * counts.length).fill(0));
    tints[3 * pixel] += color[0] - base[0];
    tints[3 * pixel + 1] += color[1] - base[1];
    tints[3 * pixel + 2] += color[2] - base[2];
  }
}

function countBatch(counts: Int32Array, size: number): void {
  for (let i = 0; i < size; i++) if (batch[i] >= 0) counts[batch[i]]++;
}

/** Adds each pixel to those to its right and below. Going backwards, none has been added to before its own turn. */
function widen(counts: Int32Array, tints: Float32Array | undefined, width: number): void {
  for (let pixel = counts.length - width - 1; pixel >= 0; pixel--) {
    const count = counts[pixel];
    if (count === 0 || (pixel + 1) % width === 0) continue;
    counts[pixel + 1] += count;
    counts[pixel + width] += count;
    counts[pixel + width + 1] += count;
    if (!tints) continue;
    for (let at = 3 * pixel; at < 3 * pixel + 3; at++) {
      tints[at + 3] += tints[at];
      tints[at + 3 * width] += tints[at];
      tints[at + 3 * width + 3] += tints[at];
    }
  }
}

function largestOf(counts: Int32Array): number {
  let most = 0;
  for (let pixel = 0; pixel < counts.length; pixel++) if (counts[pixel] > most) most = counts[pixel];
  return most;
}

function colorIn(data: Uint8ClampedArray, counts: Int32Array, tints: Float32Array | undefined, base: Rgb): void {
  const most = Math.min(largestOf(counts), FULLEST);
  const gain = most > 1 ? (255 * (1 - FAINTEST)) / Math.log(most) : 0;
  const table = new Uint8ClampedArray(4 * (most + 1));
  for (let count = 1; count <= most; count++) table.set([...base, 255 - gain * Math.log(most / count)], 4 * count);
  lookUp(counts, new Int32Array(table.buffer), new Int32Array(data.buffer));
  if (!tints) return;
  for (let pixel = 0; pixel < counts.length; pixel++) {
    if (counts[pixel] === 0) continue;
    for (let channel = 0; channel < 3; channel++)
      data[4 * pixel + channel] += tints[3 * pixel + channel] / counts[pixel];
  }
}

/** Copies all four channels of a pixel at once. */
function lookUp(counts: Int32Array, table: Int32Array, pixels: Int32Array): void {
  const last = table.length - 1;
  for (let pixel = 0; pixel < counts.length; pixel++) pixels[pixel] = table[Math.min(counts[pixel], last)];
}
