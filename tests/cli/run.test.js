// `tweend run`, against the daemon's answers to the same requests.
import assert from 'node:assert/strict';
import { execFile, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { promisify } from 'node:util';
import { endless, until } from '../http/support.js';
import { executable, root, useDaemon } from '../support/daemon.js';
import { codeBlocks } from '../support/manual.js';
import { useScratch } from '../support/scratch.js';

const daemon = await useDaemon();
const cwd = useScratch();
const options = {
  cwd,
  env: { ...process.env, PATH: `${dirname(executable)}:${process.env.PATH}` },
};
const shell = (command) => spawnSync('bash', ['-eo', 'pipefail', '-c', command], options);
const run = (words, input) => spawnSync(executable, ['run', ...words], { cwd, input });
const read = (name) => readFileSync(join(cwd, name));

const icon = (inside) =>
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24">${inside}</svg>`;
const fixes = [0, 1, 2, 3].map((i) => `<trkpt lat="${50 + (i * i) / 1e3}" lon="${8 + i / 1e3}"/>`);
const tiny = { width: 60, height: 40, duration: 0.2 };
const files = {
  'play.svg': icon('<path d="M7 4 20 12 7 20Z"/>'),
  'pause.svg': icon('<path d="M6 4h4v16H6ZM14 4h4v16h-4Z"/>'),
  'label.svg': icon('<path d="M0 0H9"/><text>A</text>'),
  'ride.gpx': `<gpx><trk><trkseg>${fixes.join('')}</trkseg></trk></gpx>`,
  'car.png': await daemon.bytes('/v1/path.png', { path: 'M0 0H9', width: 20, height: 10 }),
  'tiny.json': JSON.stringify(tiny),
  'a=b.json': '{"path": "M0 0H9"}',
  'broken.json': '{"path": "M0 0H9",\n"steps": }',
  'endless.json': JSON.stringify(endless.document),
  'arcs.json': JSON.stringify({ path: `M0 0${'a9 1 5 1 1 2 1'.repeat(20_000)}` }),
  empty: '',
};
for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);

function assertAnswer({ status, stdout, stderr }, expected) {
  assert.equal(status, 0, `${stderr}`);
  assert.ok(stdout.equals(expected));
}

test("every route gives the service's bytes", async () => {
  const motion = { path: 'M0 0Q9 0 9 9', ...tiny };
  const documents = {
    path: { path: motion.path, width: 60, height: 40 },
    easing: { easing: 'ease', width: 60, height: 40 },
    morph: { keyframes: ['M0 0H9V9Z', 'M0 0H9V9H0Z'], ...tiny },
    scene: { layers: [{ path: motion.path, duration: 0.2 }], ...tiny },
  };
  const { paths } = JSON.parse(readFileSync(`${root}static/openapi.json`));
  for (const route of Object.keys(paths).filter((path) => paths[path].post)) {
    const document = documents[/\w+(?=\.|$)/.exec(route)[0]] ?? motion;
    const body = route.endsWith('.geojson') ? files['ride.gpx'] : JSON.stringify(document);
    assertAnswer(run([route], body), await daemon.bytes(route, body));
  }
  assertAnswer(run(['cars']), Buffer.from(await (await fetch(`${daemon.url}/v1/cars`)).text()));
});

test('one file is the body, and NAME=VALUE the query', async () => {
  const expected = await daemon.bytes(
    '/v1/motion.csv?steps=3&easing=linear(0,.5+20%25,1)',
    files['ride.gpx'],
  );
  const fields = ['steps=3', 'easing=linear(0,.5 20%,1)'];
  assertAnswer(run(['motion.csv', 'ride.gpx', ...fields]), expected);
  assertAnswer(run(['v1/motion.csv', ...fields, '-'], files['ride.gpx']), expected);
  assertAnswer(run(['motion.csv', ...fields], files['ride.gpx']), expected);
  assert.equal(JSON.parse(run(['path', './a=b.json']).stdout).length, 9);
});

test('several files are keyframes, and NAME=@FILE is a part of a form', async () => {
  const form = async (route, ...parts) => {
    const body = new FormData();
    for (const [name, file] of parts) body.append(name, new Blob([files[file]]));
    const response = await fetch(daemon.url + route, { method: 'POST', body });
    return Buffer.from(await response.arrayBuffer());
  };
  assertAnswer(
    run(['morph.svg', 'play.svg', 'doc=@tiny.json', 'pause.svg']),
    await form(
      '/v1/morph.svg',
      ['doc', 'tiny.json'],
      ['keyframes', 'play.svg'],
      ['keyframes', 'pause.svg'],
    ),
  );
  assertAnswer(
    run(['motion.png', 'play.svg', 'doc=@tiny.json', 'style.car=@car.png']),
    await form(
      '/v1/motion.png',
      ['doc', 'tiny.json'],
      ['path', 'play.svg'],
      ['style.car', 'car.png'],
    ),
  );
});

test('standard input that stays open is not waited for, when the fields say enough', async () => {
  for (const words of [
    ['easing', 'easing=ease'],
    ['path', 'path=@play.svg'],
  ]) {
    const { stdout } = await promisify(execFile)(executable, ['run', ...words, 'steps=4'], { cwd });
    assert.equal(JSON.parse(stdout).samples.length, 5);
  }
});

test('notes go to standard error, unless it is told to be quiet', async () => {
  const { notes } = await daemon.json('/v1/path', files['label.svg']);
  const { status, stderr } = run(['path.csv', 'label.svg']);
  assert.deepEqual(
    [status, `${stderr}`],
    [0, notes.map((note) => `tweend: note: ${note}\n`).join('')],
  );
  assert.equal(`${run(['path.csv', 'label.svg', '--quiet']).stderr}`, '');
});

test('a failure has a message and an exit status, and writes nothing', () => {
  for (const [command, expected, message] of [
    ['path broken.json', 1, /^tweend: broken\.json:2:10: .*not JSON/],
    ['motion play.svg sped=2', 1, /"sped".*"speed"/],
    ['path empty', 1, /nothing in empty/],
    ['path < /dev/zero', 1, /standard input is too large.*--max-body/],
    ['motion.gif play.svg --max-frames 5', 1, /limit is 5 \(--max-frames\)/],
    ['', 2, /needs a route/],
    ['mation.gif play.svg', 2, /\/v1\/motion/],
    ["'path?steps=2' play.svg", 2, /NAME=VALUE/],
    ['path play.svg --port 1', 2, /--port is for the daemon/],
    ['path missing.csv', 3, /missing\.csv: No such file/],
    ['path .', 3, /Is a directory/],
    ['path play.svg > /dev/full', 3, /No space left/],
    ['path arcs.json --max-seconds 0.001', 4, /ran out of time/],
    ["path $'\\e[2J\\xff.csv'", 3, /read \\x1b\[2J\\xff\.csv:/],
  ]) {
    const { status, stdout, stderr } = shell(`tweend run ${command}`);
    assert.deepEqual([status, stdout.length], [expected, 0], `${command}: ${stderr}`);
    assert.match(`${stderr}`, message);
  }
});

function inTerminal(command) {
  const child = spawn('script', ['-qec', command, '/dev/null'], options);
  const terminal = { child, screen: '', exited: once(child, 'close') };
  child.stdout.on('data', (text) => (terminal.screen += text));
  return terminal;
}

test('a terminal gets text but no binary, and is not read unasked', async () => {
  for (const [command, expected, screen] of [
    ['path.csv play.svg', 0, /^x,y,s/],
    ['motion.gif play.svg', 2, /^tweend: .*binary.* > motion\.gif.*\r\n$/],
    ['path.csv', 2, /Name a file/],
  ]) {
    const terminal = inTerminal(`tweend run ${command}`);
    assert.equal((await terminal.exited)[0], expected);
    assert.match(terminal.screen, screen);
  }
});

test('a terminal shows the progress of a long film', async (t) => {
  const terminal = inTerminal('exec tweend run morph.webp endless.json > film.webp');
  t.after(() => terminal.child.kill());
  await until(() => /\rframe \d+ of 90[01] \(\d+%\)\rframe/.test(terminal.screen));
  terminal.child.stdin.write('\x03');
  await terminal.exited;
  assert.equal(read('film.webp').length, 0);
});

const example = (kind) =>
  codeBlocks('docs/command.md').find(({ language }) => language === kind).code;

test("the manual's commands work", () => {
  const { status, stdout, stderr } = shell(example('sh'));
  assert.equal(status, 0, `${stderr}`);
  assert.match(`${stdout}`, /\n30,10,40,90,0\n$/);
  assert.match(`${read('ride.gif')}`, /^GIF89a/);
  assert.match(`${read('toggle.svg')}`, /<animate/);
});

test("the manual's Makefile builds what is out of date, and keeps nothing from a failure", async () => {
  writeFileSync(join(cwd, 'Makefile'), example('make'));
  assert.equal(shell('rm -f ride.gif toggle.svg; make; make --question').status, 0);
  const expected = await daemon.bytes(
    '/v1/motion.gif?play_for=2&width=320&height=240',
    files['ride.gpx'],
  );
  assert.ok(read('ride.gif').equals(expected));
  assert.match(`${read('toggle.svg')}`, /<animate/);
  assert.notEqual(shell('echo "<gpx>" > bad.gpx; make bad.gif').status, 0);
  assert.ok(!existsSync(join(cwd, 'bad.gif')));
});
