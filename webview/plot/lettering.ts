import type { Theme } from '../theme';

export function shortened(text: string, length: number): string {
  const letters = [...text.slice(0, 2 * length + 2).replace(/\s+/g, ' ')];
  return letters.length > length ? `${letters.slice(0, Math.max(1, length - 1)).join('')}…` : letters.join('');
}

/** Cut short to a width, in the context's font. */
export function fitted(context: CanvasRenderingContext2D, text: string, width: number): string {
  const full = context.measureText(text).width;
  return full <= width ? text : shortened(text, Math.floor((text.length * width) / full) - 1);
}

/** Broken between words into lines of a width, in the context's font. */
export function wrapped(context: CanvasRenderingContext2D, text: string, width: number, mostLines: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(/\s+/)) {
    const longer = `${lines.at(-1)} ${word}`;
    const continues = lines.length === mostLines || (lines.length > 0 && context.measureText(longer).width <= width);
    if (continues) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines.map((line) => fitted(context, line, width));
}

/** Sets the font and colour for ticks or, if `isTitle`, for the name of an axis. */
export function useAxisFont(context: CanvasRenderingContext2D, theme: Theme, isTitle = false): void {
  context.font = `${isTitle ? 12 : 11}px ${theme.font}`;
  context.fillStyle = isTitle ? theme.foreground : theme.muted;
  context.textBaseline = 'middle';
  context.textAlign = 'center';
}

export function fillTurnedText(
  context: CanvasRenderingContext2D,
  text: string,
  x: number,
  y: number,
  angle: number,
): void {
  context.save();
  context.translate(x, y);
  context.rotate(angle);
  context.fillText(text, 0, 0);
  context.restore();
}
