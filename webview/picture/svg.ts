import { PICTURE_SIZE, type MeasureText, type PictureLayout, type PlotSpec } from '../../src/protocol';
import { heightForNames } from '../plot/names';
import { paintPicture, type Viewpoint } from '../plot/plot-chart';
import { paperTheme, type Theme } from '../theme';
import { SvgContext } from './svg-context';
import { attributes, escapeXml } from './xml';

/** All four have the same widths, so the layout holds wherever one of them is installed. */
export const SVG_FONT = "Arial, 'Liberation Sans', Arimo, Helvetica, sans-serif";
/** Of each chart among several. */
const CELL = { width: 560, height: 420 };

function gridOf({ length }: PlotSpec[]): { columns: number; rows: number } {
  const columns = Math.ceil(Math.sqrt(length));
  return { columns, rows: Math.ceil(length / columns) };
}

export function usualSize(charts: PlotSpec[]): { width: number; height: number } {
  const { columns, rows } = gridOf(charts);
  const { width, height } = charts.length > 1 ? CELL : PICTURE_SIZE;
  return { width: columns * width, height: rows * Math.max(height, ...charts.map(heightForNames)) };
}

/** Several charts stand in a grid. Text stays text, and layers too dense for shapes are images inside the picture. */
export function drawSvg(
  charts: PlotSpec[],
  { width, height, pixels }: PictureLayout,
  measure: MeasureText,
  { theme = paperTheme(SVG_FONT), viewpoint }: { theme?: Theme; viewpoint?: Viewpoint } = {},
): string {
  const { columns, rows } = gridOf(charts);
  const [across, down] = [Math.floor(width / columns), Math.floor(height / rows)];
  const parts = charts.map((spec, index) => {
    const context = new SvgContext(across, down, measure, `clip${index}-`);
    const settings = { theme: { ...theme, font: SVG_FONT }, viewpoint, picture: { scale: 1 } };
    const markup = paintPicture(context as unknown as HTMLCanvasElement, spec, settings, () => context.markup());
    const place = `translate(${across * (index % columns)} ${down * Math.floor(index / columns)})`;
    return charts.length > 1 ? `<g transform="${place}">\n${markup}\n</g>` : markup;
  });
  const root = attributes({
    ...{ xmlns: 'http://www.w3.org/2000/svg', 'xmlns:xlink': 'http://www.w3.org/1999/xlink' },
    ...{ ...pixels, viewBox: `0 0 ${width} ${height}`, preserveAspectRatio: 'none' },
    ...{ role: 'img', 'font-family': SVG_FONT },
  });
  const title = charts.map((spec) => [spec.title && `${spec.title}.`, spec.description].join(' ').trim()).join(' ');
  const sheet = charts.length > 1 ? [`<rect${attributes({ width, height, fill: theme.background })}/>`] : [];
  return [`<svg${root}>`, `<title>${escapeXml(title)}</title>`, ...sheet, ...parts, '</svg>\n'].join('\n');
}
