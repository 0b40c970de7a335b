import {
  BasicPlatform,
  Chart,
  Legend,
  LinearScale,
  LineElement,
  LogarithmicScale,
  PointElement,
  ScatterController,
  SubTitle,
  Title,
  type ChartArea,
  type ChartOptions,
  type Plugin,
} from 'chart.js';
import { withoutSeries, type Axis, type PlotSpec } from '../../src/protocol';
import type { Theme } from '../theme';
import { scaleFor } from './axes';
import { colorBarWidth } from './color-bar';
import type { Domain, Domains } from './coordinates';
import { domainsOf } from './domains';
import { FACET_PADDING } from './facets';
import { keepAspect } from './keep-aspect';
import { drawLegendKeys, legendDatasets, legendNames, legendOptions } from './legend';
import { wrapped } from './lettering';
import { hasPanels, panelArea, panelPadding } from './panels';
import { drawScene, type Placed } from './scene';
import { USUAL_CAMERA, type Camera } from './space';

Chart.register(ScatterController, PointElement, LineElement, LinearScale, LogarithmicScale, Legend, Title, SubTitle);

const ZOOM_STEP = 1.25;
const STEEPEST = Math.PI / 2 - 0.001;

type Window = { x: Domain; y: Domain };

const windowOf = ({ scales: { x, y } }: Chart<'scatter'>): Window => ({ x: [x.min, x.max], y: [y.min, y.max] });

/** All that the user has changed about how a plot is seen. */
export interface Viewpoint {
  camera: Camera;
  /** Set once the plot is zoomed or panned. */
  window?: Window;
  /** The legend entries that are switched off. */
  hidden: string[];
}

export interface ChartSettings {
  theme: Theme;
  viewpoint?: Viewpoint;
  isZoomable?: boolean;
  /** For a picture: the canvas keeps its size times the scale, and gets a background and the notes. */
  picture?: { scale: number };
  /** After each drawing. */
  onDraw?(): void;
}

/** A PlotSpec on a canvas. Chart.js lays out the title, legend and axes, and a plugin draws the marks. */
export class PlotChart {
  readonly chart: Chart<'scatter'>;
  readonly spec: PlotSpec;
  placed: Placed[] = [];
  private readonly domains: Domains;
  private camera: Camera;

  constructor(
    canvas: HTMLCanvasElement,
    whole: PlotSpec,
    private readonly settings: ChartSettings,
  ) {
    const { theme, viewpoint } = settings;
    this.domains = domainsOf(whole);
    // A picture has no legend to bring a series back by.
    const spec = (this.spec = settings.picture ? withoutSeries(whole, viewpoint?.hidden ?? []) : whole);
    this.camera = viewpoint?.camera ?? USUAL_CAMERA;
    Chart.defaults.font.family = theme.font;
    const [width, height] = [this.domains.x, this.domains.y].map(([min, max]) => max - min);
    this.chart = new Chart(canvas, {
      type: 'scatter',
      data: { datasets: legendDatasets(spec, viewpoint?.hidden ?? []) },
      ...(settings.picture && { platform: BasicPlatform }),
      options: this.options(canvas),
      plugins: [this.scenePlugin(), ...(spec.aspect && !spec.z ? [keepAspect((spec.aspect * height) / width)] : [])],
    });
  }

  get viewpoint(): Viewpoint {
    const window = windowOf(this.chart);
    const isMoved = JSON.stringify(window) !== JSON.stringify(this.wholeWindow);
    return { camera: this.camera, window: isMoved ? window : undefined, hidden: this.hiddenIn(this.chart) };
  }

  /** Turns a 3D plot, by radians. */
  turn(right: number, down: number): void {
    const { azimuth, elevation } = this.camera;
    this.camera = { azimuth: azimuth + right, elevation: Math.max(-STEEPEST, Math.min(STEEPEST, elevation + down)) };
    this.chart.draw();
  }

  /** One step in, or with -1 the same step out. */
  zoom(direction: 1 | -1): void {
    this.zoomBy(ZOOM_STEP ** direction);
  }

  /** About a point of the canvas, or about the middle. */
  zoomBy(factor: number, at?: { x: number; y: number }): void {
    const { chartArea: area } = this.chart;
    const views = this.viewAreas();
    const distanceTo = ({ left, top, width, height }: ChartArea): number =>
      Math.hypot((left + width / 2 - (at?.x ?? 0)) / width, (top + height / 2 - (at?.y ?? 0)) / height);
    const [view] = views.sort((a, b) => distanceTo(a) - distanceTo(b));
    const focalPoint = at && {
      x: area.left + (area.width * (at.x - view.left)) / view.width,
      y: area.top + (area.height * (at.y - view.top)) / view.height,
    };
    // The plugin multiplies the range by 2 minus its argument.
    this.chart.zoom({ x: 2 - 1 / factor, y: 2 - 1 / factor, focalPoint });
  }

  /** Moves what is seen by so many pixels. */
  panBy(right: number, down: number): void {
    const [{ width, height }, [view]] = [this.chart.chartArea, this.viewAreas()];
    this.chart.pan({ x: (right * width) / view.width, y: (down * height) / view.height });
  }

  reset(): void {
    this.camera = USUAL_CAMERA;
    for (const [id, [min, max]] of Object.entries(this.wholeWindow))
      Object.assign(this.chart.options.scales?.[id] ?? {}, { min, max });
    this.chart.update();
  }

  /** Where the chart's scales are shown: once, or again in each facet. */
  private viewAreas(): ChartArea[] {
    const { spec, chart } = this;
    return hasPanels(spec) ? spec.facets.map((facet) => panelArea(facet, spec, chart.chartArea)) : [chart.chartArea];
  }

  private get wholeWindow(): Window {
    const { x, y } = hasPanels(this.spec) ? this.domains.facets[0] : this.domains;
    return this.spec.z ? { x: [-1, 1], y: [-1, 1] } : { x, y };
  }

  private domainsIn(window: Window): Domains {
    const { spec, domains } = this;
    return hasPanels(spec) ? { ...domains, facets: domains.facets.map(() => window) } : domains;
  }

  private hiddenIn(chart: Chart<'scatter'>): string[] {
    return legendNames(this.spec).filter((_, index) => !chart.isDatasetVisible(index));
  }

  private scenePlugin(): Plugin<'scatter'> {
    const { spec } = this;
    const { theme, picture, onDraw } = this.settings;
    return {
      id: 'scene',
      beforeDraw({ ctx: context, width, height }) {
        if (picture) Object.assign(context, { fillStyle: theme.background }).fillRect(0, 0, width, height);
      },
      afterDatasetsDraw: (chart) => {
        this.placed = drawScene(chart as Chart, {
          spec,
          theme,
          domains: this.domainsIn(windowOf(chart)),
          camera: this.camera,
          hidden: this.hiddenIn(chart),
        });
      },
      afterDraw(chart) {
        drawLegendKeys(chart as Chart, spec, theme);
        if (!picture) chart.canvas.dataset.drawn = 'true';
        onDraw?.();
      },
    };
  }

  private options(canvas: HTMLCanvasElement): ChartOptions<'scatter'> {
    const { spec, wholeWindow } = this;
    const { theme, viewpoint, isZoomable = false, picture } = this.settings;
    const isPicture = picture !== undefined;
    const window = viewpoint?.window ?? wholeWindow;
    const hasScales = !spec.z && !spec.facets && !spec.hidesAxes;
    const context = canvas.getContext('2d');
    const right = spec.colorBar && context && !spec.hidesAxes ? colorBarWidth(context, spec.colorBar, theme) : 12;
    const paddingAt = (seen: Window): typeof FACET_PADDING =>
      spec.hidesAxes
        ? { left: 12, bottom: 0 }
        : context && hasPanels(spec)
          ? panelPadding(context, spec, this.domainsIn(seen), theme)
          : FACET_PADDING;
    const padding = paddingAt(window);
    const left = spec.facets ? padding.left : isPicture ? 6 : 0;
    // A zoom makes the ticks of facets longer.
    const leftIn = ({ options }: Chart): number => {
      const { min, max } = options.scales?.y ?? {};
      return hasPanels(spec) ? paddingAt({ x: window.x, y: [Number(min), Number(max)] }).left : left;
    };
    const axes: { x: Axis; y: Axis } = spec.z
      ? { x: { label: '' }, y: { label: '' } }
      : hasPanels(spec)
        ? spec.facets[0]
        : spec;
    const linesOf = (text: string, font: string, mostLines: number): string[] => {
      const scriptable = ({ chart }: { chart: Chart }): string[] =>
        wrapped(
          Object.assign(chart.ctx, { font: `${font} ${theme.font}` }),
          text,
          chart.width - left - right - 10,
          mostLines,
        );
      // Chart.js calls a function here at each layout, though its types do not say so.
      return scriptable as unknown as string[];
    };
    // Closer than this, neighbouring pixels would have the same number.
    const limitOf = ([min, max]: Domain, scale?: string): { minRange?: number } =>
      scale === 'log' ? {} : { minRange: 1e-11 * Math.max(Math.abs(min), Math.abs(max)) };
    return {
      animation: false,
      responsive: !isPicture,
      devicePixelRatio: picture?.scale,
      maintainAspectRatio: false,
      layout: {
        padding: ({ chart }) => ({ top: 4, right, left: leftIn(chart), bottom: isPicture ? 6 : 0 }),
      },
      scales: {
        x: {
          ...scaleFor('x', axes.x, window.x, theme, hasScales),
          ...(spec.facets && { afterFit: (scale) => void (scale.height = padding.bottom) }),
        },
        y: scaleFor('y', axes.y, window.y, theme, hasScales),
      },
      plugins: {
        title: {
          display: spec.title !== '',
          text: linesOf(spec.title, 'bold 14px', 2),
          color: theme.foreground,
          font: { size: 14 },
          padding: { top: 6, bottom: 8 },
        },
        subtitle: {
          display: isPicture && spec.notes.length > 0,
          text: linesOf(spec.notes.join(' '), '11px', 8),
          position: 'bottom',
          align: 'start',
          color: theme.muted,
          font: { size: 11 },
          padding: { top: 4 },
        },
        legend: legendOptions(spec, theme),
        zoom: isPicture
          ? (false as never)
          : {
              limits: { x: limitOf(wholeWindow.x, axes.x.scale), y: limitOf(wholeWindow.y, axes.y.scale) },
              zoom: { pinch: { enabled: isZoomable } },
            },
      },
    };
  }
}

/** Draws a plot once. `take` must fetch the picture, since the canvas is cleared after it. */
export function paintPicture<Taken>(
  canvas: HTMLCanvasElement,
  spec: PlotSpec,
  settings: ChartSettings,
  take: () => Taken,
): Taken {
  // Chart.js has one font for all charts.
  const { family } = Chart.defaults.font;
  const { chart } = new PlotChart(canvas, spec, settings);
  const taken = take();
  chart.destroy();
  Chart.defaults.font.family = family;
  return taken;
}
