import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { executable, root } from '../support/daemon.js';
import { daemonFor, metrics, problemOf, small } from './support.js';

const run = (flags, env = {}) =>
  spawnSync(executable, flags, {
    env: { ...process.env, TWEEND_PORT: '0', ...env },
    encoding: 'utf8',
    timeout: 30_000,
  });
const read = (name) => readFileSync(root + name, 'utf8');
const allOf = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]).sort();

test('--version gives the version of the project', () => {
  const [, version] = /^ {2}version: '(.*)'/m.exec(read('meson.build'));
  const { status, stdout } = run(['--version']);
  assert.deepEqual([status, stdout], [0, `tweend ${version}\n`]);
});

test('--help, the man page and the manual list the same flags', () => {
  const help = run(['--help']);
  assert.equal(help.status, 0);
  const flags = allOf(help.stdout, /^ {2}(--[a-z-]+)/gm);
  assert.ok(flags.includes('--max-body'));
  const man = read('docs/tweend.1').replaceAll('\\-', '-');
  assert.deepEqual(allOf(man, /^\.TP\n\.BI? (--[a-z-]+)/gm), flags);
  assert.deepEqual(allOf(read('docs/operations.md'), /^\| `(--[a-z-]+)/gm), flags);
});

test('a wrong flag or value is refused by name', () => {
  for (const [flags, env, message] of [
    [['--prot', '1'], {}, /no flag --prot; the nearest is --port/],
    [['8080'], {}, /"8080" is not a flag/],
    [['--port'], {}, /--port needs a value/],
    [['--host', '--quiet'], {}, /--host needs a value/],
    [['--port', '65536'], {}, /--port is "65536"; .* from 0 to 65535/],
    [['--port=80x'], {}, /--port is "80x"/],
    [['--threads', '1.5'], {}, /whole number/],
    [['--max-body', '4X'], {}, /K, M or G/],
    [['--max-seconds', 'nan'], {}, /--max-seconds is "nan"/],
    [['--cors-origin', 'example.com'], {}, /such as https:\/\/example.com/],
    [['--cors-origin', 'https://a.example\r\nX:y'], {}, /--cors-origin has/],
    [[], { TWEEND_MAX_FRAMES: '-1' }, /TWEEND_MAX_FRAMES is "-1"/],
    [[], { TWEEND_QUIET: 'maybe' }, /true or false/],
  ]) {
    const { status, stderr } = run(flags, env);
    assert.equal(status, 2, stderr);
    assert.match(stderr, message);
  }
});

test('it does not start with a token that is missing, or a port that is taken', async (t) => {
  const { port } = new URL((await daemonFor(t)).url);
  for (const [flags, env, message] of [
    [[], { TWEEND_TOKEN: '' }, /token in TWEEND_TOKEN must be/],
    [['--token-file', '/dev/null'], {}, /token in \/dev\/null must be/],
    [['--token-file', `${root}no-such-file`], {}, /cannot read the token file/],
    [['--port', port], {}, /already in use; choose another with --port/],
  ]) {
    const { status, stderr } = run(flags, env);
    assert.equal(status, 1, stderr);
    assert.match(stderr, message);
  }
});

test('each limit on a request has a variable, and its flag wins', async (t) => {
  const cases = [
    ['body', 200, 413, '/v1/motion', JSON.stringify(small).padEnd(201)],
    ['points', 5, 422, '/v1/path', { path: 'M0 0H1H2H3H4H5' }],
    ['coordinate', 1000, 422, '/v1/path', { path: 'M0 0H1001' }],
    ['samples', 500, 422, '/v1/motion', { ...small, steps: 500 }],
    ['side', 100, 422, '/v1/motion.png', { ...small, width: 101, height: 10 }],
    ['frames', 10, 422, '/v1/motion.gif', { ...small, steps: 20, width: 10, height: 10 }],
    ['pixels', 20_000, 422, '/v1/motion.gif', { ...small, steps: 5, width: 100, height: 100 }],
  ];
  const env = Object.fromEntries(cases.map(([name, n]) => [`TWEEND_MAX_${name.toUpperCase()}`, n]));
  const strict = await daemonFor(t, [], env);
  const flags = cases.map(([name, limit]) => `--max-${name}=${10 * limit}`);
  const relaxed = await daemonFor(t, flags, env);
  for (const [name, limit, status, route, document] of cases) {
    const problem = await problemOf(await strict.post(route, document), status, `--max-${name}`);
    assert.equal(problem.limit, limit);
    assert.equal((await relaxed.post(route, document)).status, 200, name);
  }
});

test('sizes take K, M and G, as powers of 1024', async (t) => {
  for (const size of ['1.5G', '1536MiB', '1572864Ki', '1610612736']) {
    const daemon = await daemonFor(t, ['--max-memory', size]);
    assert.equal((await metrics(daemon)).tweend_memory_limit_bytes, 1.5 * 2 ** 30);
  }
});

test('a misspelt variable is pointed out, and those of Kubernetes are not', async (t) => {
  const service = { TWEEND_SERVICE_PORT: '80', TWEEND_PORT_80_TCP_PROTO: 'tcp' };
  const daemon = await daemonFor(t, [], { ...service, TWEEND_MAX_BODIES: '1' });
  await daemon.stop();
  assert.deepEqual(allOf(daemon.log, /ignoring (\w+)/g), ['TWEEND_MAX_BODIES']);
  const linked = run(['--token-file', '/dev/null'], { TWEEND_PORT: 'tcp://127.0.0.1:80' });
  assert.match(linked.stderr, /^tweend: the token in/);
});

test('it listens on loopback unless --host says otherwise', async (t) => {
  assert.equal(new URL((await daemonFor(t)).url).hostname, '127.0.0.1');
  const other = await daemonFor(t, ['--host', '127.0.0.2']);
  assert.equal(new URL(other.url).hostname, '127.0.0.2');
  assert.equal((await other.json('/v1/motion', small)).duration, 3);
});

test('--check-health says whether the daemon is there', async (t) => {
  const daemon = await daemonFor(t, [], { TWEEND_TOKEN: 'secret' });
  const env = { TWEEND_PORT: new URL(daemon.url).port };
  assert.equal(run(['--check-health'], env).status, 0);
  await daemon.stop();
  const { status, stderr } = run(['--check-health'], env);
  assert.equal(status, 1);
  assert.match(stderr, /cannot reach 127\.0\.0\.1 port \d+: Connection refused/);
});
