// Runs in the browser. Each side gets its data in its own form before the clock starts.
import { Chart, LinearScale, PointElement, ScatterController } from 'chart.js';
import { Random } from '../../../src/core/math/random';
import { viridis } from '../../../src/core/view/palette';
import { drawPlot, plotIn } from '../../../webview/plot/chart';
import '../../../webview/styles.css';

Chart.register(ScatterController, PointElement, LinearScale);

const SIDE = 500;
/** A drag redraws for each move of the pointer. The time of a pan is the mean of so many. */
const PAN_STEPS = 3;
const axes = { title: '', description: '', notes: [], x: { label: 'x' }, y: { label: 'y' } };

/** Each gives a PlotSpec, and the datasets that show the same in plain Chart.js. */
const CASES = {
  scatter() {
    const random = new Random(1);
    const [x, y] = [0, 1].map(() => new Float64Array(1e6).map(() => random.normal()));
    return {
      spec: { ...axes, marks: [{ type: 'points', x, y }] },
      datasets: () => [
        {
          data: Array.from(x, (_, i) => ({ x: x[i], y: y[i] })),
          pointRadius: 1,
          borderWidth: 0,
          backgroundColor: '#0072b2',
        },
      ],
    };
  },
  heatmap() {
    const colorValues = new Float64Array(SIDE ** 2).map(
      (_, i) => (1 + Math.sin((i % SIDE) / 40) * Math.cos(i / SIDE / 30)) / 2,
    );
    const edges = new Float64Array(SIDE + 1).map((_, i) => i - 0.5);
    return {
      spec: {
        ...axes,
        marks: [{ type: 'cells', xEdges: edges, yEdges: edges, colorValues }],
        colorBar: { label: '', min: 0, max: 1, colors: viridis },
      },
      // A dataset for each colour is several times quicker than a colour for each point.
      datasets() {
        const sets = viridis.map((backgroundColor) => ({
          data: [],
          backgroundColor,
          pointStyle: 'rect',
          pointRadius: 1.5,
          borderWidth: 0,
        }));
        colorValues.forEach((value, i) =>
          sets[Math.round(value * (sets.length - 1))].data.push({ x: i % SIDE, y: Math.floor(i / SIDE) }),
        );
        return sets;
      },
    };
  },
};

/** Each prepares, and gives the function to time, which resolves to the chart. */
const SIDES = {
  quern:
    ({ spec }, stage) =>
    async () => {
      const figure = stage.appendChild(drawPlot(spec, { isZoomable: true }));
      await Promise.resolve();
      return plotIn(figure).chart;
    },
  // Without animation and parsing, which is Chart.js at its quickest.
  plain({ datasets }, stage) {
    const [data, canvas] = [{ datasets: datasets() }, stage.appendChild(stage.ownerDocument.createElement('canvas'))];
    const options = {
      animation: false,
      parsing: false,
      maintainAspectRatio: false,
      plugins: { legend: { display: false } },
    };
    return () => new Chart(canvas, { type: 'scatter', data, options });
  },
};

globalThis.measure = async (name, side) => {
  const { document } = globalThis;
  const stage = document.body.appendChild(document.createElement('div'));
  stage.style.cssText = 'position: relative; flex: none; width: 1000px; height: 700px';
  const draw = SIDES[side](CASES[name](), stage);
  // Reading a pixel makes the browser finish the drawing that it has put off.
  const finish = ({ ctx }) => ctx.getImageData(500, 330, 1, 1).data[3];
  const start = performance.now();
  const chart = await draw();
  const ink = finish(chart);
  const [drawn, from] = [performance.now(), chart.scales.x.min];
  for (let step = 0; step < PAN_STEPS; step++) {
    chart.pan({ x: 10, y: 0 }, undefined, 'none');
    finish(chart);
  }
  const panned = performance.now();
  if (ink === 0 || chart.scales.x.min === from) throw new Error(`${side} did not draw and pan the ${name}.`);
  return { draw: drawn - start, pan: (panned - drawn) / PAN_STEPS };
};
