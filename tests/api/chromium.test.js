// Chromium as an independent implementation of SVG path data and CSS easing.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { launchChromium } from '../support/chromium.js';
import { useDaemon } from '../support/daemon.js';
import { assertNear } from '../support/near.js';
import { seeded } from '../support/random.js';

const daemon = await useDaemon();
const browser = await launchChromium();
after(() => browser.close());
const page = await browser.newPage();

const ARGUMENTS = { M: 2, L: 2, H: 1, V: 1, C: 6, S: 4, Q: 4, T: 2, A: 7, Z: 0 };

// Written as a minifier would, with every separator left out that can be.
function randomPathData(random) {
  const number = () =>
    String(+random(-99, 99).toFixed(random.pick([0, 1, 3]))).replace(/^(-?)0\./, '$1.');
  let data = `M${number()} ${number()}`;
  for (let count = 0, previous = 'M'; count < 6; count++) {
    const letter = random.pick(
      Object.keys(ARGUMENTS).filter((next) => !/^[MZ]{2}$/.test(previous + next)),
    );
    previous = letter;
    data += random() < 0.5 ? letter : letter.toLowerCase();
    const repeats = random.pick([1, 1, 2]);
    for (let i = 0, flagged = true; i < ARGUMENTS[letter] * repeats; i++) {
      const flag = letter === 'A' && [3, 4].includes(i % 7);
      const text = flag ? random.pick(['0', '1']) : number();
      data += (flagged || text[0] === '-' ? '' : random.pick([' ', ',', ' , ', '\n'])) + text;
      flagged = flag;
    }
  }
  return data;
}

test('random path data has the length and the points that Chromium finds', async () => {
  const random = seeded(1);
  const fractions = [0.013, 0.21, 0.47, 0.73, 0.98];
  for (let trial = 0; trial < 150; trial++) {
    const path = randomPathData(random);
    const { length } = await daemon.json('/v1/path', { path, steps: 1 });
    const { samples } = await daemon.json('/v1/path', {
      path,
      at: fractions.map((f) => f * length),
    });
    const theirs = await page.evaluate(
      ([d, at]) => {
        const element = document.createElementNS('http://www.w3.org/2000/svg', 'path');
        element.setAttribute('d', d);
        const total = element.getTotalLength();
        return {
          total,
          points: at.map((f) => element.getPointAtLength(f * total)).map(({ x, y }) => [x, y]),
        };
      },
      [path, fractions],
    );
    // Chromium measures chords, in single precision.
    const tolerance = 0.5 + 1e-3 * length;
    assertNear(length, theirs.total, tolerance, path);
    theirs.points.forEach(([x, y], i) =>
      assertNear(Math.hypot(samples[i].x - x, samples[i].y - y), 0, 2 * tolerance, path),
    );
  }
});

// An effect's progress at each input, or null if Chromium refuses the easing.
const progressInChromium = (easing, inputs) =>
  page.evaluate(
    ([text, xs]) => {
      if (!CSS.supports('animation-timing-function', text)) return null;
      const effect = new KeyframeEffect(null, null, { duration: 1e6, easing: text, fill: 'both' });
      const animation = new Animation(effect);
      return xs.map((x) => {
        animation.currentTime = x * 1e6;
        return effect.getComputedTiming().progress;
      });
    },
    [easing, inputs],
  );

// The effect's easing feeds the keyframes' easing, which is how inputs get outside 0…1.
const extendedInChromium = (easing, inputs) =>
  page.evaluate(
    ([text, xs]) =>
      xs.map((x) => {
        const keyframes = [{ marginLeft: '0px', easing: text }, { marginLeft: '1000px' }];
        const element = document.body.appendChild(document.createElement('div'));
        element
          .animate(keyframes, { duration: 1, easing: `linear(${x}, ${x})`, fill: 'both' })
          .pause();
        return element.computedStyleMap().get('margin-left').value / 1000;
      }),
    [easing, inputs],
  );

// Many are invalid, in ways that are nearly right.
function randomEasing(random) {
  const number = (low, high) =>
    random.pick([random(low, high).toFixed(2), random(low, high).toExponential(1), '1']);
  const percent = () => `${Math.round(random(-20, 120))}%`;
  const stop = () =>
    random.pick([
      ...Array(4).fill(number(-1, 2)),
      `${number(-1, 2)} ${percent()}`,
      `${percent()} ${number(-1, 2)}`,
      `${number(-1, 2)} ${percent()} ${percent()}`,
      random.pick([`${percent()} ${percent()} 1`, `${percent()} 1 ${percent()}`, percent()]),
    ]);
  const position = random.pick([
    '',
    ',start',
    ', END',
    ', jump-start',
    ', jump-end',
    ', jump-none',
    ', jump-both',
    ' end',
    ',',
  ]);
  return random.pick([
    `cubic-bezier(${number(0.02, 1.1)},${number(-2, 3)}, ${number(-0.1, 0.98)} , ${number(-2, 3)})`,
    `steps(${random.pick(['1', '2', '7', '+3', '12', '0', '2.0', '-1'])}${position})`,
    `Linear( ${Array.from({ length: 2 + Math.floor(random(0, 4)) }, stop).join(random.pick([',', ' /**/, ']))})`,
  ]);
}

test('easings are valid when Chromium says so, and have its values', async () => {
  const random = seeded(2);
  const fixed = [
    'linear',
    'ease',
    'Ease-In',
    'ease-out',
    'ease-in-out',
    'step-start',
    'step-end',
    'linear()',
    'linear(1)',
    'ease ease',
    'steps (2)',
    'steps(2px)',
    'cubic-bezier(0 0 1 1)',
  ];
  const inside = [0, 0.0317, 0.2113, 0.4871, 0.7523, 0.9681, 1];
  const outside = [-0.4137, 1.3219];
  let valid = 0;
  for (const easing of [...fixed, ...Array.from({ length: 250 }, () => randomEasing(random))]) {
    const theirs = await progressInChromium(easing, inside);
    const response = await daemon.post('/v1/easing', { easing, at: [...inside, ...outside] });
    const ours = await response.json();
    assert.equal(response.status, theirs ? 200 : 422, easing);
    if (!theirs) continue;
    valid++;
    assert.deepEqual(
      await progressInChromium(ours.css, [0.2113]).then(([y]) => y.toFixed(4)),
      theirs[2].toFixed(4),
      ours.css,
    );
    theirs.push(...(await extendedInChromium(easing, outside)));
    ours.samples.forEach(({ x, y }, i) =>
      assertNear(y, theirs[i], 1e-4 * (1 + Math.abs(y)), `${easing} at ${x}`),
    );
  }
  assert.ok(valid > 100 && valid < 230, `${valid} were valid`);
});

test('what CSS lacks plays in Chromium to within 0.002', async () => {
  for (const easing of [
    'spring(1, 180, 9, 4)',
    'ease-in-out-bounce',
    'ease-out-elastic',
    'ease-in-out-circ',
  ]) {
    const { css, samples } = await daemon.json('/v1/easing', { easing, steps: 2000 });
    const theirs = await progressInChromium(
      css,
      samples.map(({ x }) => x),
    );
    samples.forEach(({ x, y }, i) => assertNear(theirs[i], y, 0.002, `${easing} at ${x}`));
  }
});
