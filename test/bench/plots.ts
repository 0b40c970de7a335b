// Times a first draw and a pan in Chromium, for Quern's painters and for plain Chart.js.
import { join } from 'node:path';
import { build } from 'esbuild';
import { launchBrowser } from '../../scripts/host/browser';
import { runScript } from '../../scripts/project';

const RUNS = 3;
const ROWS = [
  { name: 'scatter', title: 'Scatter of a million points', targets: { draw: 7, pan: 30 } },
  { name: 'heatmap', title: 'Heat map of 500 × 500 cells', targets: {} },
];

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** In a fresh page, so that no run gains from code that an earlier one has warmed up. */
async function measure(browser, [script, styles], name, side) {
  const page = await browser.newPage({ viewport: { width: 1100, height: 800 } });
  await page.addStyleTag({ content: styles.text });
  await page.addScriptTag({ content: script.text });
  // Taking down the page before this one keeps the cores busy for a moment.
  await page.waitForTimeout(1000);
  const times = await page.evaluate(`measure('${name}', '${side}')`);
  await page.close();
  return times;
}

runScript(async () => {
  const { outputFiles } = await build({
    entryPoints: [join(__dirname, 'plots', 'page.ts')],
    bundle: true,
    minify: true,
    write: false,
    outdir: 'unused',
  });
  const browser = await launchBrowser();
  try {
    console.log(`Chromium ${browser.version()} without a GPU, 1000 × 700 pixels, median of ${RUNS}\n`);
    console.log(
      '| Plot | Step | Quern | Plain Chart.js | Times faster | Target |\n| --- | --- | ---: | ---: | ---: | ---: |',
    );
    for (const { name, title, targets } of ROWS) {
      const times = { quern: [], plain: [] };
      for (let run = 0; run < RUNS; run++) {
        for (const side of ['quern', 'plain']) times[side].push(await measure(browser, outputFiles, name, side));
      }
      for (const [step, label] of Object.entries({ draw: 'first draw', pan: 'one step of a pan' })) {
        const [ours, theirs] = [times.quern, times.plain].map((runs) => median(runs.map((run) => run[step])) / 1000);
        console.log(
          `| ${title} | ${label} | ${ours.toFixed(3)} s | ${theirs.toFixed(2)} s | ${(theirs / ours).toFixed(0)} | ${targets[step] ?? ''} |`,
        );
      }
    }
  } finally {
    await browser.close();
  }
});
