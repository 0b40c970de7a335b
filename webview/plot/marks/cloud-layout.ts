/** A word's middle, its font size, and its width with a margin, in pixels. */
export interface PlacedWord {
  x: number;
  y: number;
  size: number;
  width: number;
}

/** The share of the area that the first attempt covers. */
const FILL = 0.55;
/** The least size as a share of the largest, so that one huge count leaves the rest legible. */
const LEAST_SIZE = 0.14;
const LINE_HEIGHT = 1.08;
const MARGIN = 0.3;
const SPIRAL_POINTS = 4000;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/**
 * Places every word, the heaviest in the middle, at the first free point of a spiral; all shrink until all fit.
 * A font's size goes with the square root of the weight. `widths` are for a font of size 1.
 */
export function layOutCloud(widths: number[], weights: ArrayLike<number>, width: number, height: number): PlacedWord[] {
  if (!(width > 0 && height > 0)) return [];
  const shares = widths.map((_, i) => Math.max(LEAST_SIZE, Math.sqrt(weights[i] / weights[0]) || 0));
  const covered = shares.reduce((sum, share, i) => sum + share * share * (widths[i] + MARGIN) * LINE_HEIGHT, 0);
  for (let largest = Math.min(height / 4, Math.sqrt((FILL * width * height) / covered)); ; largest *= 0.92) {
    const placed: PlacedWord[] = [];
    const allFit = shares.every((share, i) => {
      const word = freePlace(placed, share * largest, (widths[i] + MARGIN) * share * largest, width, height);
      return word && placed.push(word);
    });
    if (allFit) return placed;
  }
}

function freePlace(
  placed: PlacedWord[],
  size: number,
  width: number,
  across: number,
  down: number,
): PlacedWord | undefined {
  for (let point = 0; point < SPIRAL_POINTS; point++) {
    const radius = 0.6 * Math.sqrt(point / SPIRAL_POINTS);
    const x = across * (0.5 + radius * Math.cos(point * GOLDEN_ANGLE));
    const y = down * (0.5 + radius * Math.sin(point * GOLDEN_ANGLE));
    if (x < width / 2 || x > across - width / 2 || y < size / 2 || y > down - size / 2) continue;
    const isClear = (other: PlacedWord): boolean =>
      Math.abs(x - other.x) >= (width + other.width) / 2 ||
      Math.abs(y - other.y) >= (LINE_HEIGHT * (size + other.size)) / 2;
    if (placed.every(isClear)) return { x, y, size, width };
  }
  return undefined;
}
