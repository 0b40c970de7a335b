// The pages that the CLI writes, in a real browser.
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { EXAMPLES } from '../../scripts/gallery/examples';
import { launchBrowser } from '../../scripts/host/browser';
import { inProject } from '../../scripts/project';
import { Random } from '../../src/core/math/random';
import { drawSvg } from '../../src/jobs/draw-svg';
import { htmlPage } from '../../src/jobs/html-page';
import { nodePlatform } from '../../src/jobs/node/platform';
import { fileSource, run } from '../support/run';
import { csvOf } from '../support/table';
import { AWKWARD } from '../unit/plot/awkward';
import { plotPage, plotPicture, savedPicture, showPage } from './support/plot-page';

const platform = nodePlatform(inProject());
const { asset, drawPng } = platform;
let browser, page;
const complaints = [];

beforeAll(async () => {
  browser = await launchBrowser();
  page = await browser.newPage({ viewport: { width: 700, height: 560 } });
  page.on('pageerror', (error) => complaints.push(error.stack));
  page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
  page.on('dialog', (dialog) => complaints.push(dialog.message()) && dialog.dismiss());
});
afterEach(() => expect(complaints.splice(0)).toEqual([]));
afterAll(() => browser?.close());

const canvas = () => page.locator('canvas');
const picture = () => canvas().evaluate((node) => node.toDataURL());
const tooltip = () => page.locator('.tooltip').evaluate((node) => (node.hidden ? '' : node.textContent));
const show = async (input, options) => showPage(page, await htmlPage((await run('plot', input, options)).view, asset));

/** The pixels that are not grey, which only marks and colour bars have: how many, and the middle of them. */
function colored({ right = 1 } = {}) {
  return canvas().evaluate((node, right) => {
    const copy = new node.ownerDocument.defaultView.OffscreenCanvas(node.width, node.height).getContext('2d');
    copy.drawImage(node, 0, 0);
    const { data, width } = copy.getImageData(0, 0, Math.floor(right * node.width), node.height);
    let [count, x, y] = [0, 0, 0];
    for (let at = 0; at < data.length; at += 4) {
      if (
        data[at + 3] < 40 ||
        Math.max(data[at], data[at + 1], data[at + 2]) - Math.min(data[at], data[at + 1], data[at + 2]) < 40
      )
        continue;
      [count, x, y] = [count + 1, x + ((at / 4) % width), y + Math.floor(at / 4 / width)];
    }
    return { count, x: x / count, y: y / count };
  }, right);
}

/** How much two pictures differ, from 0 to 1, when both are drawn small. */
async function difference(...pictures) {
  const urls = pictures.map(
    (bytes) => `data:image/${bytes[0] === 0x89 ? 'png' : 'svg+xml'};base64,${bytes.toString('base64')}`,
  );
  const blank = await browser.newPage();
  const share = await blank.locator('body').evaluate(async ({ ownerDocument }, urls) => {
    const pixels = [];
    for (const src of urls) {
      const image = Object.assign(ownerDocument.createElement('img'), { src });
      await image.decode();
      const full = Object.assign(ownerDocument.createElement('canvas'), { width: image.width, height: image.height });
      full.getContext('2d').drawImage(image, 0, 0);
      const context = Object.assign(ownerDocument.createElement('canvas').getContext('2d'), {
        imageSmoothingQuality: 'high',
      });
      context.drawImage(full, 0, 0, 100, 70);
      pixels.push(context.getImageData(0, 0, 100, 70).data);
    }
    return pixels[0].filter((value, at) => Math.abs(value - pixels[1][at]) > 24).length / pixels[0].length;
  }, urls);
  await blank.close();
  return share;
}

/** Each text of the plot's SVG, with the box that it takes. */
async function textsOfSvg(width, height) {
  const svg = await savedPicture(page, width, height, 'SVG');
  const blank = await browser.newPage();
  await blank.setContent(svg.toString());
  const texts = await blank
    .locator('text')
    .evaluateAll((nodes) =>
      nodes.map((node) => ({ text: node.textContent, ...node.getBoundingClientRect().toJSON() })),
    );
  await blank.close();
  return texts;
}

const plotCase = (name) => fileSource(inProject('test', 'unit', 'plot', 'cases', `${name}.csv`));

async function drag(dx, dy) {
  await page.mouse.move(350, 250);
  await page.mouse.down();
  await page.mouse.move(350 + dx, 250 + dy, { steps: 4 });
  await page.mouse.up();
}

test.each(Object.entries(EXAMPLES))(
  'the example %s is drawn alike in all ways, and the keyboard reaches a value',
  async (name, args) => {
    const own = name === 'text' ? [...args, '--color', 'blue'] : args;
    await showPage(page, await plotPage(own));
    // The left three quarters leave out any colour bar.
    expect((await colored({ right: 0.75 })).count).toBeGreaterThan(300);
    await canvas().press('n');
    expect(await tooltip()).toMatch(/\w/);
    expect(await tooltip()).not.toMatch(/NaN|undefined/);

    const [png, svg] = [await savedPicture(page, 600, 420), await savedPicture(page, 600, 420, 'SVG')];
    expect(svg.toString()).toMatch(/^<svg [^]*<text [^>]*>\w/);
    expect(await difference(png, svg)).toBeLessThan(0.03);
    expect(await difference(png, await plotPicture(own, 600, 420))).toBeLessThan(0.03);
  },
);

test.each(Object.keys(AWKWARD))('%s is never a blank page', async (name) => {
  await show(AWKWARD[name]);
  expect((await colored()).count).toBeGreaterThan(10);
});

test.each(['histogram3d', 'regression', 'hexmap', 'splom', 'box', 'line'])(
  'one row is no blank page as %s',
  async (kind) => {
    await show(AWKWARD['one row'], { kind });
    expect((await colored({ right: 0.75 })).count).toBeGreaterThan(4);
  },
);

test('the fourteen marks differ, and anything else is a dot', async () => {
  const marks = [...'.+-|*xoO@#sSqQ', 'what'];
  const { view } = await run('plot', 'x,y\n1,1\n', { kind: 'scatter' });
  const x = (place) => Float64Array.of(place);
  view.plot = {
    ...view.plot,
    title: '',
    x: { label: '', categories: marks.map(() => '') },
    marks: marks.map((symbol, place) => ({ type: 'points', symbol, x: x(place), y: x(1) })),
  };
  await showPage(page, await htmlPage(view, asset));
  const shapes = await canvas().evaluate((node) => {
    const { data, width } = node.getContext('2d').getImageData(0, 0, node.width, node.height);
    const columns = Array.from({ length: width }, () => []);
    for (let at = 0; at < data.length; at += 4)
      if (data[at + 2] - data[at] > 100)
        columns[(at / 4) % width].push([Math.floor(at / 4 / width), data[at + 3] / 255]);
    // Each run of inked columns is one mark: its ink, and how far that lies from its middle across, down and aslant.
    const runs = [];
    columns.forEach((column, x) => {
      if (column.length > 0 && columns[x - 1].length === 0) runs.push([]);
      runs.at(-1)?.push(...column.map(([y, ink]) => ({ x, y, ink })));
    });
    return runs.map((pixels) => {
      const total = pixels.reduce((sum, { ink }) => sum + ink, 0);
      const mean = (valueOf) => pixels.reduce((sum, pixel) => sum + pixel.ink * valueOf(pixel), 0) / total;
      const [cx, cy] = [mean(({ x }) => x), mean(({ y }) => y)];
      return [
        Math.sqrt(total),
        mean(({ x }) => (x - cx) ** 2) ** 0.5,
        mean(({ y }) => (y - cy) ** 2) ** 0.5,
        mean(({ x, y }) => Math.abs((x - cx) * (y - cy))) ** 0.5,
      ];
    });
  });
  const alike = shapes.flatMap((a, i) =>
    shapes
      .slice(0, i)
      .flatMap((b, j) => (Math.hypot(...a.map((value, k) => value - b[k])) < 0.15 ? `${marks[j]} ${marks[i]}` : [])),
  );
  expect([shapes.length, alike]).toEqual([15, ['. what']]);
});

test('a tooltip follows its point through a pan and a zoom, and Reset brings it back', async () => {
  await show('u,v\n3,7\n', { kind: 'scatter' });
  const [start, before] = [await colored(), await picture()];
  await drag(-100, 60);
  const panned = await colored();
  expect([panned.x < start.x - 50, panned.y > start.y + 30]).toEqual([true, true]);
  await canvas().press('+');
  const zoomed = await colored();
  expect((zoomed.x - start.x) / (panned.x - start.x)).toBeCloseTo(1.25, 1);
  await canvas().hover({ position: zoomed });
  expect(await tooltip()).toBe('u: 3\nv: 7\nLine 2');
  await page.getByRole('button', { name: 'Reset' }).click();
  expect(await picture()).toBe(before);
});

test('in 3D the nearer point hides the further, until a drag turns the plot round', async () => {
  const { view } = await run('plot', 'x,y,z\n0,0,0\n', { kind: 'scatter', z: 'z' });
  // Two points on the usual line of sight through the middle of the box, the further listed last.
  const [azimuth, elevation] = [0.6, 0.45];
  const away = [
    Math.sin(azimuth) * Math.cos(elevation),
    Math.cos(azimuth) * Math.cos(elevation),
    -Math.sin(elevation) / 0.75,
  ];
  const point = (side, color) => ({
    type: 'points',
    symbol: 'Q',
    color,
    ...Object.fromEntries([...'xyz'].map((axis, i) => [axis, Float64Array.of((side * away[i]) / 2)])),
  });
  const axis = { label: '', min: -1, max: 1 };
  view.plot = { ...view.plot, x: axis, y: axis, z: axis, marks: [point(-1, '#ff0000'), point(1, '#0000ff')] };
  await showPage(page, await htmlPage(view, asset));
  const onTop = async () => {
    const middle = await colored();
    const [red, , blue] = await canvas().evaluate(
      (node, { x, y }) => [...node.getContext('2d').getImageData(x, y, 1, 1).data],
      middle,
    );
    return [middle.count < 130, red > blue ? 'red' : 'blue'];
  };
  expect(await onTop()).toEqual([true, 'red']);
  await drag(-Math.PI / 0.008, (-2 * elevation) / 0.008);
  expect(await onTop()).toEqual([true, 'blue']);
});

test('the tooltip of a block or a surface is that of the part under the pointer', async () => {
  const rows = [
    [0, 0],
    [4, 4],
    [4, 4],
    [4, 4],
  ];
  await show(csvOf(rows), { kind: 'histogram3d', bins: 2, palette: 'greys' });
  // Both blocks stand on the line through the middle, the low one in front of the foot of the tall one.
  const at = async (y) => (await canvas().hover({ position: { x: 300, y } }), tooltip());
  expect([await at(190), await at(380)]).toEqual([
    'v0: 2 to 4\nv1: 2 to 4\ncount: 3',
    'v0: 0 to 2\nv1: 0 to 2\ncount: 1',
  ]);
  await show('x,y,z\n0,0,0\n1,0,1\n0,1,1\n1,1,2\n', { kind: 'surface' });
  expect([await at(190), await at(400)]).toEqual(['x: 1\ny: 1\nz: 2\nLine 5', 'x: 0\ny: 0\nz: 0\nLine 2']);
});

test('among 60,000 points drawn as pixels, a lone one shows and keeps its tooltip', async () => {
  const random = new Random(1);
  const rows = Array.from({ length: 60_000 }, () => [(100 + random.next()).toFixed(4), random.next().toFixed(4)]);
  await show(csvOf([...rows, [90, 0.5]]), { kind: 'scatter' });
  const lone = await colored({ right: 0.5 });
  expect([lone.count, (await colored()).count > 10_000]).toEqual([4, true]);
  await canvas().hover({ position: lone });
  expect(await tooltip()).toBe('v0: 90\nv1: 0.5\nLine 60002');
});

test('a long line keeps a spike of one point, and a large heat map one cell', async () => {
  await show(csvOf(Array.from({ length: 50_000 }, (_, i) => [i === 12_345 ? 1000 : i % 2])), {
    kind: 'line',
    yScale: 'linear',
  });
  expect((await colored({ right: 0.5 })).y).toBeLessThan((await colored({ right: 0.2 })).y - 50);

  const matrix = Array.from({ length: 700 }, (_, row) =>
    Array.from({ length: 20 }, (_, column) => (row === 301 && column === 3 ? 9 : row + column === 718 ? 1 : NaN)),
  );
  const { view } = await run('plot', csvOf(matrix.map((row) => row.map((value) => value || 0))), {
    kind: 'heatmap',
    correlation: false,
  });
  view.plot.marks[0].colorValues = Float64Array.from(matrix.flat());
  await showPage(page, await htmlPage(view, asset));
  await canvas().hover({ position: await colored({ right: 0.5 }) });
  expect(await tooltip()).toMatch(/^v3\nrow: 302\nvalue: 9\nLine 303$/);
});

test("a column's name stays text in the page, its tooltip and its picture", async () => {
  const name = '</script><img src=x onerror=alert(1)>';
  await show(`${name},v\n1,2\n3,5\n`);
  await canvas().press('n');
  expect([await tooltip(), await page.locator('img').count()]).toEqual([`${name}: 1\nv: 2\nLine 2`, 0]);
  expect(await canvas().getAttribute('aria-label')).toBe(`v against ${name}. Scatter plot of 2 points.`);
  const png = await savedPicture(page, 333, 444);
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual(['PNG', 333, 444]);
});

test('a large PNG is the same picture with more pixels', async () => {
  await show(plotCase('ten-series'));
  const [small, large] = [await savedPicture(page, 800, 600), await savedPicture(page, 2400, 1800)];
  expect([large.readUInt32BE(16), large.readUInt32BE(20), (await difference(small, large)) < 0.01]).toEqual([
    2400,
    1800,
    true,
  ]);
  await page.locator('[data-export="scale"] input').fill('1');
  expect(await difference(small, await savedPicture(page, 2400, 1800))).toBeGreaterThan(0.03);
});

test.each([
  ['big-values', {}, 8, /^Growing region/],
  ['thirty-names', {}, 30, /^Variety number \d+$/],
  ['long-groups', { kind: 'box', x: 'treatment', y: 'height' }, 5, /(zero|low|medium|high|double)/],
  ['orders', { kind: 'bar', x: 'weekday', facetBy: 'shift' }, 2, /^(late|early)$/],
  ['date-and-hour', {}, 2, /^(temp|wind)$/],
])('%s has all its names at any width, and no text on another', async (name, options, count, pattern) => {
  await show(plotCase(name), options);
  for (const width of [420, 660, 1000]) {
    const texts = await textsOfSvg(width, 480);
    const upright = texts.filter(({ text, width: across, height }) => text.length < 3 || across > 1.3 * height);
    const overlaps = (a, b) =>
      a !== b && a.left < b.right - 1 && b.left < a.right - 1 && a.top < b.bottom - 3 && b.top < a.bottom - 3;
    expect(new Set(texts.map(({ text }) => text).filter((text) => pattern.test(text))).size).toBe(count);
    expect(upright.filter((a) => upright.some((b) => overlaps(a, b))).map(({ text }) => text)).toEqual([]);
  }
});

test('all cells of a heat map show their values, or none', async () => {
  await show(plotCase('year-grid'));
  const counts = [];
  for (let width = 440; width <= 680; width += 30)
    counts.push((await textsOfSvg(width, 480)).filter(({ text }) => /^\d{3}$/.test(text)).length);
  // Six of them are the ticks of the colour bar.
  expect(new Set(counts)).toEqual(new Set([6, 150]));
});

test('of two groups in the same place, neither hides the other', async () => {
  await show(plotCase('covered-group'));
  const share = await canvas().evaluate((node) => {
    const { data } = node.getContext('2d').getImageData(0, 80, node.width, node.height - 80);
    const count = (test) => data.filter((_, at) => at % 4 === 0 && test(data[at] - data[at + 2])).length;
    return count((warmth) => warmth > 60) / count((warmth) => Math.abs(warmth) > 60);
  });
  expect(Math.abs(share - 0.5)).toBeLessThan(0.2);
});

test('zoom follows the size of the movement, and sideways scrolling pans', async () => {
  await show('u,v\n3,7\n', { kind: 'scatter' });
  const start = await colored();
  await page.mouse.move(start.x - 100, start.y);
  const { x: left } = await canvas().boundingBox();
  for (let event = 0; event < 40; event++) await page.mouse.wheel(0, -3);
  await expect.poll(async () => ((await colored()).x - start.x) / (100 + left)).toBeCloseTo(Math.exp(120 / 500) - 1, 1);
  const zoomed = await colored();
  await page.mouse.wheel(60, 0);
  await expect.poll(async () => zoomed.x - (await colored()).x).toBeCloseTo(60, -1);
});

test('a crowd of points is the same image in a picture as on the page', async () => {
  const random = new Random(2);
  const rows = Array.from({ length: 30_000 }, () => [(random.next() ** 2).toFixed(4), random.next().toFixed(4)]);
  const { view } = await run('plot', csvOf(rows), { kind: 'scatter' });
  await showPage(page, await htmlPage(view, asset));
  const drawn = Buffer.from(await drawPng(drawSvg(platform, view, { width: 600, height: 420 })));
  expect(await difference(await savedPicture(page, 600, 420), drawn)).toBeLessThan(0.03);
});

test('a series that is hidden in the legend is in no picture', async () => {
  await show(plotCase('two-stations'), { kind: 'line', y: 'temp', colorBy: 'station' });
  const before = await colored();
  // At the size of the canvas, the SVG tells where the legend is.
  const { width, height } = await canvas().boundingBox();
  const entry = (await textsOfSvg(Math.round(width), Math.round(height))).find(({ text }) => text === 'hill');
  await canvas().click({ position: { x: entry.left, y: entry.top - 2 } });
  await expect.poll(async () => (await colored()).count).toBeLessThan(0.8 * before.count);
  const texts = (await textsOfSvg(600, 400)).map(({ text }) => text);
  expect([texts.includes('hill'), texts.includes('shore')]).toEqual([false, true]);
});

test('the wheel and a drag move the data of all facets, and leave their titles and places', async () => {
  const rows = ['west', 'east'].flatMap((side) => [`0.5,0.5,${side}`, `5.5,5.5,${side}`, `10.5,10.5,${side}`]);
  await show(`u,v,side\n${rows.join('\n')}\n`, { kind: 'scatter', x: 'u', y: 'v', facetBy: 'side', colorBy: 'none' });
  const titles = async () =>
    (await textsOfSvg(600, 400))
      .filter(({ text }) => /west|east/.test(text))
      .map(({ x, y }) => Math.round((x + y) / 20));
  const [places, middle] = [await titles(), await colored({ right: 0.53 })];
  await canvas().hover({ position: middle });
  for (let notch = 0; notch < 4; notch++) await page.mouse.wheel(0, -100);
  // Only the middle point of each is left, and the one under the pointer has not moved.
  await expect.poll(async () => (await colored({ right: 0.53 })).count).toBeLessThan(0.4 * middle.count);
  const zoomed = await colored({ right: 0.53 });
  expect([Math.hypot(zoomed.x - middle.x, zoomed.y - middle.y) < 10, (await colored()).count < middle.count]).toEqual([
    true,
    true,
  ]);
  await drag(-60, 0);
  expect(zoomed.x - (await colored({ right: 0.53 })).x).toBeCloseTo(60, -1);
  expect(await titles()).toEqual(places);
});
