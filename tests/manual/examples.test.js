// Runs the manual's examples. A block of output after one is what it must print.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { promisify } from 'node:util';
import { root, useDaemon } from '../support/daemon.js';
import { codeBlocks } from '../support/manual.js';
import { python } from '../support/python.js';
import { useScratch } from '../support/scratch.js';

const daemon = await useDaemon();
const scratch = useScratch();
cpSync(`${root}tests/files/samples`, scratch, { recursive: true });
const pages = [
  'README.md',
  ...readdirSync(`${root}docs`)
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

const runners = {
  sh: (code, refused) => [
    'bash',
    [
      '-eo',
      'pipefail',
      '-c',
      `curl() { command curl -sS ${refused ? '' : '--fail-with-body'} "$@"; }\n${code}`,
    ],
  ],
  python: (code) => [python, ['-c', code]],
  js: (code) => [process.execPath, ['--input-type=module', '-e', code]],
};

for (const page of pages) {
  const blocks = codeBlocks(page);
  blocks.forEach(({ language, code }, index) => {
    if (!runners[language] || !code.includes('localhost:8080')) return;
    if (code.includes('ffmpeg')) return; // tests/pictures runs it, and checks the video
    const output =
      ['text', 'csv', 'json'].includes(blocks[index + 1]?.language) && blocks[index + 1];
    test(`${page}: ${code.slice(0, 60).split('\n')[0]}`, async () => {
      const local = code.replaceAll('localhost:8080', new URL(daemon.url).host);
      const command = runners[language](local, output && output.code.includes('"status"'));
      const { stdout } = await promisify(execFile)(...command, { cwd: scratch });
      if (output.language === 'json') assert.deepEqual(JSON.parse(stdout), JSON.parse(output.code));
      else if (output) assert.equal(stdout, output.code);
      else assert.ok(stdout.length > 0 || readdirSync(scratch).some((file) => code.includes(file)));
    });
  });

  test(`${page}: its links lead somewhere`, () => {
    const text = readFileSync(root + page, 'utf8').replace(/^```.*?^```/gms, '');
    for (const [link, file, anchor] of text.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)) {
      const target = file ? join(root, dirname(page), file) : root + page;
      assert.ok(existsSync(target), link);
      if (!anchor) continue;
      const headings = readFileSync(target, 'utf8').match(/(?<=^#+ ).*/gm);
      const anchors = headings.map((heading) =>
        heading
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-'),
      );
      assert.ok(anchors.includes(anchor), link);
    }
  });
}
