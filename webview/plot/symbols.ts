type Shape = 'circle' | 'square' | 'plus' | 'dash' | 'bar' | 'star' | 'cross';

interface Glyph {
  shape: Shape;
  radius: number;
  isSolid?: boolean;
}

const DOT: Glyph = { shape: 'circle', radius: 1.5, isSolid: true };
const SYMBOLS = new Map<string | undefined, Glyph>([
  ['+', { shape: 'plus', radius: 4 }],
  ['-', { shape: 'dash', radius: 4 }],
  ['|', { shape: 'bar', radius: 4 }],
  ['*', { shape: 'star', radius: 4 }],
  ['x', { shape: 'cross', radius: 3 }],
  ['o', { shape: 'circle', radius: 3 }],
  ['O', { shape: 'circle', radius: 5 }],
  ['@', { shape: 'circle', radius: 3, isSolid: true }],
  ['#', { shape: 'circle', radius: 5, isSolid: true }],
  ['s', { shape: 'square', radius: 2.75 }],
  ['S', { shape: 'square', radius: 4.5 }],
  ['q', { shape: 'square', radius: 2.75, isSolid: true }],
  ['Q', { shape: 'square', radius: 4.5, isSolid: true }],
]);

/** The strokes of the line symbols, each from (-dx, -dy) to (dx, dy). */
const STROKES: Record<Exclude<Shape, 'circle' | 'square'>, [dx: number, dy: number][]> = {
  dash: [[1, 0]],
  bar: [[0, 1]],
  plus: [
    [1, 0],
    [0, 1],
  ],
  cross: [
    [1, 1],
    [1, -1],
  ],
  star: [
    [0, 1],
    [0.87, 0.5],
    [0.87, -0.5],
  ],
};

/** Draws in the context's current fill and stroke colours. An unknown symbol is a dot. */
export function drawSymbol(
  context: CanvasRenderingContext2D,
  symbol: string | undefined,
  x: number,
  y: number,
  size?: number,
): void {
  const { shape, radius: usual, isSolid } = SYMBOLS.get(symbol) ?? DOT;
  const radius = size ?? usual;
  context.beginPath();
  if (shape === 'circle') context.arc(x, y, radius, 0, 2 * Math.PI);
  else if (shape === 'square') context.rect(x - radius, y - radius, 2 * radius, 2 * radius);
  else {
    for (const [dx, dy] of STROKES[shape]) {
      context.moveTo(x - dx * radius, y - dy * radius);
      context.lineTo(x + dx * radius, y + dy * radius);
    }
  }
  if (isSolid) context.fill();
  else context.stroke();
}

/** Dots are too small to show their colour in a legend. */
export function legendSymbol(symbol: string | undefined): string | undefined {
  return SYMBOLS.has(symbol) ? symbol : '@';
}
