// Starts the real daemon on a free loopback port. TWEEND names the executable.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { after } from 'node:test';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));
export const executable = process.env.TWEEND ?? `${root}build/tweend`;

export async function startDaemon(
  flags = [],
  { program = executable, launcher = [], ...options } = {},
) {
  const [command, ...words] = [...launcher, program, '--port', '0', ...flags];
  const child = spawn(command, words, options);
  const daemon = { child, log: '', url: '', exited: once(child, 'close') };
  await new Promise((resolve, reject) => {
    const collect = (text) => {
      daemon.log += text;
      daemon.url ||= /http:\/\/[^\s/]+:\d+(?=[\s/])/.exec(daemon.log)?.[0] ?? '';
      if (daemon.url) resolve();
    };
    child.stdout.on('data', collect);
    child.stderr.on('data', collect);
    daemon.exited.then(() => reject(new Error(`tweend did not start:\n${daemon.log}`)), reject);
  });

  daemon.post = (route, body, init = {}) =>
    fetch(daemon.url + route, {
      method: 'POST',
      body: typeof body === 'string' || body instanceof Uint8Array ? body : JSON.stringify(body),
      ...init,
    });

  daemon.bytes = async (route, body) => {
    const response = await daemon.post(route, body);
    if (!response.ok) throw new Error(`${route}: ${response.status} ${await response.text()}`);
    return Buffer.from(await response.arrayBuffer());
  };

  daemon.json = async (route, body) => JSON.parse(await daemon.bytes(route, body));

  // Sanitizers report through the exit status, so a clean exit is part of every test.
  daemon.stop = async () => {
    child.kill('SIGTERM');
    const [status, signal] = await daemon.exited;
    if (status !== 0) {
      throw new Error(`tweend ended with ${status ?? signal}:\n${daemon.log.slice(-4000)}`);
    }
  };
  return daemon;
}

// One daemon for all the tests of a file.
export async function useDaemon(flags = []) {
  const daemon = await startDaemon(flags);
  after(() => daemon.stop());
  return daemon;
}
