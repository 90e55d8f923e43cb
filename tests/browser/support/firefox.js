// Drives the machine's Firefox by Marionette, its own WebDriver protocol: Playwright works only with
// its own build of Firefox. FIREFOX names the program when it is not on the PATH.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';

export const firefoxPath =
  process.env.FIREFOX ??
  ['firefox-esr', 'firefox']
    .flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)))
    .find((path) => existsSync(path));

const PREFERENCES = { 'marionette.port': 0, 'ui.prefersReducedMotion': 1 };

// Each is its length in bytes, a colon, and JSON.
async function* messagesFrom(socket) {
  let bytes = Buffer.alloc(0);
  for await (const chunk of socket) {
    bytes = Buffer.concat([bytes, chunk]);
    const start = bytes.indexOf(':') + 1;
    const end = start + parseInt(bytes);
    if (start === 0 || bytes.length < end) continue;
    yield JSON.parse(bytes.subarray(start, end));
    bytes = bytes.subarray(end);
  }
}

// Gives a function that runs a WebDriver command. Firefox quits when the test ends.
export async function launchFirefox(t, preferences = {}) {
  const profile = mkdtempSync(join(tmpdir(), 'tweend-'));
  const lines = Object.entries({ ...PREFERENCES, ...preferences }).map(
    ([name, value]) => `user_pref("${name}", ${value});`,
  );
  writeFileSync(join(profile, 'user.js'), lines.join('\n'));
  const flags = ['--headless', '--marionette', '--no-remote', '--profile', profile];
  const child = spawn(firefoxPath, flags, {
    stdio: 'ignore',
    env: { ...process.env, HOME: profile, MOZ_CRASHREPORTER_DISABLE: '1' },
  });
  const exited = once(child, 'exit');
  t.after(async () => {
    child.kill('SIGKILL');
    await exited;
    // Its other processes may write to the profile for a moment longer.
    await rm(profile, { recursive: true, force: true, maxRetries: 20 });
  });

  const portFile = join(profile, 'MarionetteActivePort');
  const port = () => existsSync(portFile) && parseInt(readFileSync(portFile));
  while (!port()) {
    if ((child.exitCode ?? child.signalCode) !== null) throw new Error('Firefox did not start.');
    await setTimeout(100);
  }
  const socket = connect(port(), '127.0.0.1');
  const messages = messagesFrom(socket);
  await messages.next(); // the greeting
  let id = 0;
  return async (name, parameters = {}) => {
    const text = JSON.stringify([0, ++id, `WebDriver:${name}`, parameters]);
    socket.write(`${Buffer.byteLength(text)}:${text}`);
    const [, , error, result] = (await messages.next()).value;
    if (error) throw new Error(`${name}: ${error.message}`);
    return result?.value;
  };
}
