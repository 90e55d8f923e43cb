// Launches the machine's Chromium. CHROMIUM names it when it is not on the PATH.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

// The headless shell is preferred: it draws the same pages, and spends nothing on a window's toolbar.
const NAMES = ['chromium-headless-shell', 'chromium', 'google-chrome', 'chromium-browser'];

function findChromium() {
  const candidates = NAMES.flatMap((name) =>
    process.env.PATH.split(delimiter).map((folder) => join(folder, name)),
  );
  candidates.push(chromium.executablePath());
  const found = process.env.CHROMIUM ?? candidates.find((path) => existsSync(path));
  if (!found) throw new Error('Chromium was not found: install it, or set CHROMIUM to its path.');
  return found;
}

export function launchChromium() {
  return chromium.launch({
    executablePath: findChromium(),
    args: ['--disable-gpu', '--disable-quic', '--disable-background-networking'],
  });
}
