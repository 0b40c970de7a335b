import type { Interaction } from './pointer';

/** Zooming by e takes this many pixels of scrolling: about a fifth for each notch of a mouse wheel. */
const PIXELS_PER_E = 500;
/** A trackpad's pinch comes as a wheel with Ctrl held, in far smaller steps. */
const PINCH_GAIN = 5;
const LARGEST_STEP = 1.5;
const PIXELS_PER_UNIT = [1, 16, 400];

/** Zooms about the pointer by as much as the wheel moved. Sideways scrolling pans. */
export function followWheel({ canvas, plot }: Interaction): void {
  canvas.addEventListener(
    'wheel',
    (event) => {
      const chart = plot();
      if (!chart) return;
      event.preventDefault();
      const [right, down] = [event.deltaX, event.deltaY].map((delta) => delta * PIXELS_PER_UNIT[event.deltaMode]);
      if (Math.abs(right) > Math.abs(down)) return chart.panBy(-right, 0);
      const exponent = (-down * (event.ctrlKey ? PINCH_GAIN : 1)) / PIXELS_PER_E;
      const factor = Math.min(LARGEST_STEP, Math.max(1 / LARGEST_STEP, Math.exp(exponent)));
      chart.zoomBy(factor, { x: event.offsetX, y: event.offsetY });
    },
    { passive: false },
  );
}
