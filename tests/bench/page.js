// The page's CPU time for a step of panning, zooming, scrubbing and playing: with a ride of 50,000
// points, and with the first example as its peer. "Main thread" is script, style, layout and paint,
// which is what delays input. "All" is every process of Chromium, which here rasters with no GPU.
import { Editor } from '../browser/support/editor.js';
import { launchChromium } from '../support/chromium.js';
import { startDaemon } from '../support/daemon.js';
import { seeded } from '../support/random.js';

const POINTS = 50_000;
const STEPS = 20;
const RUNS = 3;

// A point a second at 6 m/s, on a road that wanders, with a metre of noise.
function ride() {
  const random = seeded(7);
  let [x, y, heading, turn] = [0, 0, 0, 0];
  const points = Array.from({ length: POINTS }, () => {
    turn = 0.98 * turn + random(-0.003, 0.003);
    heading += turn;
    [x, y] = [x + 6 * Math.cos(heading), y + 6 * Math.sin(heading)];
    return [x, y].map((value) => Number((value + random(-1, 1)).toFixed(2)));
  });
  return { path: { type: 'track', points }, times: points.map((_, i) => i), play_for: 15 };
}

const [daemon, browser] = await Promise.all([startDaemon(), launchChromium()]);
const page = await browser.newPage({
  viewport: { width: 1280, height: 800 },
  reducedMotion: 'reduce',
});
const editor = new Editor(page);
const [tab, all] = [await page.context().newCDPSession(page), await browser.newBrowserCDPSession()];
await tab.send('Performance.enable', { timeDomain: 'threadTicks' });

async function cpuSeconds() {
  const { metrics } = await tab.send('Performance.getMetrics');
  const { processInfo } = await all.send('SystemInfo.getProcessInfo');
  return [
    metrics.find(({ name }) => name === 'TaskDuration').value,
    processInfo.reduce((sum, { cpuTime }) => sum + cpuTime, 0),
  ];
}

// The least milliseconds for a step and the frame that shows it.
async function measure(step) {
  let least = [Infinity, Infinity];
  for (let run = 0; run < RUNS; run++) {
    const before = await cpuSeconds();
    for (let i = 0; i < STEPS; i++) {
      await step(i);
      await page.evaluate('new Promise(requestAnimationFrame)');
    }
    const after = await cpuSeconds();
    least = least.map((ms, i) => Math.min(ms, (1000 * (after[i] - before[i])) / STEPS));
  }
  return least;
}

async function measureAll() {
  const [x, y] = await editor.spot(0.05, 0.2);
  await page.mouse.move(x, y);
  await page.mouse.down();
  const pan = await measure((i) => page.mouse.move(x + 8 + 3 * i, y + i));
  await page.mouse.up();
  await page.mouse.move(...(await editor.curve(0.4)).points[0]);
  const zoom = await measure((i) => page.mouse.wheel(0, i < STEPS / 2 ? -120 : 120));
  await editor.control('slider', 'Playhead').focus();
  const scrub = await measure(() => page.keyboard.press('ArrowRight'));
  await editor.press('Play');
  const play = await measure(() => {});
  await editor.press('Pause');
  return { pan, zoom, scrub, play };
}

try {
  await editor.visit(daemon.url);
  const example = await measureAll();
  await editor.dropFile(JSON.stringify(ride()), 'ride.json');
  const rows = Object.entries(await measureAll()).map(([name, [main, total]]) => [
    name,
    {
      'main thread, ms': Number(main.toFixed(1)),
      'over the example': Number((main / example[name][0]).toFixed(1)),
      'all, ms': Math.round(total),
      'all, for the example': Math.round(example[name][1]),
    },
  ]);
  console.table(Object.fromEntries(rows));
} finally {
  await browser.close();
  await daemon.stop();
}
